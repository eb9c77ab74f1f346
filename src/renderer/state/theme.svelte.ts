import { MediaQuery } from 'svelte/reactivity';

const KEY = 'theme';

/** Follows the system until the user picks the other one. */
class Theme {
  private readonly system = new MediaQuery('prefers-color-scheme: dark');
  private picked: string | null = $state(localStorage.getItem(KEY));

  get dark(): boolean {
    return this.picked === null ? this.system.current : this.picked === 'dark';
  }

  toggle(): void {
    const dark = !this.dark;
    this.picked = dark === this.system.current ? null : dark ? 'dark' : 'light';
    if (this.picked === null) localStorage.removeItem(KEY);
    else localStorage.setItem(KEY, this.picked);
  }
}

export const theme = new Theme();

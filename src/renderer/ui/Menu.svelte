<script lang="ts">
  import { DropdownMenu } from 'bits-ui';
  import type { Snippet } from 'svelte';
  import type { MenuEntry } from './menu.ts';

  interface Props {
    /** For a button that shows only an icon. */
    label?: string;
    look?: string;
    entries: readonly MenuEntry[];
    children: Snippet;
  }

  const { label, look = '', entries, children }: Props = $props();
</script>

<DropdownMenu.Root>
  <DropdownMenu.Trigger class={look} aria-label={label} title={label}>{@render children()}</DropdownMenu.Trigger>
  <DropdownMenu.Portal>
    <DropdownMenu.Content class="popup" sideOffset={4} collisionPadding={8} align="start" preventScroll={false}>
      {#each entries as entry, i (i)}
        {#if entry}
          <DropdownMenu.Item class="option" onSelect={entry.run}>
            <span class="clip">{entry.label}</span>
          </DropdownMenu.Item>
        {:else}
          <DropdownMenu.Separator class="separator" />
        {/if}
      {/each}
    </DropdownMenu.Content>
  </DropdownMenu.Portal>
</DropdownMenu.Root>

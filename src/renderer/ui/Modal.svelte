<script lang="ts">
  import type { Snippet } from 'svelte';
  import { workbench } from '../state/workbench.svelte.ts';

  interface Props {
    title: string;
    wide?: boolean;
    /** The main button; without one the dialog only informs. */
    action?: { label: string; run: () => void; danger?: boolean; disabled?: boolean };
    oncancel?: () => void;
    children: Snippet;
  }

  const { title, wide = false, action, oncancel, children }: Props = $props();
  const id = $props.id();
  const opener = document.activeElement;

  function show(dialog: HTMLDialogElement): () => void {
    dialog.showModal();
    return () => queueMicrotask(() => opener instanceof HTMLElement && opener.focus());
  }

  function cancel(): void {
    oncancel?.();
    workbench.dialog = null;
  }

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    action?.run();
  }
</script>

<dialog class={{ wide }} aria-labelledby={id} onclose={cancel} {@attach show}>
  <form class="stack" onsubmit={submit}>
    <h2 {id} class="clip">{title}</h2>
    {@render children()}
    <div class="row buttons">
      <button type="button" onclick={cancel}>{action ? 'Cancel' : 'Close'}</button>
      {#if action}
        <button class={action.danger ? 'danger' : 'primary'} disabled={action.disabled}>{action.label}</button>
      {/if}
    </div>
  </form>
</dialog>

<style>
  dialog {
    width: 440px;
    padding: 20px;
    border: 1px solid var(--line);
    border-radius: 12px;
    color: inherit;
    background: var(--surface);
    box-shadow: var(--shadow);
  }
  dialog::backdrop {
    background: #0b121480;
  }
  .wide {
    width: 820px;
  }
  .buttons {
    justify-content: end;
    margin-top: 4px;
  }
</style>

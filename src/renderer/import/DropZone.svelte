<script lang="ts">
  import { openFile } from '../state/actions.ts';
  import { bridge } from '../state/engine.ts';
  import { attempt } from '../state/toasts.svelte.ts';

  let over: boolean = $state(false);

  function ondragover(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    over = true;
  }

  function ondrop(event: DragEvent): void {
    const file = event.dataTransfer?.files.item(0);
    over = false;
    if (!file) return;
    event.preventDefault();
    attempt(async () => openFile(await bridge().adopt(file)));
  }
</script>

<svelte:window {ondragover} {ondrop} ondragleave={({ relatedTarget }) => (over &&= relatedTarget !== null)} />

{#if over}<div class="figure">Drop to open</div>{/if}

<style>
  div {
    position: fixed;
    z-index: 40;
    inset: 10px;
    display: grid;
    place-content: center;
    border: 2px dashed var(--accent);
    border-radius: 12px;
    color: var(--accent);
    background: var(--accent-soft);
    opacity: 0.94;
    pointer-events: none;
  }
</style>

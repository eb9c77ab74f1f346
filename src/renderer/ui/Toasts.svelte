<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { toasts } from '../state/toasts.svelte.ts';
</script>

<div class="toasts stack" role="status">
  {#each toasts.list as { id, tone, text } (id)}
    <div class={['toast row', tone]}>
      <span class="grow wrap">{text}</span>
      <button class="quiet icon" aria-label="Dismiss" onclick={() => toasts.dismiss(id)}><X /></button>
    </div>
  {/each}
</div>

<style>
  .toasts {
    position: fixed;
    z-index: 30;
    bottom: 20px;
    left: 50%;
    width: 420px;
    translate: -50%;
  }
  .toast {
    padding: 6px 6px 6px 14px;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--surface);
    box-shadow: var(--shadow);
  }
  .bad {
    color: var(--bad);
    background: var(--bad-soft);
  }
</style>

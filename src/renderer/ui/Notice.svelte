<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import Info from '@lucide/svelte/icons/info';
  import type { Snippet } from 'svelte';

  const { tone = 'info', children }: { tone?: 'info' | 'warn' | 'bad'; children: Snippet } = $props();
</script>

<div class={['notice', tone]} role={tone === 'bad' ? 'alert' : undefined}>
  {#if tone === 'info'}<Info />{:else}<CircleAlert />{/if}
  <div class="grow wrap">{@render children()}</div>
</div>

<style>
  .notice {
    display: flex;
    gap: 8px;
    padding: 8px 11px;
    border-radius: var(--radius);
    background: var(--sunken);
  }
  .notice > :global(svg) {
    margin-top: 2px;
  }
  .warn {
    color: var(--warn);
    background: var(--warn-soft);
  }
  .bad {
    color: var(--bad);
    background: var(--bad-soft);
  }
</style>

<script lang="ts">
  import type { Snippet } from 'svelte';

  const {
    title,
    about,
    notes = '',
    children,
  }: { title: string; about: string; notes?: string; children?: Snippet } = $props();
</script>

<header class="row">
  <div class="grow">
    <h1 class="clip">{title}</h1>
    <p class="muted clip" title={notes || undefined}>{about}{notes && ` · ${notes}`}</p>
  </div>
  {@render children?.()}
</header>

<style>
  header {
    padding: 12px 16px 8px 22px;
    background: var(--surface);
  }
</style>

<script lang="ts" generics="T">
  import type { Snippet } from 'svelte';
  import type { Problem } from '../../shared/problem.ts';
  import Notice from './Notice.svelte';

  interface Props {
    query: { readonly value: T | null; readonly problem: Problem | null };
    children: Snippet<[T]>;
  }

  const { query, children }: Props = $props();
</script>

{#if query.problem}
  <div class="padded"><Notice tone="bad">{query.problem.message}</Notice></div>
{:else if query.value !== null}
  {@render children(query.value)}
{:else}
  <div class="padded"><progress aria-label="Loading"></progress></div>
{/if}

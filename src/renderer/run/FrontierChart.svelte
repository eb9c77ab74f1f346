<script lang="ts">
  import type { WorkDone } from '../../shared/runs.ts';
  import BarChart from '../ui/BarChart.svelte';

  const { work, title = 'Frontier size by round' }: { work: WorkDone; title?: string } = $props();
  const edges = $derived(Array.from({ length: work.frontier.length + 1 }, (_, i) => 1 + i * work.frontierStep));
</script>

{#if work.frontier.length > 0}
  <section class="card"><BarChart {title} data={{ edges, counts: work.frontier }} /></section>
{/if}

<script lang="ts">
  import type { RunInfo, SourceSummary } from '../../shared/runs.ts';
  import { plural } from '../../shared/words.ts';
  import { call } from '../state/engine.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import { headed, numberColumn } from '../ui/format.ts';
  import LongTable from '../ui/LongTable.svelte';
  import { Pages, type TableColumn } from '../ui/pages.svelte.ts';

  const { run, onopen }: { run: RunInfo; onopen: (source: string) => void } = $props();
  const pages = new Pages((range) => call('run.sources', { run: run.id, ...range }));
  const unit = $derived(workbench.unitOf(run));
  const columns: TableColumn<SourceSummary>[] = $derived([
    { title: 'Source', text: ({ source }) => source },
    numberColumn('Reached', ({ reached }) => reached),
    numberColumn(headed('Farthest', unit), ({ max }) => max),
    numberColumn(headed('Sum of distances', unit), ({ sum }) => sum),
  ]);
</script>

<div class="panel grow">
  <p class="padded muted">
    {#if run.outcome?.covers === 'targets'}
      These figures cover only the run's {plural(run.settings.targets?.length ?? 0, 'target')}, not every vertex.
    {/if}
    Open a source to see its paths and distances.
  </p>
  <LongTable label="Sources" {pages} {columns} onopen={({ source }) => onopen(source)} />
</div>

<style>
  .panel {
    border: 0;
  }
</style>

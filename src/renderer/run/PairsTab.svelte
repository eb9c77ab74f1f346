<script lang="ts">
  import type { Results } from '../../shared/contract.ts';
  import type { RunInfo } from '../../shared/runs.ts';
  import { call } from '../state/engine.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import { headed, numberColumn } from '../ui/format.ts';
  import LongTable from '../ui/LongTable.svelte';
  import { Pages, type TableColumn } from '../ui/pages.svelte.ts';

  const { run, onopen }: { run: RunInfo; onopen: (source: string, target: string | undefined) => void } = $props();
  const pages = new Pages((range) => call('run.sources', { run: run.id, ...range }));
  const columns: TableColumn<Results['run.sources']['rows'][number]>[] = $derived([
    { title: run.settings.reverse ? 'To' : 'From', text: ({ source }) => source },
    { title: run.settings.reverse ? 'From' : 'To', text: ({ target = '' }) => target },
    numberColumn(headed('Distance', workbench.unitOf(run)), ({ reached, sum }) => (reached > 0 ? sum : null)),
  ]);
</script>

<div class="panel grow">
  <p class="padded muted">Open a pair to see its path.</p>
  <LongTable label="Pairs" {pages} {columns} onopen={({ source, target }) => onopen(source, target)} />
</div>

<style>
  .panel {
    border: 0;
  }
</style>

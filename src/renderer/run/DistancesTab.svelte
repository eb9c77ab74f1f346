<script lang="ts">
  import type { GraphInfo } from '../../shared/projects.ts';
  import type { RunInfo } from '../../shared/runs.ts';
  import { bandOf, type SourceView } from '../../shared/views.ts';
  import { measured, number } from '../../shared/words.ts';
  import { palette } from '../picture/palette.ts';
  import { call } from '../state/engine.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import { headed, titleOf } from '../ui/format.ts';
  import BarChart from '../ui/BarChart.svelte';
  import Stat from '../ui/Stat.svelte';
  import PanelEdge from '../ui/PanelEdge.svelte';
  import ValueTable from './ValueTable.svelte';

  interface Props {
    run: RunInfo;
    graph: GraphInfo;
    from: SourceView;
    onopen: (target: string) => void;
  }

  const { run, graph, from, onopen }: Props = $props();
  const unit = $derived(workbench.unitOf(run));
  const mean = $derived(Number((from.sum / Math.max(1, from.reached - 1)).toPrecision(6)));
</script>

<div class="split wide">
  <div class="page">
    <section class="card row">
      <Stat name="Reached" value={number(from.reached)} detail="of {number(graph.vertices)} vertices" />
      <Stat name="Farthest" value={measured(from.max, unit)} detail={titleOf(from.farthest)} />
      <Stat
        name="Mean"
        value={measured(mean, unit)}
        detail="{run.settings.reverse ? 'to' : 'from'} {from.label || from.source}"
      />
    </section>
    <section class="card">
      <BarChart
        title={headed('Vertices by distance', unit)}
        data={from.histogram}
        height={300}
        colour={(value) => palette().bands[bandOf(value, from.range)]}
      />
    </section>
  </div>
  <section class="panel" aria-label="Every distance">
    <PanelEdge />
    {#key from.source}<ValueTable
        headings={{ title: 'Distance', isDistance: true }}
        {unit}
        fetch={(asked) => call('run.rows', { run: run.id, source: from.source, ...asked })}
        {onopen}
      />{/key}
  </section>
</div>

<style>
  .row {
    align-items: start;
  }
</style>

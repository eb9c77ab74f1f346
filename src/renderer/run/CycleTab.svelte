<script lang="ts">
  import type { GraphInfo } from '../../shared/projects.ts';
  import type { NegativeCycle, RunInfo } from '../../shared/runs.ts';
  import { number, plural } from '../../shared/words.ts';
  import Picture from '../picture/Picture.svelte';
  import { Query } from '../state/query.svelte.ts';
  import Loaded from '../ui/Loaded.svelte';
  import LongTable from '../ui/LongTable.svelte';
  import { pagesOf } from '../ui/pages.svelte.ts';
  import PanelEdge from '../ui/PanelEdge.svelte';
  import { workbench } from '../state/workbench.svelte.ts';
  import { hopColumns } from './hops.ts';

  const { run, graph, cycle }: { run: RunInfo; graph: GraphInfo; cycle: NegativeCycle } = $props();
  const view = new Query('run.cycle', () => ({ run: run.id }));
  let current: number | null = $state(null);
</script>

<Loaded query={view}>
  {#snippet children({ scene, hops })}
    {@const pages = pagesOf(hops)}
    <div class="split">
      <div class="frame">
        <Picture
          {graph}
          {scene}
          subject="Negative cycle"
          chosen={hops[current ?? -1]?.id ?? null}
          onchoose={({ hop }) => (current = hop)}
        />
      </div>
      <section class="panel" aria-label="Cycle">
        <PanelEdge />
        <div class="stack padded">
          <p>
            <span class="figure">{number(cycle.weight)}</span>
            <span class="muted">in {plural(cycle.vertices.length - 1, 'hop')}</span>
          </p>
          <p class="muted wrap">
            Each time round makes a path shorter. The cycle is {plural(cycle.lead.length - 1, 'hop')} from {cycle.source}.
          </p>
        </div>
        <LongTable label="Hops" {pages} columns={hopColumns(workbench.unitOf(run))} bind:current />
      </section>
    </div>
  {/snippet}
</Loaded>

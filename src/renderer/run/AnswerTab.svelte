<script lang="ts">
  import { CUT_OFF, type Report } from '../../shared/analyses.ts';
  import type { GraphInfo } from '../../shared/projects.ts';
  import { reportInWords } from '../../shared/report-words.ts';
  import type { RunInfo } from '../../shared/runs.ts';
  import { number } from '../../shared/words.ts';
  import Picture from '../picture/Picture.svelte';
  import { call } from '../state/engine.ts';
  import { Query } from '../state/query.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import { distanceWords } from '../ui/format.ts';
  import Loaded from '../ui/Loaded.svelte';
  import RouteList from './RouteList.svelte';
  import ValueTable, { type ValueColumns } from './ValueTable.svelte';

  interface Props {
    run: RunInfo;
    graph: GraphInfo;
    /** A vertex's id, or which of the routes to show. */
    focus: string | undefined;
    onfocus: (focus: string | undefined) => void;
  }

  const { run, graph, focus, onfocus }: Props = $props();

  const report = new Query('run.report', () => ({ run: run.id }));
  const picture = new Query('run.picture', () => ({ run: run.id, focus }));
  const kind = $derived(run.settings.analysis?.kind);
  const aboutVertices = $derived(kind !== 'routes');
  /** Routes and trees are clearer over a plain map, but for the subgraph of ties. */
  const shade = $derived(
    (aboutVertices && kind !== 'span') || focus === 'ties' ? { run: run.id, source: '' } : undefined,
  );
  const HINTS: Partial<Record<string, string>> = {
    nearest: 'Pick a vertex for the path from its source.',
    span: 'Pick a vertex for its path in the tree.',
    'what-if': 'Pick a vertex: its new path is orange, and its old one blue.',
  };

  function changeText(change: number | null): string {
    if (change === null || Math.abs(change) === CUT_OFF) return change === CUT_OFF ? 'cut off' : 'now reached';
    return (change > 0 ? '+' : '') + number(change);
  }

  function columnsOf(found: Report): ValueColumns {
    if (found.kind === 'nearest') return { title: 'Distance', note: 'Nearest', text: distanceWords };
    if (found.kind === 'what-if') return { title: 'Change', note: 'Distance', text: changeText, largestFirst: true };
    if (found.kind !== 'centrality')
      return {
        title: 'Reached',
        note: found.kind === 'span' ? 'Parent' : undefined,
        text: (value) => (value ? 'yes' : 'no'),
      };
    return {
      title: found.measure[0].toUpperCase() + found.measure.slice(1),
      text: (value) =>
        value === null ? 'infinite' : number(Number(value.toPrecision(found.measure === 'eccentricity' ? 15 : 5))),
      largestFirst: found.measure !== 'eccentricity',
    };
  }
</script>

<Loaded query={report}>
  {#snippet children(found)}
    {@const columns = columnsOf(found)}
    <div class="split">
      <div class="frame">
        <Loaded query={picture}>
          {#snippet children({ scene, range })}
            <Picture
              {graph}
              {scene}
              subject={scene.lines.length > 0 && aboutVertices
                ? `${run.name}, to ${scene.nodes.find(({ role }) => role === 'target')?.id}`
                : run.name}
              whole={aboutVertices && kind !== 'span' && scene.lines.length === 0}
              {shade}
              regions={range === null}
              legend={range ? { title: columns.title, range } : undefined}
              chosen={aboutVertices ? (focus ?? null) : null}
              onpick={aboutVertices ? ({ id }) => onfocus(id) : undefined}
              hint={HINTS[found.kind]}
            >
              {#snippet tools()}
                <button class="quiet" disabled={focus === undefined} onclick={() => onfocus(undefined)}>
                  Show all
                </button>
              {/snippet}
            </Picture>
          {/snippet}
        </Loaded>
      </div>
      <section class="panel" aria-label="Answer">
        <div class="stack tight padded">
          {#each reportInWords(found) as line, i (i)}<p class={['wrap', i === 0 ? 'lead' : 'muted']}>{line}</p>{/each}
          {#if found.kind === 'copy' && found.stored !== undefined}
            {@const id = found.stored}
            {#if id === graph.id}<p class="muted">Everything is reachable, so the copy is the graph itself.</p>
            {:else if workbench.graph(id)}<div>
                <button class="primary" onclick={() => workbench.go({ screen: 'graph', id })}>Open the copy</button>
              </div>{/if}
          {/if}
        </div>
        {#if found.kind === 'routes'}
          <RouteList report={found} {focus} {onfocus} />
        {:else}
          <ValueTable {columns} fetch={(asked) => call('run.values', { run: run.id, ...asked })} onopen={onfocus} />
        {/if}
      </section>
    </div>
  {/snippet}
</Loaded>

<style>
  .lead {
    font-weight: 600;
  }
</style>

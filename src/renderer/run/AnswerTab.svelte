<script lang="ts">
  import type { GraphInfo } from '../../shared/projects.ts';
  import type { RunInfo } from '../../shared/runs.ts';
  import { costInWords } from '../../shared/words.ts';
  import Picture from '../picture/Picture.svelte';
  import { call } from '../state/engine.ts';
  import { Query } from '../state/query.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import { colouringOf } from './answer-legend.ts';
  import Loaded from '../ui/Loaded.svelte';
  import PanelEdge from '../ui/PanelEdge.svelte';
  import { pointsOf } from './points.ts';
  import RouteList from './RouteList.svelte';
  import ValueTable from './ValueTable.svelte';

  interface Props {
    run: RunInfo;
    graph: GraphInfo;
    /** A vertex's id, or which of the routes to show. */
    focus: string | undefined;
    onfocus: (focus: string | undefined) => void;
  }

  const { run, graph, focus, onfocus }: Props = $props();

  const answer = new Query('run.answer', () => ({ run: run.id }));
  const picture = new Query('run.picture', () => ({ run: run.id, focus }));
  const unit = $derived(workbench.unitOf(run));
</script>

<Loaded query={answer}>
  {#snippet children(view)}
    {@const { lines, list, hint, plain, graph: made } = view}
    {@const aboutVertices = 'title' in list}
    <div class={['split', { wide: aboutVertices && (graph.isMap ? !list.ofEdges : (list.note ?? list.ofEdges)) }]}>
      <div class="frame">
        <Loaded query={picture}>
          {#snippet children(drawn)}
            {@const { scene, extent } = drawn}
            {@const { shaded, colours, legend } = colouringOf(view, drawn, unit, costInWords(run.outcome))}
            <Picture
              {graph}
              {scene}
              subject={scene.lines.length > 0 && aboutVertices
                ? `${run.name}, to ${scene.nodes.find(({ role }) => role === 'target')?.id}`
                : run.name}
              whole={!plain && scene.lines.length === 0}
              shade={shaded || focus === 'ties' ? { run: run.id, source: '' } : undefined}
              points={pointsOf(run)}
              plan={run.settings.scenario}
              caption={graph.isMap && aboutVertices ? lines[0] : undefined}
              {extent}
              {colours}
              {legend}
              chosen={aboutVertices ? (focus ?? null) : null}
              onpick={aboutVertices ? ({ id }) => onfocus(id) : undefined}
              {hint}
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
        <PanelEdge />
        <div class="stack tight padded">
          {#each lines as line, i (i)}<p class={['wrap', i === 0 ? 'lead' : 'muted']}>{line}</p>{/each}
          {#if made !== undefined}
            {@const id = made}
            {#if id === graph.id}<p class="muted">Everything is reachable, so the copy is the graph itself.</p>
            {:else if workbench.graph(id)}<div>
                <button class="primary" onclick={() => workbench.go({ screen: 'graph', id })}>Open the copy</button>
              </div>{/if}
          {/if}
        </div>
        {#if 'routes' in list}
          <RouteList routes={list.routes} {unit} {focus} {onfocus} />
        {:else}
          <ValueTable
            headings={list}
            onMap={graph.isMap}
            {unit}
            fetch={(asked) => call('run.values', { run: run.id, ...asked })}
            onopen={onfocus}
          />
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

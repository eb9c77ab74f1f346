<script lang="ts">
  import Bookmark from '@lucide/svelte/icons/bookmark';
  import BookmarkCheck from '@lucide/svelte/icons/bookmark-check';
  import type { GraphInfo } from '../../shared/projects.ts';
  import type { RunInfo } from '../../shared/runs.ts';
  import { untrack } from 'svelte';
  import type { Scene, SceneNode, SourceView } from '../../shared/views.ts';
  import { costInWords, measured } from '../../shared/words.ts';
  import { draftFor, NO_CHANGES } from '../state/draft.svelte.ts';
  import { call } from '../state/engine.ts';
  import { layouts } from '../state/layouts.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import { attempt } from '../state/toasts.svelte.ts';
  import type { RunView } from '../state/view.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import { titleOf } from '../ui/format.ts';
  import { Pages } from '../ui/pages.svelte.ts';
  import MovedRoute from './MovedRoute.svelte';
  import RouteFigure from './RouteFigure.svelte';
  import { startRun } from '../state/actions.ts';
  import Directions from './Directions.svelte';
  import { hopColumns } from './hops.ts';
  import { palette } from '../picture/palette.ts';
  import Picture from '../picture/Picture.svelte';
  import Loaded from '../ui/Loaded.svelte';
  import LongTable from '../ui/LongTable.svelte';
  import { addressOf, END_NAMES, movedScene, runOf, type Ends } from './moved-route.ts';
  import { pointsOf } from './points.ts';
  import { shownPath } from './shown-path.svelte.ts';
  import Unreachable from './Unreachable.svelte';
  import Segments from '../ui/Segments.svelte';
  import VertexSearch from '../ui/VertexSearch.svelte';
  import PanelEdge from '../ui/PanelEdge.svelte';

  interface Props {
    run: RunInfo;
    graph: GraphInfo;
    from: SourceView;
    target: string;
    go: (changes: Partial<RunView>) => void;
  }

  const { run, graph, from, target, go }: Props = $props();
  const MODES = ['Path', 'Neighbours', 'Tree'] as const;
  const LISTS = ['Streets', 'Hops'] as const;
  const [runId, source, to] = $derived([run.id, from.source, target]);
  const { reverse, cutoff, weight, scenario, snapLimit } = $derived(run.settings);
  const points = $derived(pointsOf(run));
  const unit = $derived(workbench.unitOf(run));
  const origin = $derived({ run: runId, source });
  const pair = $derived({ ...origin, target: to });

  let picked: (typeof MODES)[number] | null = $state(null);
  const mode = $derived.by(() => picked ?? (graph.hasCoordinates || layouts.shown(graph) ? 'Path' : 'Neighbours'));
  let list: (typeof LISTS)[number] = $state('Streets');
  let picture: ReturnType<typeof Picture> | undefined = $state();
  /** What is marked belongs to one path, and lapses with it. */
  let mark: { pair: object; hop: number | null; node?: SceneNode; focus?: number } | null = $state.raw(null);
  const marked = $derived.by(() => (mark?.pair === pair ? mark : null));

  const path = new Query('run.path', () => ({ ...pair, focus: marked?.focus, neighbours: mode === 'Neighbours' }));
  const tree = new Query('run.tree', () => (mode === 'Tree' ? origin : null));
  const hops = $derived.by(() => {
    const asked = pair;
    return new Pages((range) => call('run.hops', { ...asked, ...range }));
  });
  const chosen = $derived(marked?.node?.id ?? hops.row(marked?.hop ?? -1)?.id ?? null);
  const saved = $derived(
    workbench.project?.paths.some((known) => known.run === runId && known.source === source && known.target === to),
  );

  /** Dragged ends lapse with the path too. */
  let dragged: { pair: object; ends: Ends } | null = $state.raw(null);
  const moved = $derived.by(() => (dragged?.pair === pair ? dragged.ends : null));
  const frame = new Query('graph.frame', () => (graph.isMap ? { graph: graph.id } : null));
  const route = new Query(
    'graph.route',
    () =>
      moved && {
        graph: graph.id,
        from: addressOf(moved.source),
        to: addressOf(moved.target),
        weight,
        scenario,
        snapLimit,
      },
    { follows: true },
  );
  /** The last route that was found stays while an end is held too far from any road. */
  let followed: Scene | null = $state.raw(null);

  $effect(() => {
    const [found, projection] = [route.value, frame.value];
    untrack(() => {
      if (moved && found && projection) followed = movedScene(projection, found, moved, path.value?.scene.nodes ?? []);
    });
  });

  $effect(() => {
    shownPath.pair = graph.isMap && !moved && typeof path.value?.distance === 'number' ? pair : null;
    return () => (shownPath.pair = null);
  });

  function move(end: keyof Ends, place: { lon: number; lat: number }): void {
    const [start, finish] = (reverse ? [to, source] : [source, to]).map(
      (id) => run.settings.points?.find((point) => point.id === id) ?? id,
    );
    if (!moved) followed = null;
    const point = { id: `moved ${end}`, name: END_NAMES[end], ...place };
    dragged = { pair, ends: { ...(moved ?? { source: start, target: finish }), [end]: point } };
  }

  function markHop(hop: number | null): void {
    const folded = hop !== null && !path.value?.scene.nodes.some((node) => node.hop === hop);
    mark = { pair, hop, focus: folded ? hop : marked?.focus };
  }

  async function closeEdge(hop: number): Promise<void> {
    const [tail, head] = (await call('run.hops', { ...pair, offset: hop - 1, limit: 2 })).rows;
    const draft = draftFor(graph);
    Object.assign(draft, {
      weight: run.settings.weight,
      strength: run.settings.strength ?? false,
      reverse: reverse ?? false,
      suggested: true,
    });
    draft.scenario = { ...(run.settings.scenario ?? NO_CHANGES), name: '' };
    draft.compareChanges();
    draft.pick({ id: source, label: from.label });
    draft.changeEdge(tail.id, head.id, null);
    workbench.go({ screen: 'graph', id: graph.id });
  }

  async function wholePath(): Promise<string[]> {
    const ids: string[] = [];
    while (path.value?.hops && ids.length <= path.value.hops) {
      const { rows } = await call('run.hops', { ...pair, offset: ids.length, limit: 1000 });
      if (rows.length === 0) break;
      ids.push(...rows.map(({ id }) => id));
    }
    return ids;
  }
</script>

<div class="split">
  <div class="frame">
    <Loaded query={path}>
      {#snippet children(value)}
        <Picture
          bind:this={picture}
          plan={run.settings.scenario}
          {graph}
          scene={(moved && followed) ?? tree.value ?? value.scene}
          subject={tree.value
            ? `Tree from ${titleOf(value.from)}`
            : (reverse ? [value.to, value.from] : [value.from, value.to]).map(titleOf).join(' to ')}
          shade={moved ? undefined : origin}
          legend={moved
            ? undefined
            : {
                title: 'Distance',
                unit: unit ?? costInWords(run.outcome),
                range: from.range,
                colours: palette().bands,
              }}
          chosen={moved ? null : chosen}
          {points}
          onmove={graph.isMap && !tree.value ? move : undefined}
          onchoose={(node) => (mark = { pair, hop: node.hop, node, focus: marked?.focus })}
          onpick={({ id }) => go({ target: id })}
          folded={wholePath}
          hint={graph.hasCoordinates
            ? `${graph.isMap && !tree.value ? 'Drag either end, or click' : 'Click'} the map for another target.`
            : undefined}
        >
          {#snippet tools()}<Segments
              label="Show"
              options={MODES.filter((option) => !graph.isMap || option !== 'Neighbours')}
              bind:value={() => mode, (next) => (picked = next)}
            />{/snippet}
        </Picture>
      {/snippet}
    </Loaded>
  </div>

  <section class="panel" aria-label="Path">
    <PanelEdge />
    {#if moved}
      <MovedRoute
        route={route.value}
        problem={route.problem}
        {unit}
        onkeep={() => attempt(() => startRun(graph.id, ...runOf(moved, run.settings)))}
        onundo={() => (dragged = null)}
      />
    {:else}
      <div class="stack padded">
        <div class="ends">
          <span class="muted">{reverse ? 'To' : 'From'}</span>
          {#if run.settings.sources === 'all'}
            <VertexSearch
              graph={graph.id}
              label="Source"
              value={from.label || source}
              onpick={({ id }) => go({ source: id })}
            />
          {:else}<strong class="clip">{path.value ? titleOf(path.value.from) : from.label || source}</strong>{/if}
          <span class="muted">{reverse ? 'From' : 'To'}</span>
          <VertexSearch
            graph={graph.id}
            label="Target"
            {points}
            value={path.value ? titleOf(path.value.to) : ''}
            onpick={({ id }) => go({ target: id })}
          />
        </div>
        {#if path.value?.distance === null}
          <Unreachable why={path.value.why} {cutoff} />
        {:else if path.value}
          <div class="row">
            <RouteFigure distance={path.value.distance} hops={path.value.hops} legs={path.value.legs} {unit} />
            <button disabled={saved} onclick={() => attempt(() => call('path.save', pair))}>
              {#if saved}<BookmarkCheck />Saved{:else}<Bookmark />Save path{/if}
            </button>
          </div>
        {/if}
        {#if path.value?.legs?.length}<Segments label="List" options={LISTS} bind:value={list} />{/if}
        {#if marked?.hop && !(graph.isMap && list === 'Streets')}
          {@const { hop } = marked}
          <div><button onclick={() => attempt(() => closeEdge(hop))}>What if this edge closes?</button></div>
        {/if}
        {#if marked?.node && marked.node.hop === null}
          {@const { node } = marked}
          <div class="row">
            <span class="grow clip">
              {titleOf(node)}: {node.distance === null ? 'unreachable' : measured(node.distance, unit)}
            </span>
            <button onclick={() => go({ target: node.id })}>Path to here</button>
          </div>
        {/if}
      </div>
      {#if path.value?.legs?.length && list === 'Streets'}
        <Directions legs={path.value.legs} onmark={({ hop }) => markHop(hop)} />
      {:else if typeof path.value?.distance === 'number'}
        {#key hops}
          <LongTable
            label="Hops"
            pages={hops}
            columns={hopColumns(unit)}
            bind:current={() => marked?.hop ?? null, markHop}
            onopen={({ id }) => picture?.expand(id)}
          />
        {/key}
      {/if}
    {/if}
  </section>
</div>

<style>
  .ends {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: 8px 10px;
    align-items: center;
  }
</style>

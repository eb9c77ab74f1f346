<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import Maximize from '@lucide/svelte/icons/maximize';
  import Minus from '@lucide/svelte/icons/minus';
  import Plus from '@lucide/svelte/icons/plus';
  import { untrack, type Snippet } from 'svelte';
  import type { GraphInfo } from '../../shared/projects.ts';
  import type { XY } from '../../shared/layout.ts';
  import type { Point } from '../../shared/points.ts';
  import { extentOfLines, latAt, lonAt } from '../../shared/projection.ts';
  import {
    bandOf,
    type Extent,
    type Scene,
    type SceneNode,
    type VertexRef,
    type Viewport,
  } from '../../shared/views.ts';
  import { number } from '../../shared/words.ts';
  import { call } from '../state/engine.ts';
  import { layouts } from '../state/layouts.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import { attempt, toasts } from '../state/toasts.svelte.ts';
  import Menu from '../ui/Menu.svelte';
  import Segments from '../ui/Segments.svelte';
  import { colourOfShade, type Inks } from './backdrop.ts';
  import { Drawing } from './drawing.ts';
  import type { LegendKey } from './legend-key.ts';
  import { savePng, saveSvg, type Seen } from './save.ts';
  import type { Sheet } from './sheet.ts';
  import { graphExports } from './export.ts';
  import Handle from './Handle.svelte';
  import Legend from './Legend.svelte';
  import { markersOf } from './map-layers.ts';
  import type { MapPoint } from '../state/map-points.ts';
  import Selection from './Selection.svelte';
  import StreetSearch from './StreetSearch.svelte';
  import { palette } from './palette.ts';
  import { merged, onLayout, withoutNeighbours } from './scenes.ts';
  import Underlay from './Underlay.svelte';

  import { workbench } from '../state/workbench.svelte.ts';
  import type { Plan } from './features.ts';

  type End = 'source' | 'target';

  interface Props {
    graph: GraphInfo;
    scene: Scene;
    /** The picture is fitted anew when this changes. */
    subject: string;
    /** On a map, fit the whole network and not just the scene. */
    whole?: boolean;
    /** With `whole`, the part of the map that matters. */
    extent?: Extent;
    /** The run that colours the picture. */
    shade?: { run: number; source: string };
    legend?: LegendKey;
    colour?: (node: SceneNode) => string;
    /** For its shades from 1 up. Left out, they are bands of distance. */
    colours?: readonly string[];
    chosen?: string | null;
    /** A vertex in the scene was clicked, which also expands it. */
    onchoose?: (node: SceneNode) => void;
    /** The map was clicked nearest to this vertex. */
    onpick?: (vertex: VertexRef) => void;
    /** Vertices that belong in an exported subgraph though they are folded away. */
    folded?: () => Promise<string[]>;
    /** The user's points, on a real map. */
    points?: readonly MapPoint[];
    /** Further points that a click may pick. Their layers draw them. */
    pickable?: readonly MapPoint[];
    /** A scenario's new streets and closed areas. */
    plan?: Plan;
    /** Takes every click on the map, in place of picking a vertex. */
    onplace?: (lon: number, lat: number) => void;
    /** An end of the path was dragged. Without this the ends stay put. */
    onmove?: (end: End, to: Omit<Point, 'id'>) => void;
    hint?: string;
    /** A saved picture has it at its top. */
    caption?: string;
    tools?: Snippet;
  }

  const {
    graph,
    scene,
    subject,
    whole = false,
    shade,
    legend,
    colour,
    colours: given,
    chosen = null,
    ...rest
  }: Props = $props();
  const MOST_NODES = 1500;
  /** How near, in pixels, a click picks a point. */
  const REACH = 10;
  const KEYS: Partial<Record<string, (drawing: Drawing) => void>> = {
    ArrowLeft: (d) => d.panBy(60, 0),
    ArrowRight: (d) => d.panBy(-60, 0),
    ArrowUp: (d) => d.panBy(0, 60),
    ArrowDown: (d) => d.panBy(0, -60),
    '+': (d) => d.zoomBy(1.4),
    '=': (d) => d.zoomBy(1.4),
    '-': (d) => d.zoomBy(1 / 1.4),
    '0': fit,
  };

  let drawing: Drawing | null = $state.raw(null);
  let seen: { viewport: Viewport; density: number } | null = $state.raw(null);
  let grown: { from: Scene; by: readonly Scene[] } | null = $state.raw(null);
  let drawn: { subject: string; scene: Scene } | null = $state.raw(null);
  const additions = $derived.by(() => (grown?.from === scene ? grown.by : []));
  const mayLayOut = $derived(!graph.hasCoordinates && !scene.exhibit);
  const layout = $derived(mayLayOut ? layouts.shown(graph) : null);
  const onLand = $derived(graph.hasCoordinates || layout !== null);
  const wanted = $derived(merged(layout && whole ? withoutNeighbours(scene) : scene, additions));
  const places = new Query(
    'layout.places',
    () => layout && { graph: graph.id, vertices: wanted.nodes.map(({ id }) => id) },
  );
  const ready = $derived(layout ? places.value && onLayout(wanted, places.value) : wanted);
  const shown = $derived(ready ?? { ...wanted, nodes: [], edges: [] });

  $effect(() => {
    if (mayLayOut) layouts.open(graph);
  });

  /** The vertex that was last clicked. */
  let selected: { vertex: string; near?: XY } | null = $state.raw(null);
  let selectedEdge: readonly number[] | undefined = $state.raw();
  let street: Scene['lines'] = $state.raw([]);
  /** Where an end was last put, which may be off the road that it stands on. */
  let held: { end: End; at: readonly [number, number] } | null = $state.raw(null);
  const frame = new Query('graph.frame', () => (graph.isMap ? { graph: graph.id } : null));
  const markers = $derived(frame.value ? markersOf(frame.value, rest.points ?? []) : []);
  const colours = $derived(given ?? palette().bands);
  const inks: Inks = $derived({
    plain: graph.isMap ? palette().road : layout ? palette().line : palette().plain,
    shades: colours,
    strong: Boolean(graph.isMap) || colours === palette().ranks,
  });
  const map = new Query('graph.map', () => (onLand && seen ? { graph: graph.id, ...seen, shade } : null));
  const layers = $derived(workbench.layersOf(graph).flatMap(({ id, shown }) => (shown ? id : [])));
  const features = new Query('map.features', () =>
    graph.isMap && seen ? { graph: graph.id, ...seen, shade, layers } : null,
  );
  const leftOut = $derived([
    ...(layout?.leftOut
      ? [
          `The ${number(graph.vertices - layout.leftOut)} best-connected vertices are drawn; ${number(layout.leftOut)} are left out, with their edges.`,
        ]
      : []),
    ...(onLand && map.value?.thinned ? ['Only a sample of the longer edges is drawn.'] : []),
  ]);
  const notes = $derived(
    [
      mayLayOut && layouts.waiting(graph) && 'Laying out the whole graph…',
      ...leftOut,
      ...shown.omitted,
      rest.hint,
    ].filter(Boolean),
  );
  const view = $derived.by(() => {
    if (!seen) return null;
    const { viewport, density } = seen;
    const [width, height] = [viewport.width, viewport.height].map((side) => Math.round(side / density));
    return { x: viewport.x, y: viewport.y, zoom: viewport.scale / density, width, height };
  });
  const sheet: Sheet | null = $derived(
    view && {
      ...{
        view,
        palette: palette(),
        colours,
        chosen,
        frame: frame.value,
        markers,
        features: features.value,
        plan: rest.plan,
      },
      highlighted: selectedEdge ? [...street, selectedEdge] : street,
      // A diagram's names are Cytoscape's.
      scene: onLand ? shown : { ...shown, nodes: [] },
      marks: { list: (onLand && map.value?.marks) || [], isLayout: layout !== null },
    },
  );

  function move(end: End, x: number, y: number): void {
    if (!view || !frame.value) return;
    held = { end, at: [view.x + x / view.zoom, view.y + y / view.zoom] };
    rest.onmove?.(end, { lon: lonAt(frame.value, held.at[0]), lat: latAt(frame.value, held.at[1]) });
  }

  async function pickNear(x: number, y: number): Promise<void> {
    const zoom = view?.zoom ?? 1;
    if (frame.value && rest.onplace) return rest.onplace(lonAt(frame.value, x), latAt(frame.value, y));
    const point = [...markers, ...(frame.value ? markersOf(frame.value, rest.pickable ?? []) : [])].find(
      ({ at, stands }) => stands !== null && Math.hypot(at[0] - x, at[1] - y) * zoom < REACH,
    );
    const vertex = point
      ? { id: point.key, label: point.id }
      : await call('graph.pick', { graph: graph.id, near: [x, y] });
    selected = { vertex: vertex.id, near: [x, y] };
    rest.onpick?.(vertex);
  }

  function findStreet(lines: Scene['lines']): void {
    street = lines;
    if (lines.length > 0) drawing?.fit(extentOfLines(lines));
  }

  function colourOf(node: SceneNode): string {
    if (colour) return colour(node);
    if (node.shade !== undefined) return colourOfShade({ plain: palette().plain, shades: colours }, node.shade);
    if (legend && 'range' in legend && node.distance !== null) return colours[bandOf(node.distance, legend.range)];
    return node.role === 'source' ? palette().accent : palette().plain;
  }

  function fit(target: Drawing): void {
    const outlines = scene.areas?.flatMap(({ rings }) => rings) ?? [];
    if (whole && outlines.length > 0) target.fit(extentOfLines(outlines));
    else if (whole && rest.extent) target.fit(rest.extent);
    else if (whole && onLand) attempt(async () => target.fit(await call('graph.extent', { graph: graph.id })));
    else target.fit();
  }

  /** Adds a vertex's neighbours to the picture. */
  export function expand(id: string): void {
    // A real map already shows every neighbour.
    if (scene.exhibit || graph.isMap) return;
    if (shown.nodes.length > MOST_NODES)
      return toasts.show('The picture is full. Pick another target to start afresh.');
    const [from, known] = [scene, shown.nodes.map((node) => node.id)];
    attempt(async () => {
      const more = await call('graph.around', { graph: graph.id, vertices: [id], depth: 1, shade, known });
      if (from === scene && known.includes(id)) grown = { from, by: [...additions, more] };
    });
  }

  function mount(container: HTMLElement): () => void {
    const made = new Drawing(container, onLand, {
      onViewport: (viewport, density) => (seen = { viewport, density }),
      onNode(id) {
        const node = shown.nodes.find((known) => known.id === id);
        if (node?.at && rest.onplace) return attempt(() => pickNear(...(node.at ?? [0, 0])));
        if (node) selected = { vertex: id };
        if (node) rest.onchoose?.(node);
        expand(id);
      },
      onPaper({ x, y }) {
        if (onLand) attempt(() => pickNear(x, y));
      },
    });
    drawing = made;
    drawn = null;
    return () => made.destroy();
  }

  $effect(() => {
    if (!drawing || !ready) return;
    const before = untrack(() => drawn);
    drawing.show(shown, palette(), colourOf, before?.scene === scene);
    const refit = before?.subject !== subject || (!onLand && !scene.exhibit && before.scene !== scene);
    untrack(() => {
      if (refit && drawing) fit(drawing);
      drawn = { subject, scene };
    });
  });

  $effect(() => {
    if (drawn) drawing?.choose(chosen);
  });

  function onkeydown(event: KeyboardEvent): void {
    const action = KEYS[event.key];
    if (!action || !drawing || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    action(drawing);
  }

  function save(write: (seen: Seen) => Promise<void>): void {
    if (!sheet || !drawing) return;
    const network = onLand ? { graph: graph.id, shade, inks } : null;
    const picture = {
      title: subject,
      sheet,
      network,
      scene: drawing.shapes(),
      legend,
      caption: rest.caption,
      notes: leftOut,
    };
    attempt(() => write(picture));
  }

  const exports = $derived([
    { label: 'Picture as PNG…', run: (): void => save(savePng) },
    { label: 'Picture as SVG…', run: (): void => save(saveSvg) },
    ...graphExports(graph, 'Subgraph', async () => [
      ...((await rest.folded?.()) ?? []),
      ...shown.nodes.map(({ id }) => id),
    ]),
  ]);
</script>

<div class={['picture', { map: graph.isMap }]}>
  <Underlay {sheet} density={seen?.density ?? 1} map={onLand ? map.value : null} {inks} {legend}>
    <!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
    <div
      class={['cytoscape', { drawing: rest.onplace }]}
      role="application"
      aria-label="Picture: {drawn?.subject ?? ''}"
      tabindex="0"
      {onkeydown}
      {@attach mount}
    ></div>
  </Underlay>
  {#if rest.onmove && view && frame.value}
    {#each ['source', 'target'] as const as end (end)}
      {@const at = held?.end === end ? held.at : shown.nodes.find(({ role }) => role === end)?.at}
      {#if at}
        <Handle
          label="Move the {end === 'source' ? 'start' : 'end'} of the route"
          x={(at[0] - view.x) * view.zoom}
          y={(at[1] - view.y) * view.zoom}
          onmove={(x, y) => move(end, x, y)}
          onrelease={() => (held = null)}
        />
      {/if}
    {/each}
  {/if}
  <div class="row top">
    {#if graph.isMap}<div class="row float"><StreetSearch graph={graph.id} onfind={findStreet} /></div>{/if}
    {#if mayLayOut}
      <div class="row float">
        <Segments
          label="Draw"
          options={['Whole graph', 'Diagram']}
          bind:value={
            () => (layout || layouts.waiting(graph) ? 'Whole graph' : 'Diagram'),
            (next) => layouts.choose(graph, next === 'Whole graph')
          }
        />
      </div>
    {/if}
    {#if rest.tools}<div class="row float">{@render rest.tools()}</div>{/if}
    <span class="grow"></span>
    <div class="row float">
      <button class="quiet icon" aria-label="Zoom in" title="Zoom in" onclick={() => drawing?.zoomBy(1.4)}>
        <Plus />
      </button>
      <button class="quiet icon" aria-label="Zoom out" title="Zoom out" onclick={() => drawing?.zoomBy(1 / 1.4)}>
        <Minus />
      </button>
      <button class="quiet icon" aria-label="Fit" title="Fit" onclick={() => drawing && fit(drawing)}>
        <Maximize />
      </button>
      <Menu look="quiet icon" label="Export the picture" entries={exports}><Download /></Menu>
    </div>
  </div>
  {#if selected !== null}<Selection
      graph={graph.id}
      vertex={selected.vertex}
      near={selected.near}
      oncourse={(course) => (selectedEdge = course)}
      onclose={() => (selected = null)}
    />{/if}
  <div class="row bottom">
    {#if legend}<div class="float note"><Legend key={legend} /></div>{/if}
    <span class="grow"></span>
    {#if frame.value?.credit}<span class="unseen">{frame.value.credit}</span>{/if}
    {#if notes.length > 0}
      <div class="float note muted small">
        {#each notes as line (line)}<p>{line}</p>{/each}
      </div>
    {/if}
  </div>
</div>

<style>
  .picture {
    position: relative;
    flex: 1;
    min-height: 0;
    overflow: hidden;
  }
  .cytoscape {
    width: 100%;
    height: 100%;
    outline-offset: -2px;
  }
  .drawing {
    cursor: crosshair;
  }
  .top,
  .bottom {
    position: absolute;
    inset: 10px 10px auto;
    align-items: start;
    pointer-events: none;
  }
  .bottom {
    inset: auto 10px 10px;
    align-items: end;
  }
  .top {
    flex-wrap: wrap;
  }
  /* Clear of the scale bar and the credit, which are painted so that a saved picture has them. */
  .map .bottom {
    bottom: 26px;
  }
  .unseen {
    position: absolute;
    clip-path: inset(50%);
  }
  .float {
    gap: 2px;
    padding: 2px;
    border: 1px solid var(--line);
    border-radius: 9px;
    background: var(--surface);
    pointer-events: auto;
  }
  .note {
    padding: 5px 10px;
    pointer-events: none;
  }
</style>

<script lang="ts">
  import { untrack } from 'svelte';
  import type { GraphInfo } from '../../shared/projects.ts';
  import type { VertexRef } from '../../shared/views.ts';
  import { layouts } from '../state/layouts.svelte.ts';
  import { keysOf } from '../state/map-points.ts';
  import Picture from '../picture/Picture.svelte';
  import { Query } from '../state/query.svelte.ts';
  import { titleOf } from '../ui/format.ts';
  import Loaded from '../ui/Loaded.svelte';
  import { draftFor } from '../state/draft.svelte.ts';
  import RunForm from './RunForm.svelte';

  const { graph }: { graph: GraphInfo } = $props();
  const MOST_MARKED = 200;
  const draft = $derived(draftFor(graph));
  const onLand = $derived(graph.hasCoordinates || layouts.shown(graph) !== null);
  const start = new Query('graph.pick', () => ({ graph: graph.id }));

  /** A diagram stays round the same vertex while the user clicks in it, and follows a typed one. */
  let clicked: readonly string[] = $state.raw([]);
  const centre = $derived(draft.picked.findLast(({ id }) => !clicked.includes(id)) ?? start.value);
  const places = new Query('layer.places', () => ({
    layers: draft.placeLayers.filter(({ shown }) => shown).map(({ id }) => id),
  }));
  $effect(() => {
    const offered = (places.value ?? []).map(({ layer, id, label = id, lon, lat }) => ({
      ...{ key: `${id} of layer ${layer}`, id: label, lon, lat },
      ...{ at: [lon, lat] as const, edge: null, gap: null },
    }));
    // A point that was picked stays, though its layer is hidden.
    const kept = untrack(() => picked).filter(({ key }) => !offered.some((point) => point.key === key));
    draft.points = [...kept, ...offered];
  });
  const chosen = $derived(
    [
      ...(draft.layerFor('sources') ? [] : draft.picked),
      ...(draft.hasTargets && !draft.layerFor('targets') ? draft.targets : []),
    ].map(({ id }) => id),
  );
  const picked = $derived(draft.points.filter(({ key }) => chosen.includes(key)));
  const pointIds = $derived(keysOf(draft.points));
  const scene = new Query('graph.around', () => {
    if (!onLand) return centre && { graph: graph.id, vertices: [centre.id], depth: 2 };
    return { graph: graph.id, vertices: chosen.filter((id) => !pointIds.has(id)).slice(-MOST_MARKED), depth: 0 };
  });

  $effect(() => {
    if (start.value && draft.suggested) draft.picked = [start.value];
  });

  const picksTarget = $derived(draft.target && !draft.suggested && draft.picked.length > 0);
  const role = $derived(picksTarget ? 'target' : 'source');

  const hint = $derived.by(() => {
    if (draft.sketch)
      return `Click ${draft.sketch.makes === 'street' ? 'along the new street' : 'round the area'}, then press Finish.`;
    if (!draft.picksSources || draft.layerFor('sources')) return undefined;
    return `Click ${graph.hasCoordinates ? 'the map' : 'a vertex'} to pick a ${role}.`;
  });

  function extendSketch(...degrees: number[]): void {
    const { sketch } = draft;
    if (sketch) draft.sketch = { ...sketch, line: [...sketch.line, ...degrees.map((own) => Number(own.toFixed(7)))] };
  }

  function pick({ id, label }: VertexRef): void {
    if (draft.layerFor('sources')) return;
    clicked = [...clicked, id];
    if (picksTarget) draft.addTarget({ id, label });
    else draft.pick({ id, label });
  }
</script>

<div class="split">
  <div class="frame">
    <Loaded query={start.problem ? { value: null, problem: start.problem } : scene}>
      {#if scene.value}
        <Picture
          {graph}
          scene={scene.value}
          subject={onLand || !centre ? graph.name : `Round ${titleOf(centre)}`}
          whole
          chosen={onLand ? null : (draft.picked.at(-1)?.id ?? null)}
          onchoose={pick}
          onpick={pick}
          points={picked}
          pickable={draft.points}
          plan={{ ...draft.scenario, sketch: draft.sketch }}
          onplace={draft.sketch ? extendSketch : undefined}
          {hint}
        />
      {/if}
    </Loaded>
  </div>
  <RunForm {graph} />
</div>

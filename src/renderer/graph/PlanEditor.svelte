<!-- The changes that only a map has: new streets and closed areas, drawn or taken from a layer. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { placesName } from '../../shared/layers.ts';
  import type { GraphInfo } from '../../shared/projects.ts';
  import type { Scenario } from '../../shared/scenarios.ts';
  import { number } from '../../shared/words.ts';
  import { draftFor, pathOf } from '../state/draft.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';

  const { graph }: { graph: GraphInfo } = $props();
  const MOST_LISTED = 12;

  const draft = $derived(draftFor(graph));
  const { addedStreets = [], closedWithin = [], files = [] } = $derived(draft.scenario);
  const layers = $derived(workbench.layersOf(graph).filter(({ holds }) => holds !== 'points'));
  const hidden = $derived(
    [addedStreets, closedWithin].reduce((sum, { length }) => sum + Math.max(0, length - MOST_LISTED), 0),
  );
  const change = (changes: Partial<Scenario>): void => void (draft.scenario = { ...draft.scenario, ...changes });

  function addLayer(select: HTMLSelectElement): void {
    const layer = layers[select.selectedIndex - 1];
    const file = pathOf(layer);
    const others = files.filter((own) => own.file !== file);
    if (file !== null)
      change({ files: [...others, { file, holds: layer.holds === 'lines' ? 'addedStreets' : 'closedWithin' }] });
    select.selectedIndex = 0;
  }
</script>

{#snippet remove(what: string, run: () => void)}
  <button type="button" class="quiet icon" aria-label="Undo {what}" onclick={run}><X /></button>
{/snippet}

{#if draft.sketch}
  {@const { makes, line } = draft.sketch}
  <div class="pair">
    <button
      type="button"
      class="primary"
      disabled={line.length < (makes === 'street' ? 4 : 6)}
      onclick={() => draft.finishSketch()}
    >
      Finish
    </button>
    <button type="button" onclick={() => (draft.sketch = null)}>Cancel</button>
  </div>
{:else}
  <div class="pair">
    <button type="button" onclick={() => (draft.sketch = { makes: 'street', line: [] })}>Draw a street</button>
    <button type="button" onclick={() => (draft.sketch = { makes: 'area', line: [] })}>Close an area</button>
  </div>
{/if}
{#each addedStreets.slice(0, MOST_LISTED) as street, i (i)}
  <div class="row">
    <input
      class="grow"
      aria-label="Name of new street {i + 1}"
      placeholder="A new street"
      bind:value={
        () => street.name ?? '',
        (name) => change({ addedStreets: addedStreets.with(i, { ...street, name: name || undefined }) })
      }
    />
    <input
      class="speed"
      type="number"
      min="0.1"
      step="any"
      aria-label="Speed on new street {i + 1}"
      placeholder="km/h"
      title="Left empty, it is the map's usual speed"
      bind:value={
        () => street.speed ?? null,
        (kmh) =>
          change({
            addedStreets: addedStreets.with(i, { ...street, speed: kmh !== null && kmh > 0 ? kmh : undefined }),
          })
      }
    />
    {@render remove(`new street ${i + 1}`, () => change({ addedStreets: addedStreets.toSpliced(i, 1) }))}
  </div>
{/each}
{#each closedWithin.slice(0, MOST_LISTED).keys() as i (i)}
  <div class="row">
    <span class="grow">Area {i + 1} <span class="muted">is closed</span></span>
    {@render remove(`area ${i + 1}`, () => change({ closedWithin: closedWithin.toSpliced(i, 1) }))}
  </div>
{/each}
{#if hidden > 0}<p class="muted small">And {number(hidden)} more.</p>{/if}
{#each files as { file, holds }, i (file)}
  <div class="row">
    <span class="grow clip">
      {placesName(file)} <span class="muted">is {holds === 'addedStreets' ? 'added' : 'closed'}</span>
    </span>
    {@render remove(placesName(file), () => change({ files: files.toSpliced(i, 1) }))}
  </div>
{/each}
{#if layers.length > 0}
  <select aria-label="Change from a layer" onchange={({ currentTarget }) => addLayer(currentTarget)}>
    <option hidden>From a layer…</option>
    {#each layers as { id, name, holds } (id)}<option>
        {holds === 'lines' ? `Add the streets of ${name}` : `Close all within ${name}`}
      </option>{/each}
  </select>
{/if}

<style>
  input.speed {
    flex: none;
    width: 76px;
  }
</style>

<script lang="ts">
  import type { ChosenFile } from '../../shared/bridge.ts';
  import type { Input } from '../../shared/contract.ts';
  import type { GraphInfo } from '../../shared/projects.ts';
  import { plural } from '../../shared/words.ts';
  import { draftFor, POINT_USES, type PointUse } from '../state/draft.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import Loaded from '../ui/Loaded.svelte';
  import Modal from '../ui/Modal.svelte';
  import Notice from '../ui/Notice.svelte';
  import Segments from '../ui/Segments.svelte';
  import Gaps from './Gaps.svelte';
  import PlaceChoices from './PlaceChoices.svelte';

  const { file, graph }: { file: ChosenFile; graph: GraphInfo } = $props();
  const draft = $derived(draftFor(graph));
  const uses = $derived(POINT_USES.filter((use) => draft.canUse(use)));
  let chosen: PointUse | null = $state(null);
  let limit: number | null = $state(null);
  const use = $derived.by(() => chosen ?? uses[0]);
  const snapLimit = $derived(limit ?? draft.snapLimit);
  let options: Omit<Input<'points.read'>, 'file'> = $state.raw({});
  const read = new Query('points.read', () => ({ file: file.path, graph: graph.id, ...options }));
  const snapped = new Query(
    'graph.snap',
    () => read.value && { graph: graph.id, points: [...read.value.points], snapLimit },
  );
  const usable = $derived(!snapped.loading && snapped.value?.points.some(({ at }) => at));

  function add(): void {
    draft.snapLimit = snapLimit;
    draft.addPoints(snapped.value?.points ?? [], use, file.path);
    workbench.go({ screen: 'graph', id: graph.id });
    workbench.dialog = null;
  }
</script>

<Modal title="Points from {file.name}" action={{ label: 'Add the points', run: add, disabled: !usable }}>
  <PlaceChoices columns={read.value?.columns ?? []} problem={read.problem} bind:options />
  {#if read.problem}
    <Notice tone="bad">{read.problem.message.replaceAll(file.path, file.name)}</Notice>
  {:else if read.loading}<progress aria-label="Reading the points"></progress>
  {:else if read.value}
    <p>{plural(read.value.points.length, 'point')}, each to stand at the nearest place on {graph.name}.</p>
    {#each read.value.warnings as warning (warning)}<Notice tone="warn">{warning}</Notice>{/each}
    <div class="field">
      <span>Use them as</span>
      <Segments label="Use them as" options={uses} bind:value={() => use, (next) => (chosen = next)} />
    </div>
    <label class="field">
      <span>Leave out beyond (metres)</span>
      <input type="number" min="0" step="any" placeholder={String(draft.snapLimit)} bind:value={limit} />
    </label>
    <Loaded query={snapped}>
      {#snippet children({ points, warning })}
        {#if warning}<Notice tone="warn">{warning}</Notice>{/if}
        <Gaps {points} />{/snippet}
    </Loaded>
  {:else}
    <Notice tone="warn">{file.name} has no longitudes and latitudes.</Notice>
  {/if}
  <div>
    <button type="button" onclick={() => (workbench.dialog = { type: 'import', file })}>
      Import it as a graph instead
    </button>
  </div>
</Modal>

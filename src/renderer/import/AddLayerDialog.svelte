<script lang="ts">
  import type { ChosenFile } from '../../shared/bridge.ts';
  import type { Input } from '../../shared/contract.ts';
  import { layerInWords } from '../ui/format.ts';
  import type { GraphInfo } from '../../shared/projects.ts';
  import { draftFor } from '../state/draft.svelte.ts';
  import { call } from '../state/engine.ts';
  import { Query } from '../state/query.svelte.ts';
  import { attempt } from '../state/toasts.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import Modal from '../ui/Modal.svelte';
  import Notice from '../ui/Notice.svelte';
  import Gaps from './Gaps.svelte';
  import PlaceChoices from './PlaceChoices.svelte';

  const { file, graph }: { file: ChosenFile; graph: GraphInfo } = $props();
  let name: string = $derived(file.name.replace(/\.\w+$/, '').slice(0, 200));
  let options: Omit<Input<'points.read'>, 'file'> = $state.raw({});
  /** Undefined while it is as detected. */
  let nameColumn: string | null | undefined = $state();
  let adding: boolean = $state(false);

  const asked = $derived({ ...options, graph: graph.id, file: file.path, nameColumn });
  const preview = new Query('layer.preview', () => asked);
  const columns = $derived(preview.value?.columns.map((column) => column.name) ?? []);
  const usable = $derived(!preview.loading && preview.value?.isOnMap === true);

  async function add(): Promise<void> {
    adding = true;
    const layer = await call('layer.add', { ...asked, name: name.trim() }).finally(() => (adding = false));
    await workbench.reveal({ screen: 'graph', id: graph.id });
    draftFor(graph).suggest(layer);
    workbench.dialog = null;
  }
</script>

<Modal
  title="A layer from {file.name}"
  action={{ label: 'Add the layer', run: () => attempt(add), disabled: !usable || adding || !name.trim() }}
>
  <div class="pair">
    <label class="field"><span>Name</span><input maxlength="200" bind:value={name} /></label>
    {#if preview.value?.holds !== 'lines'}
      <label class="field">
        <span>Label its places by</span>
        <select
          bind:value={
            () => (nameColumn === undefined ? (preview.value?.nameColumn ?? null) : nameColumn),
            (next) => (nameColumn = next)
          }
        >
          <option value={null}>Their ids</option>
          {#each columns as column, i (i)}<option>{column}</option>{/each}
        </select>
      </label>
    {/if}
  </div>
  <PlaceChoices {columns} problem={preview.problem} bind:options />
  {#if preview.problem}
    <Notice tone="bad">{preview.problem.message.replaceAll(file.path, file.name)}</Notice>
  {:else if preview.loading}<progress aria-label="Reading the file"></progress>
  {:else if preview.value}
    {@const { gaps, warnings } = preview.value}
    <p>{layerInWords(preview.value)}, to be kept with {graph.name}.</p>
    {#each warnings as warning (warning)}<Notice tone="warn">{warning}</Notice>{/each}
    {#if gaps.length > 0}<Gaps points={gaps} />{/if}
  {/if}
  <div>
    <button type="button" onclick={() => (workbench.dialog = { type: 'import', file })}>
      Import it as a graph instead
    </button>
  </div>
</Modal>

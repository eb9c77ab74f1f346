<script lang="ts">
  import type { ChosenFile } from '../../shared/bridge.ts';
  import type { GraphInfo } from '../../shared/projects.ts';
  import { Query } from '../state/query.svelte.ts';
  import { headed, layerInWords } from '../ui/format.ts';
  import { isOptional, type Parameter } from '../../shared/questions.ts';
  import type { Draft } from '../state/draft.svelte.ts';
  import { bridge } from '../state/engine.ts';
  import { attempt } from '../state/toasts.svelte.ts';

  interface Props {
    graph: GraphInfo;
    draft: Draft;
    name: string;
    parameter: Parameter;
    /** Of distances. */
    unit: string | null;
  }

  const { graph, draft, name, parameter, unit }: Props = $props();
  const entry = $derived(draft.entry(name));
  const placeholder = $derived(isOptional(parameter) ? 'Optional' : undefined);
  const set = (value: typeof entry): void => draft.choose(name, value);

  const of = $derived('columnOf' in parameter ? parameter.columnOf : undefined);
  const fileIn = (own: typeof entry): ChosenFile | null => (own instanceof Object && 'path' in own ? own : null);
  const read = new Query('graph.columns', () => {
    const file = of === undefined || of === 'sources' ? null : fileIn(draft.entry(of));
    return file && { graph: graph.id, file: file.path };
  });
  const columns = $derived.by(() => {
    const fitting = draft.layerOf(of ?? name)?.columns.filter(({ isNumber }) => isNumber || name === 'name');
    return fitting?.map((column) => column.name) ?? read.value;
  });
  /** A table of trips is no layer. */
  const layers = $derived(draft.question.sources === 'none' ? [] : draft.placeLayers);

  async function chooseFile(): Promise<void> {
    const file = await bridge().chooseInput('graph');
    if (file) set(file);
  }
</script>

{#if parameter.type === 'file'}
  <div class="field wide" role="group" aria-label={parameter.label}>
    <span>{parameter.label}</span>
    {#if layers.length > 0}
      <select
        aria-label="Layer to reach"
        bind:value={() => draft.layerOf(name)?.id ?? 0, (layer) => set(layer ? { layer } : null)}
      >
        <option value={0}>A file</option>
        {#each layers as layer (layer.id)}<option value={layer.id}>{layer.name} ({layerInWords(layer)})</option>{/each}
      </select>
    {/if}
    {#if !draft.layerOf(name)}
      <button type="button" onclick={() => attempt(chooseFile)}>Choose a file…</button>
      <span class="muted small">{fileIn(entry)?.name ?? parameter.help}</span>
    {/if}
  </div>
{:else if parameter.type === 'texts'}
  {@const ticked = Array.isArray(entry) ? entry : []}
  {#if columns && columns.length > 1}
    <div class="field wide" role="group" aria-label={parameter.label}>
      <span>{parameter.label}</span>
      {#each columns as column, i (i)}
        <label class="check">
          <input
            type="checkbox"
            bind:checked={
              () => ticked.includes(column),
              (on) => set(on ? [...ticked, column] : ticked.filter((other) => other !== column))
            }
          />
          {column}
        </label>
      {/each}
    </div>
  {/if}
{:else}
  <label class="field" title={parameter.help}>
    <span>{headed(parameter.label, parameter.isDistance ? unit : null)}</span>
    {#if parameter.type === 'count'}
      <input type="number" min="1" max={parameter.most} required bind:value={() => entry, set} />
    {:else if parameter.type === 'number'}
      {@const max = Number.isFinite(parameter.most) ? parameter.most : undefined}
      <input type="number" min={parameter.least} {max} step="any" {placeholder} bind:value={() => entry, set} />
    {:else if parameter.type === 'choice'}
      <select bind:value={() => entry, set}>
        {#each parameter.choices as choice (choice)}<option>{choice}</option>{/each}
      </select>
    {:else if parameter.type === 'text' && parameter.columnOf}
      <select disabled={!columns} bind:value={() => entry, set}>
        <option value={null}>None</option>
        {#each columns ?? [] as column, i (i)}<option>{column}</option>{/each}
      </select>
    {:else}
      <input type="text" {placeholder} bind:value={() => entry, set} />
    {/if}
  </label>
{/if}

<style>
  .wide {
    grid-column: 1 / -1;
  }
</style>

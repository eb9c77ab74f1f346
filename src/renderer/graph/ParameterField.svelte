<script lang="ts">
  import type { GraphInfo } from '../../shared/projects.ts';
  import { Query } from '../state/query.svelte.ts';
  import { headed } from '../ui/format.ts';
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

  const columns = new Query('graph.columns', () => {
    const file = parameter.type === 'text' && parameter.columnOf ? draft.entry(parameter.columnOf) : null;
    return file && typeof file === 'object' ? { graph: graph.id, file: file.path } : null;
  });

  async function chooseFile(): Promise<void> {
    const file = await bridge().chooseInput('graph');
    if (file) set(file);
  }
</script>

{#if parameter.type === 'file'}
  <div class="field wide" role="group" aria-label={parameter.label}>
    <span>{parameter.label}</span>
    <button type="button" onclick={() => attempt(chooseFile)}>Choose a file…</button>
    <span class="muted small">{entry && typeof entry === 'object' ? entry.name : parameter.help}</span>
  </div>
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
      <select disabled={!columns.value} bind:value={() => entry, set}>
        <option value={null}>None</option>
        {#each columns.value ?? [] as column, i (i)}<option>{column}</option>{/each}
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

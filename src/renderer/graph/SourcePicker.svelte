<script lang="ts">
  import type { GraphInfo } from '../../shared/projects.ts';
  import { plural } from '../../shared/words.ts';
  import { bridge } from '../state/engine.ts';
  import { Query } from '../state/query.svelte.ts';
  import { attempt } from '../state/toasts.svelte.ts';
  import Notice from '../ui/Notice.svelte';
  import Segments from '../ui/Segments.svelte';
  import { draftFor } from '../state/draft.svelte.ts';
  import VertexList from './VertexList.svelte';

  import LayerPicker from './LayerPicker.svelte';

  const { graph, title }: { graph: GraphInfo; title: string } = $props();
  const draft = $derived(draftFor(graph));

  /** One a line; a single line may also be split by commas, semicolons or tabs. */
  function entries(text: string): string[] {
    const parts = text.trim().split(text.trim().includes('\n') ? '\n' : /[,;\t]/);
    return parts.map((part) => part.trim()).filter(Boolean);
  }

  const pasted = new Query('graph.resolve', () =>
    draft.pasted.trim() ? { graph: graph.id, texts: entries(draft.pasted) } : null,
  );

  async function choosePairs(): Promise<void> {
    draft.pairs = (await bridge().chooseInput('graph')) ?? draft.pairs;
  }

  $effect(() => {
    const { value, loading } = pasted;
    draft.resolved = value?.unknown.length === 0 && !loading ? value.found.map(({ id }) => id) : null;
  });
</script>

<div class="field" role="group" aria-label={title}>
  <span>{title}</span>
  <LayerPicker {draft} use="sources" label="Layer of sources" otherwise="Places that I choose" />
  {#if !draft.layerFor('sources')}
    {#if draft.modes.length > 0}
      {#key draft.kind}<Segments label="How to choose" options={draft.modes} bind:value={draft.mode} />{/key}
    {/if}
    {#if draft.mode === 'Pick'}
      <VertexList
        {graph}
        label="Add a source"
        vertices={draft.picked}
        onadd={(vertex) => draft.pick(vertex)}
        onremove={(id) => draft.unpick(id)}
        onclear={() => (draft.picked = [])}
      />
    {:else if draft.mode === 'Paste'}
      <textarea aria-label="List of sources" rows="4" placeholder="Ids or names, one a line" bind:value={draft.pasted}
      ></textarea>
      {#if pasted.problem}
        <Notice tone="bad">{pasted.problem.message}</Notice>
      {:else if pasted.value?.unknown.length}
        {@const { unknown } = pasted.value}
        <Notice tone="warn">
          No single vertex is called {unknown.slice(0, 5).join(', ')}{unknown.length > 5 ? ', …' : '.'}
        </Notice>
      {:else if pasted.value}
        <p class="muted small">{plural(pasted.value.found.length, 'vertex', 'vertices')} found.</p>
      {/if}
    {:else if draft.mode === 'Pairs'}
      <button type="button" onclick={() => attempt(choosePairs)}>Choose a table…</button>
      <p class="muted small">{draft.pairs?.name ?? 'Each row names a source and a target.'}</p>
    {:else if draft.mode === 'Random'}
      <div class="pair">
        <label class="small muted">
          How many<input type="number" min="1" max={graph.vertices} required bind:value={draft.count} />
        </label>
        <label class="small muted">Seed<input type="number" min="0" bind:value={draft.seed} /></label>
      </div>
    {:else}
      <p class="muted small">All {plural(graph.vertices, 'vertex', 'vertices')}.</p>
    {/if}
  {/if}
</div>

<style>
  .field {
    gap: 6px;
  }
  input {
    color: var(--text);
  }
</style>

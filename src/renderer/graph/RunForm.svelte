<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import { UNWEIGHTED } from '../../shared/imports.ts';
  import type { GraphInfo } from '../../shared/projects.ts';
  import { bytes, forecastInWords } from '../../shared/words.ts';
  import { startRun } from '../state/actions.ts';
  import { Query } from '../state/query.svelte.ts';
  import { attempt } from '../state/toasts.svelte.ts';
  import Notice from '../ui/Notice.svelte';
  import { draftFor } from './draft.svelte.ts';
  import KernelPicker from './KernelPicker.svelte';
  import SourcePicker from './SourcePicker.svelte';
  import VertexList from './VertexList.svelte';

  const { graph }: { graph: GraphInfo } = $props();
  const draft = $derived(draftFor(graph));
  const estimate = new Query('run.estimate', () => draft.settings && { graph: graph.id, settings: draft.settings });
  const objection = $derived(estimate.value?.objections[draft.kernel]);
  let form: HTMLFormElement | undefined = $state();

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    const { settings, targets } = draft;
    if (settings) attempt(() => startRun(graph.id, settings, targets.length === 1 ? targets[0].id : undefined));
  }

  function onkeydown({ key, ctrlKey, metaKey }: KeyboardEvent): void {
    if (key === 'Enter' && (ctrlKey || metaKey)) form?.requestSubmit();
  }
</script>

<svelte:window {onkeydown} />

<form class="panel" aria-label="New run" bind:this={form} {onsubmit}>
  <div class="fields stack padded">
    <SourcePicker {graph} title="From" />
    <div class="field" role="group" aria-label="To">
      <span>To <span class="muted optional">optional</span></span>
      <VertexList
        {graph}
        label="Add a target"
        vertices={draft.targets}
        onadd={(vertex) => draft.aimAt(vertex)}
        onremove={(id) => (draft.targets = draft.targets.filter((vertex) => vertex.id !== id))}
      />
    </div>
    <div class="pair">
      <label class="field">
        <span>Weight</span>
        <select bind:value={draft.weight}>
          {#each graph.report.weights as name (name)}<option>{name}</option>{/each}
          <option value={UNWEIGHTED}>None: count hops</option>
        </select>
      </label>
      <label class="field">
        <span>Within</span><input type="number" min="0" step="any" placeholder="No limit" bind:value={draft.cutoff} />
      </label>
    </div>
    {#if estimate.value?.arithmetic === 'float64' || draft.round !== null}
      <label class="field">
        <span>Round weights to</span>
        <input type="number" min="0" max="15" placeholder="Do not round" bind:value={draft.round} />
        <span class="muted small">Decimal places. Unrounded, these weights are added in float64.</span>
      </label>
    {/if}
    <KernelPicker bind:kernel={draft.kernel} estimate={estimate.value} />
  </div>
  <div class="foot stack padded">
    {#if estimate.problem}
      <Notice tone="bad">{estimate.problem.message}</Notice>
    {:else if objection}
      <Notice tone="warn">{draft.kernel} does not apply: {objection}.</Notice>
    {:else if estimate.value}
      <p class="muted small">Should take {forecastInWords(estimate.value)} ({bytes(estimate.value.freeBytes)} free).</p>
    {:else if !draft.settings}
      <p class="muted small">Choose where to start from.</p>
    {/if}
    <button class="primary" disabled={!draft.settings || !!objection}><Play />Run</button>
  </div>
</form>

<style>
  .fields {
    flex: 1;
    gap: 16px;
    overflow: auto;
  }
  .optional {
    font-weight: 400;
  }
  .foot {
    gap: 8px;
    border-top: 1px solid var(--line);
  }
  .primary {
    min-height: 36px;
  }
</style>

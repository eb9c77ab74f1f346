<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import { MEASURES, MOST_ROUTES } from '../../shared/analyses.ts';
  import { UNWEIGHTED } from '../../shared/imports.ts';
  import type { GraphInfo } from '../../shared/projects.ts';
  import { bytes, forecastInWords } from '../../shared/words.ts';
  import { startRun } from '../state/actions.ts';
  import { Query } from '../state/query.svelte.ts';
  import { attempt } from '../state/toasts.svelte.ts';
  import Notice from '../ui/Notice.svelte';
  import { draftFor } from './draft.svelte.ts';
  import KernelPicker from './KernelPicker.svelte';
  import { QUESTIONS } from './questions.ts';
  import QueuePicker from './QueuePicker.svelte';
  import ScenarioEditor from './ScenarioEditor.svelte';
  import SourcePicker from './SourcePicker.svelte';
  import VertexList from './VertexList.svelte';

  const { graph }: { graph: GraphInfo } = $props();
  const draft = $derived(draftFor(graph));
  const estimate = new Query('run.estimate', () => draft.settings && { graph: graph.id, settings: draft.settings });
  const objection = $derived(estimate.value?.objections[draft.settings?.kernel ?? '']);
  const { about, fields } = $derived(draft.form);
  const turned = $derived(draft.reverse && fields.includes('reverse'));
  let form: HTMLFormElement | undefined = $state();

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    const { settings, targets } = draft;
    if (settings)
      attempt(() =>
        startRun(graph.id, settings, targets.length === 1 && !settings.analysis ? targets[0].id : undefined),
      );
  }

  function onkeydown({ key, ctrlKey, metaKey }: KeyboardEvent): void {
    if (key === 'Enter' && (ctrlKey || metaKey)) form?.requestSubmit();
  }
</script>

<svelte:window {onkeydown} />

<form class="panel" aria-label="New run" bind:this={form} {onsubmit}>
  <div class="fields stack padded">
    <label class="field">
      <span>Question</span>
      <select bind:value={() => draft.kind, (kind) => draft.ask(kind)}>
        {#each Object.entries(QUESTIONS) as [kind, { title }] (kind)}<option value={kind}>{title}</option>{/each}
      </select>
      {#if about}<span class="muted small">{about}</span>{/if}
    </label>
    <SourcePicker {graph} title={draft.kind === 'centrality' ? 'Sources' : turned ? 'To' : 'From'} />
    {#if fields.includes('targets')}
      <div class="field" role="group" aria-label={turned ? 'From' : 'To'}>
        <span>
          {turned ? 'From' : 'To'}
          {#if draft.kind === 'paths'}<span class="muted optional">optional</span>{/if}
        </span>
        <VertexList
          {graph}
          label="Add a target"
          vertices={draft.targets}
          onadd={(vertex) => draft.aimAt(vertex)}
          onremove={(id) => (draft.targets = draft.targets.filter((vertex) => vertex.id !== id))}
        />
      </div>
    {/if}
    <div class="pair">
      <label class="field">
        <span>Weight</span>
        <select bind:value={draft.weight}>
          {#each graph.report.weights as name (name)}<option>{name}</option>{/each}
          <option value={UNWEIGHTED}>None: count hops</option>
        </select>
      </label>
      {#if fields.includes('cutoff')}
        <label class="field">
          <span>Within</span><input type="number" min="0" step="any" placeholder="No limit" bind:value={draft.cutoff} />
        </label>
      {:else if draft.kind === 'routes'}
        <label class="field">
          <span>Routes</span><input type="number" min="1" max={MOST_ROUTES} required bind:value={draft.routes} />
        </label>
      {:else if draft.kind === 'centrality'}
        <label class="field">
          <span>Measure</span>
          <select bind:value={draft.measure}>
            {#each MEASURES as name (name)}<option>{name}</option>{/each}
          </select>
        </label>
      {/if}
    </div>
    {#if fields.includes('reverse') && graph.report.directed}
      <label class="check">
        <input type="checkbox" bind:checked={draft.reverse} />Reverse: paths to them, not from them
      </label>
    {/if}
    {#if estimate.value?.arithmetic === 'float64' || draft.round !== null}
      <label class="field">
        <span>Round weights to</span>
        <input type="number" min="0" max="15" placeholder="Do not round" bind:value={draft.round} />
        <span class="muted small">Decimal places. Unrounded, these weights are added in float64.</span>
      </label>
    {/if}
    <ScenarioEditor {graph} />
    {#if fields.includes('kernel')}<KernelPicker bind:kernel={draft.kernel} estimate={estimate.value} />{/if}
    {#if draft.kind === 'paths'}<QueuePicker />{/if}
  </div>
  <div class="foot stack padded">
    {#if estimate.problem}
      <Notice tone="bad">{estimate.problem.message}</Notice>
    {:else if objection}
      <Notice tone="warn">{draft.kernel} does not apply: {objection}.</Notice>
    {:else if draft.settings?.queue}
      <p class="muted small">The workers on the queue will solve and certify it.</p>
    {:else if estimate.value}
      <p class="muted small">
        Should take {forecastInWords(estimate.value)}.
        {#if estimate.value.memoryBytes > estimate.value.freeBytes / 2}{bytes(estimate.value.freeBytes)} is free.{/if}
      </p>
    {:else if draft.missing}
      <p class="muted small">{draft.missing}</p>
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

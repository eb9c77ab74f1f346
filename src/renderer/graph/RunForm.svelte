<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import { UNWEIGHTED } from '../../shared/imports.ts';
  import type { GraphInfo } from '../../shared/projects.ts';
  import { bytes, forecastInWords } from '../../shared/words.ts';
  import { headed, weightTitle } from '../ui/format.ts';
  import { chooseLayer, startRun } from '../state/actions.ts';
  import { Query } from '../state/query.svelte.ts';
  import { attempt } from '../state/toasts.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import Notice from '../ui/Notice.svelte';
  import PanelEdge from '../ui/PanelEdge.svelte';
  import { draftFor } from '../state/draft.svelte.ts';
  import KernelPicker from './KernelPicker.svelte';
  import ParameterField from './ParameterField.svelte';
  import MapPin from '@lucide/svelte/icons/map-pin';
  import { DEFAULT_SNAP_LIMIT } from '../../shared/places.ts';
  import { COMMON_OPTIONS } from '../../shared/run-options.ts';
  import LayerPicker from './LayerPicker.svelte';
  import QueuePicker from './QueuePicker.svelte';
  import ScenarioEditor from './ScenarioEditor.svelte';
  import SourcePicker from './SourcePicker.svelte';
  import VertexList from './VertexList.svelte';

  const { graph }: { graph: GraphInfo } = $props();
  const draft = $derived(draftFor(graph));
  const estimate = new Query('run.estimate', () =>
    draft.hasLargeLayer ? null : draft.settings && { graph: graph.id, settings: draft.settings },
  );
  const objection = $derived(estimate.value?.objections[draft.settings?.kernel ?? '']);
  const { question } = $derived(draft);
  const turned = $derived(draft.reverse && draft.takes('reverse'));
  const unit = $derived(draft.typed.unit);
  const offered = $derived(
    Object.entries(question.parameters).filter(([name, { type }]) => type !== 'target' && draft.offers(name)),
  );

  let form: HTMLFormElement | undefined = $state();

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    const { settings, targets } = draft;
    if (settings)
      attempt(() =>
        startRun(
          graph.id,
          settings,
          targets.length === 1 && draft.hasRole('targets') && !draft.layerFor('targets') ? targets[0].id : undefined,
        ),
      );
  }

  function onkeydown({ key, ctrlKey, metaKey }: KeyboardEvent): void {
    if (key === 'Enter' && (ctrlKey || metaKey)) form?.requestSubmit();
  }
</script>

{#snippet parameters(rare: boolean)}
  {#each offered.filter(([, { isRare = false }]) => isRare === rare) as [name, parameter] (`${question.name} ${name}`)}
    <ParameterField {graph} {unit} {draft} {name} {parameter} />
  {/each}
{/snippet}

{#snippet reverse()}
  {#if draft.takes('reverse') && graph.report.directed}
    <label class="check">
      <input type="checkbox" bind:checked={draft.reverse} />Reverse: paths to them, not from them
    </label>
  {/if}
{/snippet}

<svelte:window {onkeydown} />

<form class="panel" aria-label="New run" bind:this={form} {onsubmit}>
  <PanelEdge />
  <div class="fields stack padded">
    <label class="field">
      <span>Question</span>
      <select bind:value={() => draft.kind, (kind) => draft.ask(kind)}>
        {#each workbench.catalogue.questions as { name, title } (name)}<option value={name}>{title}</option>{/each}
      </select>
      <span class="muted small">{question.summary}</span>
    </label>
    {#if graph.isMap && draft.placeLayers.length === 0}
      <button type="button" onclick={() => chooseLayer(graph)}><MapPin />Add places from a file…</button>
    {/if}
    {#if question.sources !== 'none'}
      <SourcePicker {graph} title={question.sources === 'sample' ? 'Sources' : turned ? 'To' : 'From'} />
    {/if}
    {#if draft.hasTargets}
      {@const title = draft.target?.label ?? (turned ? 'From' : 'To')}
      <div class="field" role="group" aria-label={title}>
        <span>
          {title}
          {#if !draft.target}<span class="muted optional">optional</span>{/if}
        </span>
        <LayerPicker {draft} use="targets" label="Layer of targets" otherwise="Places that I choose" />
        {#if !draft.layerFor('targets')}
          <VertexList
            {graph}
            label="Add a target"
            vertices={draft.targets}
            onadd={(vertex) => draft.addTarget(vertex)}
            onremove={(id) => (draft.targets = draft.targets.filter((vertex) => vertex.id !== id))}
            onclear={() => (draft.targets = [])}
          />
        {/if}
      </div>
    {/if}
    {#if draft.hasRole('named') && draft.placeLayers.length > 0}
      {@const listed = question.sources === 'several'}
      {@const label = listed ? 'Results for' : 'The table names'}
      <div class="field">
        <span>{label}</span>
        <LayerPicker {draft} use="named" {label} otherwise={listed ? 'Every junction' : 'Junctions, or coordinates'} />
      </div>
    {/if}
    <div class="pair">
      {@render parameters(false)}
      <label class="field">
        <span>Weight</span>
        <select bind:value={draft.weight}>
          {#each graph.report.weights as name (name)}<option value={name}>
              {weightTitle(graph, name)}
            </option>{/each}
          <option value={UNWEIGHTED}>None: count hops</option>
        </select>
      </label>
      {#if draft.weight !== UNWEIGHTED && !graph.isMap}
        <label class="field" title="As a strength, an edge costs 1 / weight, and 0 is no edge">
          <span>A heavy edge is</span>
          <select bind:value={draft.strength}>
            <option value={false}>A long way</option>
            <option value={true}>A strong tie</option>
          </select>
        </label>
      {/if}
      {#if draft.takes('cutoff')}
        <label class="field">
          <span>{headed('Within', unit)}</span><input
            type="number"
            min="0"
            step="any"
            placeholder="No limit"
            bind:value={draft.cutoff}
          />
        </label>
      {/if}
    </div>
    {#if !graph.isMap}{@render reverse()}{/if}
    {#if (estimate.value && estimate.value.arithmetic !== 'exact') || draft.round !== null}
      <label class="field">
        <span>Round weights to</span>
        <input type="number" min="0" max="15" placeholder="Do not round" bind:value={draft.round} />
        <span class="muted small">Decimal places. Fewer digits solve faster, and suit the GPU.</span>
      </label>
    {/if}
    <ScenarioEditor {graph} />
    {#if graph.isMap ?? offered.some(([, { isRare }]) => isRare)}
      <details>
        <summary>More options</summary>
        <div class="stack folded">
          <div class="pair">
            {@render parameters(true)}
            {#if graph.isMap}
              <label class="field" title="A place that is further from every street is left out">
                <span>{COMMON_OPTIONS.snapLimit.label} (m)</span>
                <input
                  type="number"
                  min="0"
                  step="any"
                  placeholder={String(DEFAULT_SNAP_LIMIT)}
                  bind:value={draft.snapLimit}
                />
              </label>
            {/if}
          </div>
          {#if graph.isMap}
            <label class="check">
              <input type="checkbox" bind:checked={draft.addGaps} />{COMMON_OPTIONS.addGaps.label}
            </label>
            {@render reverse()}
          {/if}
        </div>
      </details>
    {/if}
    {#if draft.takes('kernel')}<KernelPicker bind:kernel={draft.kernel} estimate={estimate.value} />{/if}
    {#if question.sweeps}<QueuePicker />{/if}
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

<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { GraphInfo } from '../../shared/projects.ts';
  import {
    onlyChanges,
    conditionInWords,
    scenarioInWords,
    type Condition,
    type Scenario,
  } from '../../shared/scenarios.ts';
  import type { VertexRef } from '../../shared/views.ts';
  import { Query } from '../state/query.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import { titleOf } from '../ui/format.ts';
  import { draftFor, NO_CHANGES } from '../state/draft.svelte.ts';
  import VertexSearch from '../ui/VertexSearch.svelte';
  import ConditionPicker from './ConditionPicker.svelte';

  import PlanEditor from './PlanEditor.svelte';

  const { graph }: { graph: GraphInfo } = $props();

  const draft = $derived(draftFor(graph));
  const { name, closed, edges, closedWhere = [], addedEdges = [] } = $derived(draft.scenario);
  const saved = $derived(workbench.project?.scenarios.filter((known) => known.graph === graph.id) ?? []);
  /** The vertex being changed, whose edges are offered. */
  let at: VertexRef | null = $state.raw(null);
  const onward = new Query('graph.heads', () => at && { graph: graph.id, vertex: at.id });
  const named = new Query('graph.resolve', () => ({
    graph: graph.id,
    texts: [...closed, ...[...edges, ...addedEdges].flatMap(({ from, to }) => [from, to])],
  }));
  const title = (id: string): string => named.value?.found.find((vertex) => vertex.id === id)?.label || id;

  const change = (changes: Partial<Scenario>): void => void (draft.scenario = { ...draft.scenario, ...changes });

  function load(wanted: string): void {
    const found = saved.find((known) => known.name === wanted) ?? NO_CHANGES;
    draft.scenario = { name: found.name, ...onlyChanges(found) };
  }

  function closeWhere(added: Condition): void {
    const others = closedWhere.filter((where) => conditionInWords(where) !== conditionInWords(added));
    change({ closedWhere: [...others, added] });
  }
</script>

{#snippet remove(what: string, run: () => void)}
  <button type="button" class="quiet icon" aria-label="Undo {what}" onclick={run}><X /></button>
{/snippet}

<details open={draft.question.comparesChanges || draft.hasChanges}>
  <summary class="clip">Changes: {draft.hasChanges ? name || scenarioInWords(draft.scenario) : 'none'}</summary>
  <div class="stack folded">
    {#if saved.length > 0}
      <select
        aria-label="Saved scenario"
        value={saved.some((known) => known.name === name) ? name : ''}
        onchange={({ currentTarget }) => load(currentTarget.value)}
      >
        <option value="">A new scenario</option>
        {#each saved as known (known.id)}<option>{known.name}</option>{/each}
      </select>
    {/if}
    {#if graph.isMap}<PlanEditor {graph} />{/if}
    <VertexSearch
      graph={graph.id}
      label={graph.isMap ? 'Junction to change' : 'Vertex to change'}
      value={at ? titleOf(at) : ''}
      onpick={(vertex) => (at = vertex)}
    />
    {#if at}
      {@const { id } = at}
      <div class="row">
        <button type="button" disabled={closed.includes(id)} onclick={() => change({ closed: [...closed, id] })}>
          Close it
        </button>
        <select
          aria-label="Edge to change"
          onchange={({ currentTarget }) => {
            draft.changeEdge(id, currentTarget.value, null);
            currentTarget.selectedIndex = 0;
          }}
        >
          <option hidden>Change its edge to…</option>
          {#each onward.value ?? [] as head (head.id)}<option value={head.id}>{titleOf(head)}</option>{/each}
        </select>
      </div>
      <span class="muted small">Or add an edge from it to:</span>
      <VertexSearch
        graph={graph.id}
        label="Add an edge from it to"
        onpick={(to) => change({ addedEdges: [...addedEdges, { from: id, to: to.id, weight: 1 }] })}
      />
    {/if}
    <ConditionPicker graph={graph.id} onpick={closeWhere} />
    {#each closedWhere as where, i (i)}
      {@const words = conditionInWords(where)}
      <div class="row">
        <span class="grow clip" title={words}>{words} <span class="muted">is closed</span></span>
        {@render remove(words, () => change({ closedWhere: closedWhere.toSpliced(i, 1) }))}
      </div>
    {/each}
    {#each closed as id (id)}
      <div class="row">
        <span class="grow clip">{title(id)} <span class="muted">is closed</span></span>
        {@render remove(title(id), () => change({ closed: closed.filter((other) => other !== id) }))}
      </div>
    {/each}
    {#each edges as edge, i (i)}
      {@const ends = `${title(edge.from)} ${graph.report.directed ? 'to' : '–'} ${title(edge.to)}`}
      <div class="row">
        <span class="grow clip" title={ends}>{ends}</span>
        <input
          class="weight"
          type="number"
          step="any"
          placeholder="Closed"
          aria-label="Weight of {ends}"
          bind:value={() => edge.weight, (weight) => change({ edges: edges.with(i, { ...edge, weight }) })}
        />
        {@render remove(ends, () => change({ edges: edges.toSpliced(i, 1) }))}
      </div>
    {/each}
    {#each addedEdges as edge, i (i)}
      {@const ends = `new edge ${title(edge.from)} – ${title(edge.to)}`}
      <div class="row">
        <span class="grow clip" title={ends}>The {ends}</span>
        <input
          class="weight"
          type="number"
          step="any"
          required
          aria-label="Weight of {ends}"
          bind:value={
            (): number | null => edge.weight,
            (weight) => change({ addedEdges: addedEdges.with(i, { ...edge, weight: weight ?? edge.weight }) })
          }
        />
        {@render remove(ends, () => change({ addedEdges: addedEdges.toSpliced(i, 1) }))}
      </div>
    {/each}
    {#if draft.hasChanges}
      <input
        aria-label="Scenario name"
        placeholder="Name it; the run saves it"
        maxlength="200"
        bind:value={() => name, (name) => change({ name })}
      />
    {/if}
  </div>
</details>

<style>
  input.weight {
    width: 88px;
  }
</style>

<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { XY } from '../../shared/layout.ts';
  import type { Attributes } from '../../shared/views.ts';
  import { plural } from '../../shared/words.ts';
  import { Query } from '../state/query.svelte.ts';
  import { titleOf } from '../ui/format.ts';

  interface Props {
    graph: number;
    vertex: string;
    /** Where a map was clicked. */
    near: XY | undefined;
    /** The course of the edge that is shown has changed. */
    oncourse: (course: readonly number[] | undefined) => void;
    onclose: () => void;
  }

  const { graph, vertex, near, oncourse, onclose }: Props = $props();
  const selection = new Query('graph.selection', () => ({ graph, vertex, near: near && [near[0], near[1]] }));
  let picked: { of: object | null; edge: number } | null = $state.raw(null);
  const edge = $derived.by(() => (picked?.of === selection.value ? picked.edge : 0));

  $effect(() => {
    oncourse(selection.value?.edges.at(edge)?.course);
    return () => oncourse(undefined);
  });
</script>

{#snippet list(attributes: Attributes)}
  {#if attributes.length > 0}
    <dl class="small">
      {#each attributes as [name, value], i (i)}
        <dt class="muted clip" title={name}>{name}</dt>
        <dd>{value}</dd>
      {/each}
    </dl>
  {/if}
{/snippet}

{#if selection.value}
  {@const { vertex: shown, attributes, edges, degree } = selection.value}

  <section class="stack" aria-label="Selection">
    <div class="row">
      <strong class="grow clip" title={shown.id}>{titleOf(shown)}</strong>
      <button class="quiet icon" aria-label="Hide the selection" onclick={onclose}><X /></button>
    </div>
    {@render list(attributes)}
    {#if edges[edge]}
      <select
        aria-label="Selected edge"
        value={edge}
        onchange={({ currentTarget }) => (picked = { of: selection.value, edge: currentTarget.selectedIndex })}
      >
        {#each edges as { from, to }, i (i)}<option value={i}>
            Edge {from ? `from ${titleOf(from)} ` : ''}to {titleOf(to)}
          </option>{/each}
        {#if degree > edges.length}<option disabled>{plural(degree - edges.length, 'more edge')}</option>{/if}
      </select>
      {@render list(edges[edge].attributes)}
    {/if}
  </section>
{/if}

<style>
  section {
    position: absolute;
    top: 56px;
    right: 10px;
    gap: 6px;
    width: 230px;
    max-height: calc(100% - 130px);
    padding: 4px 10px 10px;
    overflow: auto;
    border: 1px solid var(--line);
    border-radius: 9px;
    background: var(--surface);
  }
  section > * {
    flex: none;
  }
  dl {
    display: grid;
    grid-template-columns: fit-content(45%) 1fr;
    gap: 2px 10px;
    margin: 0;
  }
  dd {
    margin: 0;
    overflow-wrap: anywhere;
  }
</style>

<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import X from '@lucide/svelte/icons/x';
  import type { GraphInfo } from '../../shared/projects.ts';
  import type { SceneNode, Steps, VertexRef } from '../../shared/views.ts';
  import { number, vertexCount } from '../../shared/words.ts';
  import { palette } from '../picture/palette.ts';
  import { Query } from '../state/query.svelte.ts';
  import { titleOf } from '../ui/format.ts';
  import { pagesOf, type TableColumn } from '../ui/pages.svelte.ts';
  import { draftFor } from '../state/draft.svelte.ts';
  import Picture from '../picture/Picture.svelte';
  import Loaded from '../ui/Loaded.svelte';
  import LongTable from '../ui/LongTable.svelte';
  import Segments from '../ui/Segments.svelte';
  import VertexSearch from '../ui/VertexSearch.svelte';
  import PanelEdge from '../ui/PanelEdge.svelte';

  const { graph }: { graph: GraphInfo } = $props();

  const KERNELS = ['harish', 'bellman-ford'] as const;
  const INVARIANTS = [
    'Each finite cost is that of a real walk',
    'All within this many hops are reached',
    'No walk of this many hops is cheaper',
  ];
  const LONGEST_NAME = 8;
  const costText = (cost: number | null): string => (cost === null ? '∞' : number(cost));

  const start = new Query('graph.pick', () => ({ graph: graph.id }));
  let picked: VertexRef | null = $state.raw(null);
  let kernel: (typeof KERNELS)[number] = $derived(KERNELS[graph.report.findings.negative.count > 0 ? 1 : 0]);
  const source = $derived(picked ?? draftFor(graph).picked.at(-1) ?? start.value);
  const steps = new Query(
    'graph.steps',
    () =>
      source && {
        graph: graph.id,
        source: source.id,
        kernel,
        weight: draftFor(graph).weight,
        strength: draftFor(graph).strength,
      },
  );

  /** A round belongs to one run, and a new run starts at 0. */
  let place: { of: Steps | null; round: number } = $state.raw({ of: null, round: 0 });
  const round = $derived(place.of === steps.value ? place.round : 0);
  const go = (to: number): void => void (place = { of: steps.value, round: to });

  const rows = $derived.by(() => {
    const { scene, rounds } = steps.value ?? {};
    return (scene?.nodes ?? []).map((node, i) => ({
      node,
      before: rounds?.[round - 1]?.costs[i] ?? null,
      cost: rounds?.[round].costs[i] ?? null,
    }));
  });
  const frontier = $derived(rows.filter(({ before, cost }) => before !== cost));
  const pages = $derived(pagesOf(frontier));
  const COLUMNS: TableColumn<(typeof rows)[number]>[] = [
    { title: 'Frontier', text: ({ node }) => titleOf(node) },
    { title: 'Was', text: ({ before }) => costText(before), numeric: true },
    { title: 'Cost', text: ({ cost }) => costText(cost), numeric: true },
  ];

  function colour({ id, distance }: SceneNode): string {
    if (frontier.some(({ node }) => node.id === id)) return palette().routes[0];
    return distance === null ? palette().line : palette().accent;
  }
</script>

<div class="split">
  <div class="frame">
    <Loaded query={steps}>
      {#snippet children({ scene })}
        <Picture
          graph={{ ...graph, hasCoordinates: false, isMap: undefined }}
          scene={{
            ...scene,
            nodes: rows.map(({ node, cost }) => ({
              ...node,
              label: costText(cost) + (titleOf(node).length > LONGEST_NAME ? '' : ` · ${titleOf(node)}`),
              distance: cost,
            })),
          }}
          subject="Steps from {titleOf(scene.nodes[0])}"
          {colour}
          hint="Orange costs fell in this round."
        />
      {/snippet}
    </Loaded>
  </div>
  <section class="panel" aria-label="Rounds">
    <PanelEdge />
    <div class="stack padded">
      <VertexSearch
        graph={graph.id}
        label="Source"
        value={source ? titleOf(source) : ''}
        onpick={(vertex) => (picked = vertex)}
      />
      <Segments label="Kernel" options={KERNELS} bind:value={kernel} />
      {#if steps.value}
        {@const { rounds, device, scene, negativeCycle } = steps.value}
        {@const last = rounds.length - 1}
        <div class="row">
          <p class="grow" role="status">
            <span class="figure">Round {round}</span> <span class="muted">of {last}</span>
          </p>
          <button class="icon" aria-label="Previous round" disabled={round === 0} onclick={() => go(round - 1)}>
            <ChevronLeft />
          </button>
          <button class="icon primary" aria-label="Next round" disabled={round === last} onclick={() => go(round + 1)}>
            <ChevronRight />
          </button>
        </div>
        <ul class="stack tight" aria-label="Invariants">
          {#each rounds[round].breaches as breach, i (i)}
            <li class="row">
              <strong class="row verdict" style:color="var(--{breach === null ? 'accent' : 'bad'})">
                {#if breach === null}<Check aria-label="holds" />{:else}<X aria-label="fails" />{/if}INV{i + 1}
              </strong>
              {INVARIANTS[i]}{breach === null ? '' : `, but not at ${titleOf(scene.nodes[breach])}`}
            </li>
          {/each}
        </ul>
        <p class="muted small">
          Checked on the costs read back from {device}.
          {#if round < last}{vertexCount(frontier.length)} fell.
          {:else if negativeCycle}Costs would fall for ever: a negative cycle is certified.
          {:else}Nothing fell, so the costs are final, and certified.{/if}
        </p>
      {/if}
    </div>
    {#if frontier.length > 0}<LongTable label="Frontier" {pages} columns={COLUMNS} />{/if}
  </section>
</div>

<style>
  .verdict {
    flex: none;
    gap: 4px;
  }
</style>

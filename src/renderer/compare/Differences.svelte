<script lang="ts">
  import Equal from '@lucide/svelte/icons/equal';
  import EqualNot from '@lucide/svelte/icons/equal-not';
  import type { Comparison, Difference } from '../../shared/views.ts';
  import { figure, number, plural } from '../../shared/words.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import { numberColumn, titleOf } from '../ui/format.ts';
  import { pagesOf, type TableColumn } from '../ui/pages.svelte.ts';
  import LongTable from '../ui/LongTable.svelte';
  import Notice from '../ui/Notice.svelte';

  const { comparison, a, b }: { comparison: Comparison; a: number; b: number } = $props();
  const { obstacle, compared, comparedSources, sharedSources, further, nearer, differences } = $derived(comparison);
  const scope = $derived(
    comparedSources < sharedSources
      ? `the first ${number(comparedSources)} of ${plural(sharedSources, 'shared source')}`
      : plural(sharedSources, 'shared source'),
  );

  function change(row: Difference): string {
    if (row.a === null || row.b === null) return row.b === null ? 'cut off' : 'now reached';
    return (row.b > row.a ? '+' : '') + figure(Number((row.b - row.a).toPrecision(12)));
  }

  const pages = $derived(pagesOf(differences));
  const columns = $derived<TableColumn<Difference>[]>([
    { title: 'Vertex', text: titleOf },
    { title: 'From', text: ({ source }) => source },
    numberColumn(`In #${a}`, (row) => row.a),
    numberColumn(`In #${b}`, (row) => row.b),
    { title: 'Change', text: change, numeric: true },
  ]);
</script>

{#if obstacle}
  <Notice>Distances were not compared. {obstacle}</Notice>
{:else}
  <section class="card">
    <div class="padded">
      <h2 class="row">
        {#if differences.length}<EqualNot />The distances differ{:else}<Equal />The distances agree{/if}
      </h2>
      <p class="muted">
        {plural(compared, 'distance')} compared, from {scope}.
        {#if differences.length}In #{b}, {number(further)} are further and {number(nearer)} nearer. The largest changes come
          first.{/if}
      </p>
    </div>
    {#if differences.length}
      <div class="rows">
        <LongTable
          label="Differences"
          {pages}
          {columns}
          onopen={({ id, source }) => workbench.go({ screen: 'run', id: b, source, target: id })}
        />
      </div>
    {/if}
  </section>
{/if}

<style>
  .card {
    padding: 0 0 4px;
  }
  h2 :global(svg) {
    color: var(--accent);
  }
  .rows {
    display: flex;
    flex-direction: column;
    height: 254px;
  }
</style>

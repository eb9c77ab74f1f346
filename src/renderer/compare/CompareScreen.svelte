<script lang="ts">
  import { effortFacts, settingFacts } from '../run/facts.ts';
  import FrontierChart from '../run/FrontierChart.svelte';
  import { Query } from '../state/query.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import Header from '../ui/Header.svelte';
  import Loaded from '../ui/Loaded.svelte';
  import Differences from './Differences.svelte';

  const { a, b }: { a: number; b: number } = $props();
  const comparison = new Query('run.compare', () => ({ a, b }));
  const sides = $derived(
    [a, b].flatMap((id) => {
      const run = workbench.run(id);
      const outcome = run?.outcome;
      return run && outcome
        ? [{ run, outcome, facts: [...settingFacts(run, outcome), ...effortFacts(run, outcome)] }]
        : [];
    }),
  );
</script>

<Header title="Compare runs" about={sides.map(({ run }) => `#${run.id} ${run.name}`).join(' and ')} />
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div class="page" role="region" aria-label="Comparison" tabindex="0">
  <Loaded query={comparison}>
    {#snippet children(value)}<Differences comparison={value} {a} {b} />{/snippet}
  </Loaded>
  <section class="card">
    <table>
      <thead>
        <tr>
          <td></td>
          {#each sides as { run } (run.id)}
            <th scope="col">
              <button onclick={() => workbench.go({ screen: 'run', id: run.id })}>
                <span class="clip">#{run.id} {run.name}</span>
              </button>
            </th>
          {/each}
        </tr>
      </thead>
      <tbody>
        {#each sides.at(0)?.facts ?? [] as [name], i (name)}
          {#if sides.some(({ facts }) => facts[i][1])}
            <tr>
              <th scope="row">{name}</th>
              {#each sides as { run, facts } (run.id)}<td>{facts[i][1] ?? '–'}</td>{/each}
            </tr>
          {/if}
        {/each}
      </tbody>
    </table>
  </section>
  <div class="pair">
    {#each sides as { run, outcome } (run.id)}<FrontierChart
        work={outcome.work}
        title="Frontier by round, #{run.id}"
      />{/each}
  </div>
</div>

<style>
  .page {
    border-top: 1px solid var(--line);
  }
  table {
    table-layout: fixed;
  }
  thead td {
    width: 20%;
  }
  button {
    max-width: 100%;
    color: var(--text);
  }
</style>

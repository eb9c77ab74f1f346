<script lang="ts">
  import type { Outcome, RunInfo } from '../../shared/runs.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import Facts from '../ui/Facts.svelte';
  import Notice from '../ui/Notice.svelte';
  import { effortFacts, settingFacts } from './facts.ts';
  import FrontierChart from './FrontierChart.svelte';

  const { run, outcome }: { run: RunInfo; outcome: Outcome } = $props();
  const { guarantees, onlyTested } = $derived(workbench.questionOf(run));
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div class="page" role="region" aria-label="Details" tabindex="0">
  {#each outcome.warnings as warning, i (i)}<Notice tone="warn">{warning}</Notice>{/each}
  <section class="card stack">
    <h2>What the verdict rests on</h2>
    <Facts
      rows={[
        ['Checked on this run', outcome.negativeCycle ? 'The cycle, and the way to it' : guarantees.join('. ')],
        ['Tested, but not checked', outcome.negativeCycle ? null : (onlyTested ?? null)],
        [
          'Taken on trust',
          `That the graph was read and weighed rightly${run.settings.points ? ', and where its points were snapped' : ''}`,
        ],
      ]}
    />
  </section>
  <div class="pair">
    <section class="card stack">
      <h2>How it ran</h2>
      <Facts
        rows={[
          ...settingFacts(run, outcome),
          ['Why this kernel', outcome.reason],
          ['Started', new Date(run.created).toLocaleString()],
        ]}
      />
    </section>
    <section class="card stack">
      <h2>Time and work</h2>
      <Facts rows={effortFacts(run, outcome)} />
    </section>
  </div>
  <FrontierChart work={outcome.work} />
  {#if run.notes}<section class="card stack">
      <h2>Notes</h2>
      <p class="notes wrap">{run.notes}</p>
    </section>{/if}
</div>

<style>
  .notes {
    white-space: pre-wrap;
  }
</style>

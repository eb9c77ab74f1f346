<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import Info from '@lucide/svelte/icons/info';
  import { workbench } from '../state/workbench.svelte.ts';
  import ShieldCheck from '@lucide/svelte/icons/shield-check';
  import type { QuestionInfo } from '../../shared/questions.ts';
  import type { Outcome } from '../../shared/runs.ts';
  import { arithmeticInWords } from '../../shared/words.ts';

  const { outcome, question }: { outcome: Outcome; question: QuestionInfo } = $props();
  const guarantees = $derived(
    outcome.negativeCycle
      ? [
          outcome.reverse
            ? 'A negative cycle leads to the target, so no path to it is shortest'
            : 'A negative cycle can be reached from the source, so no path from it is shortest',
        ]
      : question.guarantees,
  );

  function showDetails(): void {
    const { view } = workbench;
    if (view.screen === 'run') workbench.go({ ...view, tab: 'Details' });
  }
</script>

<div class="band">
  <section class={['row', { cycle: outcome.negativeCycle }]} aria-label="Verdict">
    <strong class="row"><ShieldCheck />Certified</strong>
    {#each guarantees as guarantee (guarantee)}<span class="row"><Check />{guarantee}</span>{/each}
    <span class="arithmetic">{arithmeticInWords(outcome)}</span>
    <button class="quiet icon" aria-label="What this rests on" title="What this rests on" onclick={showDetails}>
      <Info />
    </button>
  </section>
</div>

<style>
  .band {
    padding: 2px 16px 4px 22px;
    background: var(--surface);
  }
  section {
    --tone: var(--accent);
    flex-wrap: wrap;
    gap: 2px 18px;
    padding: 6px 12px;
    border-radius: var(--radius);
    background: var(--accent-soft);
  }
  .cycle {
    --tone: var(--warn);
    background: var(--warn-soft);
  }
  section .row {
    gap: 5px;
  }
  strong,
  section :global(svg) {
    color: var(--tone);
  }
  section button.icon {
    width: 20px;
    height: 20px;
    min-height: 0;
    margin-left: -10px;
    padding: 0;
  }
  .arithmetic {
    margin-left: auto;
    color: var(--muted);
  }
</style>

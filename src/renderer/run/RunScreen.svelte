<script lang="ts">
  import { weightTitle } from '../ui/format.ts';
  import type { GraphInfo } from '../../shared/projects.ts';
  import type { RunInfo } from '../../shared/runs.ts';
  import { costInWords, duration, measured, roughly } from '../../shared/words.ts';
  import type { RunView } from '../state/view.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import Header from '../ui/Header.svelte';
  import Results from './Results.svelte';
  import RunActions from './RunActions.svelte';
  import Unfinished from './Unfinished.svelte';
  import Verdict from './Verdict.svelte';

  const { run, graph, view }: { run: RunInfo; graph: GraphInfo; view: RunView } = $props();
  const { outcome, settings } = $derived(run);
  const about = $derived(
    [
      `Run ${run.id} on ${graph.name}`,
      outcome && `by ${weightTitle(graph, costInWords(outcome) ?? 'hops', true)}`,
      settings.reverse && 'reverse',
      settings.cutoff !== undefined &&
        `within ${(graph.isMap ? roughly : measured)(settings.cutoff, workbench.unitOf(run))}`,
      outcome && `${outcome.kernel} in ${duration(outcome.timings.solveMs)}`,
    ]
      .filter(Boolean)
      .join(' · '),
  );
</script>

<Header title={run.name} {about} notes={run.notes}><RunActions {run} {graph} target={view.target} /></Header>
{#if outcome}
  <Verdict {outcome} question={workbench.questionOf(run)} />
  <Results {run} {graph} {outcome} {view} />
{:else}
  <Unfinished {run} />
{/if}

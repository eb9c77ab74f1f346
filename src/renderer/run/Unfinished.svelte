<script lang="ts">
  import type { RunInfo } from '../../shared/runs.ts';
  import { number, plural } from '../../shared/words.ts';
  import { cancelJob } from '../state/actions.ts';
  import { call } from '../state/engine.ts';
  import { attempt } from '../state/toasts.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import JobProgress from '../ui/JobProgress.svelte';
  import Notice from '../ui/Notice.svelte';

  const { run }: { run: RunInfo } = $props();
  const job = $derived(workbench.jobs.find((known) => known.run === run.id));
  const TITLES = {
    queued: 'Waiting its turn',
    running: 'Running',
    done: '',
    cancelled: 'Cancelled',
    interrupted: 'Interrupted',
    failed: 'No answer',
  };
</script>

<div class="centre">
  <section class="card stack">
    <h2>{TITLES[run.status]}</h2>
    {#if run.status === 'queued' || run.status === 'running'}
      <JobProgress {job} />
      <div><button disabled={!job} onclick={() => job && cancelJob(job.id)}>Cancel</button></div>
    {:else}
      {#if run.status === 'failed'}<Notice tone="bad">{run.problem?.message}</Notice>{/if}
      <p class="muted">
        {#if run.status === 'interrupted'}The engine stopped before this run could finish.{/if}
        {#if run.settings.analysis}It will start from the beginning.{:else}{number(run.sourcesDone)} of {plural(
            run.sourceCount,
            'source',
          )} done.{/if}
      </p>
      <div>
        <button class="primary" onclick={() => attempt(() => call('run.resume', { run: run.id }))}>Resume</button>
      </div>
    {/if}
  </section>
</div>

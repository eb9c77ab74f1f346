<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { cancelJob } from '../state/actions.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import JobProgress from '../ui/JobProgress.svelte';
</script>

{#if workbench.jobs.length > 0}
  <ul class="stack tight" aria-label="Queue">
    {#each workbench.jobs as job (job.id)}
      {@const title = workbench.run(job.run ?? 0)?.name ?? job.title}
      <li>
        <div class="row">
          <span class="grow clip">{title}</span>
          <button class="quiet icon" aria-label="Cancel {title}" title="Cancel" onclick={() => cancelJob(job.id)}>
            <X />
          </button>
        </div>
        <JobProgress {job} />
      </li>
    {/each}
  </ul>
{/if}

<style>
  ul {
    max-height: 30vh;
    padding: 4px 10px 8px 16px;
    overflow: auto;
    border-top: 1px solid var(--line);
    background: var(--surface);
  }
</style>

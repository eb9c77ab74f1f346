<script lang="ts">
  import type { Job } from '../../shared/contract.ts';
  import { duration } from '../../shared/words.ts';

  const { job }: { job: Job | undefined } = $props();
  const { phase, fraction, secondsLeft } = $derived(
    job?.progress ?? { phase: 'Waiting', fraction: null, secondsLeft: null },
  );
</script>

<div class="stack tight">
  {#if fraction === null}
    <progress aria-label={phase}></progress>
  {:else}
    <progress aria-label={phase} value={fraction}></progress>
  {/if}
  <div class="row muted small">
    <span class="grow clip">{phase}{fraction === null ? '…' : `, ${Math.floor(100 * fraction)}%`}</span>
    {#if secondsLeft !== null}<span>{duration(1000 * Math.ceil(secondsLeft))} left</span>{/if}
  </div>
</div>

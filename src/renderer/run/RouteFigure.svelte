<script lang="ts">
  import type { Leg } from '../../shared/views.ts';
  import { measured, number, plural } from '../../shared/words.ts';
  import { metresInWords, minutesInWords } from '../ui/format.ts';

  interface Props {
    distance: number;
    hops: number;
    legs: readonly Leg[] | undefined;
    unit: string | null;
  }

  const { distance, hops, legs, unit }: Props = $props();
  const total = (part: 'metres' | 'seconds'): number => legs?.reduce((sum, leg) => sum + (leg[part] ?? 0), 0) ?? 0;
  const timed = $derived(legs?.some(({ seconds }) => seconds !== null));
</script>

<p class="grow" role="status" title={number(distance)}>
  {#if legs}
    <span class="figure">{timed ? minutesInWords(total('seconds')) : metresInWords(total('metres'))}</span>
    {#if timed}<span>{metresInWords(total('metres'))}</span>{/if}
    <span class="muted small exact">
      {unit === 'hops' ? '' : `${measured(distance, unit)} in `}{plural(hops, 'hop')}
    </span>
  {:else}
    <span class="figure wrap">{measured(distance, unit === 'hops' ? null : unit)}</span>
    <span class="muted">in {plural(hops, 'hop')}</span>
  {/if}
</p>

<style>
  .exact {
    display: block;
  }
</style>

<script lang="ts">
  import ShieldCheck from '@lucide/svelte/icons/shield-check';
  import type { Problem } from '../../shared/problem.ts';
  import type { RouteView } from '../../shared/views.ts';
  import { number } from '../../shared/words.ts';
  import Notice from '../ui/Notice.svelte';
  import Directions from './Directions.svelte';
  import RouteFigure from './RouteFigure.svelte';
  import Unreachable from './Unreachable.svelte';

  interface Props {
    route: RouteView | null;
    problem: Problem | null;
    unit: string | null;
    onkeep: () => void;
    onundo: () => void;
  }

  const { route, problem, unit, onkeep, onundo }: Props = $props();
</script>

<div class="stack padded">
  <h2>Moved route</h2>
  {#if problem}
    <Notice tone="warn">
      {problem.code === 'point-too-far'
        ? `No edge is within ${number(problem.limit ?? 0)} m of there.`
        : problem.message}
    </Notice>
  {:else if !route}
    <progress aria-label="Finding the route"></progress>
  {:else if route.distance === null}
    <Unreachable why={route.why} />
  {:else}
    <RouteFigure distance={route.distance} hops={route.hops.length - 1} legs={route.legs} {unit} />
    <p class="row muted small"><ShieldCheck />Certified. Keep it to save or export it.</p>
  {/if}
  <div class="row">
    <button class="primary" disabled={typeof route?.distance !== 'number'} onclick={onkeep}>Keep as a run</button>
    <button onclick={onundo}>Put it back</button>
  </div>
</div>
{#if route?.legs?.length}<Directions legs={route.legs} />{/if}

<script lang="ts">
  import type { Route } from '../../shared/answers.ts';
  import { number, plural } from '../../shared/words.ts';
  import { distanceInWords } from '../ui/format.ts';
  import { palette } from '../picture/palette.ts';

  interface Props {
    routes: readonly Route[];
    unit: string | null;
    focus: string | undefined;
    onfocus: (focus: string | undefined) => void;
  }

  const { routes, unit, focus, onfocus }: Props = $props();

  const shortest = $derived(new Set(routes.at(0)?.edges));
  const toggle = (wanted: string): void => onfocus(focus === wanted ? undefined : wanted);

  function against({ distance, edges, overlap }: Route): string {
    const extra = Number((distance - routes[0].distance).toPrecision(12));
    const shared =
      overlap === undefined
        ? Math.floor((100 * edges.filter((edge) => shortest.has(edge)).length) / edges.length)
        : Math.round(100 * overlap);
    return `${extra ? `+${distanceInWords(extra, unit)}` : 'as short'}, ${shared}% shared`;
  }
</script>

<div class="stack tight padded list">
  {#if routes.length > 0}
    <button aria-pressed={focus === 'ties'} onclick={() => toggle('ties')}>Show all equally short paths</button>
  {/if}
  <ul class="stack tight" aria-label="Routes">
    {#each routes as route, i (i)}
      <li>
        <button class="quiet route" aria-pressed={focus === String(i)} onclick={() => toggle(String(i))}>
          <span class="swatch" style:background={palette().routes[i % palette().routes.length]}></span>
          <span class="grow">
            <span class="clip" title={number(route.distance)}>
              <strong>{distanceInWords(route.distance, unit === 'hops' ? null : unit)}</strong> in {plural(
                route.edges.length,
                'hop',
              )}
            </span>
            <span class="clip small">{i === 0 ? 'shortest' : against(route)}</span>
          </span>
        </button>
      </li>
    {/each}
  </ul>
</div>

<style>
  .list {
    padding-top: 0;
    overflow: auto;
  }
  .route {
    width: 100%;
    padding-block: 4px;
    text-align: left;
  }
  .route .clip {
    display: block;
  }
  .swatch {
    flex: none;
    width: 16px;
    height: 5px;
    border-radius: 3px;
  }
</style>

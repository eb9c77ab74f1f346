<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import type { RunInfo } from '../../shared/runs.ts';
  import { bandOf, type MatrixAxis, type Range } from '../../shared/views.ts';
  import { costInWords, measured, number } from '../../shared/words.ts';
  import { inkOn, palette } from '../picture/palette.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import { short, titleOf } from '../ui/format.ts';
  import { shownIn } from '../picture/legend-key.ts';
  import Legend from '../picture/Legend.svelte';
  import Loaded from '../ui/Loaded.svelte';

  import MatrixOverview from './MatrixOverview.svelte';

  const { run, onopen }: { run: RunInfo; onopen: (source: string, target: string) => void } = $props();
  const MOVES: Partial<Record<string, [number, number]>> = {
    ArrowUp: [-1, 0],
    ArrowDown: [1, 0],
    ArrowLeft: [0, -1],
    ArrowRight: [0, 1],
  };
  /** With more, a cell has no room for its number. */
  const MOST_NUMBERED = 16;
  const unit = $derived(workbench.unitOf(run));
  /** Whether the cells are listed though there are more than fit. */
  let listing: boolean = $state(false);
  let row: number = $state(0);
  let column: number = $state(0);
  /** The one cell that Tab stops at; the arrow keys move it. */
  let cursor: readonly [number, number] = $state.raw([0, 0]);
  let pointed: string = $state('Click a cell to open its path.');
  const matrix = new Query('run.matrix', () => ({ run: run.id, row, column }));
  const finite = $derived(matrix.value?.cells.flat().filter((cell) => cell !== null) ?? []);
  const range: Range = $derived([Math.min(0, ...finite), Math.max(0, ...finite)]);

  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLElement }, r: number, c: number): void {
    const move = MOVES[event.key];
    if (!move) return;
    event.preventDefault();
    event.currentTarget
      .closest('tbody')
      ?.rows.item(Math.max(0, r + move[0]))
      ?.cells.item(c + move[1] + 1)
      ?.querySelector('button')
      ?.focus();
  }
</script>

{#snippet pager(name: string, { first, step, total, vertices }: MatrixAxis, go: (first: number) => void)}
  {@const turn = (by: number): void => {
    cursor = [0, 0];
    go(Math.max(0, first + by));
  }}
  <div class="row">
    <span>
      {name}
      {number(first + 1)}–{number(first + vertices.length)} <span class="muted">of {number(total)}</span>
    </span>
    <button class="icon" aria-label="Earlier {name}" disabled={first === 0} onclick={() => turn(-step)}>
      <ChevronLeft />
    </button>
    <button class="icon" aria-label="Later {name}" disabled={first + step >= total} onclick={() => turn(step)}>
      <ChevronRight />
    </button>
  </div>
{/snippet}

<Loaded query={matrix}>
  {#snippet children({ rows, columns, cells })}
    {@const fits = rows.total <= rows.step && columns.total <= columns.step}
    {#if !fits && !listing}
      <MatrixOverview
        {run}
        total={[rows.total, columns.total]}
        listed={[rows.step, columns.step]}
        onlist={(...first) => ([[row, column], listing] = [first, true])}
      />
    {:else}
      <div class="row bar padded">
        {#if !fits}<button onclick={() => (listing = false)}>Whole matrix</button>{/if}
        {@render pager('Sources', rows, (first) => (row = first))}
        {@render pager('Targets', columns, (first) => (column = first))}
        <p class="grow clip muted">{matrix.loading ? 'Solving…' : pointed}</p>
        <Legend key={{ title: 'Distance', unit: unit ?? costInWords(run.outcome), range, colours: palette().bands }} />
      </div>
      <div class="heat">
        <table aria-label="Distances from sources to targets" style:max-width="{170 + 64 * columns.vertices.length}px">
          <thead>
            <tr>
              <td></td>
              {#each columns.vertices as vertex, c (c)}<th scope="col">
                  <div class="clip">{titleOf(vertex)}</div>
                </th>{/each}
            </tr>
          </thead>
          <tbody>
            {#each rows.vertices as from, r (r)}
              <tr>
                <th scope="row" class="clip">{titleOf(from)}</th>
                {#each columns.vertices as to, c (c)}
                  {@const distance = cells[r][c]}
                  {@const words = `${titleOf(from)} ${run.settings.reverse ? 'from' : 'to'} ${titleOf(to)}: ${distance === null ? 'unreachable' : measured(distance, unit)}`}
                  {@const colour = distance === null ? null : palette().bands[bandOf(distance, range)]}
                  <td>
                    <button
                      aria-label={words}
                      tabindex={r === cursor[0] && c === cursor[1] ? 0 : -1}
                      style:background={colour ?? 'var(--sunken)'}
                      style:color={colour && inkOn(colour)}
                      onclick={() => onopen(from.id, to.id)}
                      onpointerenter={() => (pointed = words)}
                      onfocus={() => ([pointed, cursor] = [words, [r, c]])}
                      onkeydown={(event) => onkeydown(event, r, c)}
                    >
                      {distance !== null && columns.vertices.length <= MOST_NUMBERED
                        ? short(distance / shownIn(unit, range).size)
                        : ''}
                    </button>
                  </td>
                {/each}
              </tr>
            {/each}
          </tbody>
        </table>
      </div>
    {/if}
  {/snippet}
</Loaded>

<style>
  .bar {
    gap: 22px;
    padding-block: 8px;
  }
  .heat {
    flex: 1;
    padding: 0 16px 12px;
    overflow: auto;
  }
  table {
    table-layout: fixed;
    font-size: 0.82rem;
  }
  th,
  td {
    padding: 0;
    border: 0;
    vertical-align: middle;
  }
  thead td {
    width: 150px;
  }
  thead th {
    vertical-align: bottom;
  }
  thead div {
    max-height: 96px;
    margin: 0 auto 4px;
    rotate: 180deg;
    writing-mode: vertical-rl;
  }
  tbody th {
    padding-right: 8px;
    text-align: right;
  }
  td button {
    display: block;
    width: 100%;
    min-height: 20px;
    padding: 0;
    border-color: var(--page);
    font-size: inherit;
    font-weight: 400;
    border-radius: 3px;
  }
  td button:hover {
    border-color: var(--text);
  }
</style>

<!-- A whole matrix as a heat map. A click zooms in, until few enough cells are left to list. -->
<script lang="ts">
  import type { RunInfo } from '../../shared/runs.ts';
  import { bandOf, type MatrixView, type Range } from '../../shared/views.ts';
  import { costInWords, number, roughly } from '../../shared/words.ts';
  import Legend from '../picture/Legend.svelte';
  import { channelsOf, palette } from '../picture/palette.ts';
  import { Query } from '../state/query.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import { titleOf } from '../ui/format.ts';
  import Loaded from '../ui/Loaded.svelte';

  type Pair = [rows: number, columns: number];

  interface Props {
    run: RunInfo;
    total: Pair;
    /** How many the list of cells holds. */
    listed: Pair;
    onlist: (row: number, column: number) => void;
  }

  const { run, total, listed, onlist }: Props = $props();
  const ZOOM = 4;
  const HINT = 'Click to zoom in.';

  /** Each zoom so far. */
  let zooms: readonly { first: Pair; span: Pair }[] = $state.raw([]);
  let pointed: string = $state(HINT);
  const { first, span } = $derived(zooms.at(-1) ?? { first: [0, 0], span: total });
  const unit = $derived(workbench.unitOf(run));
  const matrix = new Query('run.matrix', () => ({ run: run.id, row: first[0], column: first[1], span }));
  const range: Range = $derived.by(() => {
    const finite = matrix.value?.cells.flat().filter((cell) => cell !== null) ?? [];
    return [finite.reduce((a, b) => Math.min(a, b), 0), finite.reduce((a, b) => Math.max(a, b), 0)];
  });

  function paint(canvas: HTMLCanvasElement): void {
    const cells = matrix.value?.cells ?? [[null]];
    const [image, colours] = [new ImageData(cells[0].length, cells.length), palette().bands.map(channelsOf)];
    cells.flat().forEach((cell, i) => cell !== null && image.data.set([...colours[bandOf(cell, range)], 255], 4 * i));
    Object.assign(canvas, { width: image.width, height: image.height }).getContext('2d')?.putImageData(image, 0, 0);
  }

  /** How far down and across the pointer is, from 0 to 1. A key presses the middle. */
  function sharesOf({
    offsetX,
    offsetY,
    detail,
    type,
    currentTarget,
  }: MouseEvent & { currentTarget: HTMLElement }): number[] {
    if (type === 'click' && detail === 0) return [0.5, 0.5];
    return [offsetY / currentTarget.clientHeight, offsetX / currentTarget.clientWidth].map((share) =>
      Math.max(0, Math.min(0.9999, share)),
    );
  }

  function point({ rows, columns, cells }: MatrixView, [down, across]: number[]): void {
    const [r, c] = [Math.floor(down * cells.length), Math.floor(across * cells[0].length)];
    const distance = cells[r][c] === null ? 'unreachable' : roughly(cells[r][c], unit);
    pointed = `${titleOf(rows.vertices[r])} ${run.settings.reverse ? 'from' : 'to'} ${titleOf(columns.vertices[c])}: ${distance}`;
  }

  function zoomIn(shares: number[]): void {
    const next = span.map((count, axis) => Math.min(count, Math.max(listed[axis], Math.ceil(count / ZOOM)))) as Pair;
    const start = next.map((count, axis) =>
      Math.max(0, Math.min(total[axis] - count, Math.round(first[axis] + shares[axis] * span[axis] - count / 2))),
    ) as Pair;
    if (next.every((count, axis) => count <= listed[axis])) onlist(...start);
    else zooms = [...zooms, { first: start, span: next }];
  }
</script>

<Loaded query={matrix}>
  {#snippet children(view)}
    <div class="row bar padded">
      <button disabled={zooms.length === 0} onclick={() => (zooms = zooms.slice(0, -1))}>Zoom out</button>
      <div class="grow">
        <p class="clip">
          {#each ['Sources', 'targets'] as name, axis (name)}
            {@const shown = [view.rows, view.columns][axis].vertices.length}
            {axis ? ' by ' : ''}{name}
            {number(first[axis] + 1)}–{number(first[axis] + span[axis])}
            {#if shown < span[axis]}<span class="muted">({number(shown)} of them drawn)</span>{/if}
          {/each}
        </p>
        <p class="clip muted">{matrix.loading ? 'Solving…' : pointed}</p>
      </div>
      <Legend key={{ title: 'Distance', unit: unit ?? costInWords(run.outcome), range, colours: palette().bands }} />
    </div>
    <button
      class="heat"
      aria-label="Zoom in on the matrix"
      onclick={(event) => zoomIn(sharesOf(event))}
      onpointermove={(event) => point(view, sharesOf(event))}
      onpointerleave={() => (pointed = HINT)}
    >
      <canvas {@attach paint}></canvas>
    </button>
  {/snippet}
</Loaded>

<style>
  .bar {
    gap: 22px;
    padding-block: 8px;
  }
  .heat {
    position: relative;
    flex: 1;
    margin: 0 16px 12px;
    padding: 0;
    border-radius: 0;
    background: var(--sunken);
    cursor: zoom-in;
  }
  canvas {
    position: absolute;
    width: 100%;
    height: 100%;
    image-rendering: pixelated;
    pointer-events: none;
  }
</style>

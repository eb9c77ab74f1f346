<script lang="ts">
  import { scaleLinear, scaleSymlog } from 'd3-scale';
  import type { Histogram } from '../../shared/views.ts';
  import { number } from '../../shared/words.ts';
  import { short } from './format.ts';

  interface Props {
    data: Histogram;
    /** What the bars count, and by what: "Vertices by distance". */
    title: string;
    height?: number;
    colour?: (value: number) => string;
  }

  const { data, title, height = 170, colour }: Props = $props();
  const MARGIN = { left: 42, right: 16, top: 8, bottom: 22 };
  let width: number = $state(300);

  const tallest = $derived(Math.max(1, ...data.counts));
  /** One bar that dwarfs the rest would hide them on an even scale. */
  const skewed = $derived(
    tallest > 100 && tallest > 0.8 * data.counts.reduce((sum, count) => sum + count, 0) && data.counts.length > 2,
  );
  const x = $derived(
    scaleLinear([data.edges[0], data.edges[data.edges.length - 1]], [MARGIN.left, width - MARGIN.right]),
  );
  const y = $derived(
    (skewed ? scaleSymlog() : scaleLinear()).domain([0, tallest]).range([height - MARGIN.bottom, MARGIN.top]),
  );
  const levels = $derived(
    skewed
      ? [1, 1e2, 1e4, 1e6, 1e8].filter((level) => level <= tallest)
      : y.ticks(3).filter((level) => Number.isInteger(level)),
  );
  const marks = $derived(x.ticks(Math.min(data.counts.length, width / 80)));
</script>

<figure class="stack tight" bind:clientWidth={width}>
  <figcaption class="row">
    <h2>{title}</h2>
    {#if skewed}<span class="muted small">log scale</span>{/if}
  </figcaption>
  <svg {width} {height} role="img" aria-label="{title}, from {number(x.domain()[0])} to {number(x.domain()[1])}">
    {#each levels as level (level)}
      <line x1={MARGIN.left} x2={width - MARGIN.right} y1={y(level)} y2={y(level)} />
      <text x={MARGIN.left - 6} y={y(level) + 4} text-anchor="end">{short(level)}</text>
    {/each}
    {#each data.counts as count, i (i)}
      {@const [from, to] = data.edges.slice(i, i + 2)}
      {@const span = x(to) - x(from)}
      <rect
        x={x(from)}
        y={y(count)}
        width={Math.max(0, span > 5 ? span - 1.5 : span)}
        height={y(0) - y(count)}
        style:fill={colour?.((from + to) / 2)}
      >
        <title>{number(from)} to under {number(to)}: {number(count)}</title>
      </rect>
    {/each}
    {#each marks as mark (mark)}
      <text x={x(mark)} y={height - 6} text-anchor="middle">{short(mark)}</text>
    {/each}
  </svg>
</figure>

<style>
  line {
    stroke: var(--line);
  }
  rect {
    fill: var(--accent);
  }
  text {
    fill: var(--muted);
    font-size: 11px;
  }
</style>

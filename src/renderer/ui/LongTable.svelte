<script lang="ts" generics="Row">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import { untrack } from 'svelte';
  import { trackOf, widestCell } from './column-widths.ts';
  import Edge from './Edge.svelte';
  import Notice from './Notice.svelte';
  import type { Pages, TableColumn } from './pages.svelte.ts';

  interface Props {
    label: string;
    pages: Pages<Row>;
    columns: readonly TableColumn<Row>[];
    /** The row that the keyboard is on; it is kept in view. */
    current?: number | null;
    sorted?: { by: string; descending: boolean };
    onsort?: (key: string) => void;
    /** A click, or Enter. */
    onopen?: (row: Row) => void;
  }

  let { label, pages, columns: offered, current = $bindable(null), sorted, onsort, onopen }: Props = $props();
  const id = $props.id();
  const ROW = 28;
  /** Browsers cap an element's height, so past this the scrollbar is scaled. */
  const TALLEST = 8_000_000;

  let scroller: HTMLElement | undefined = $state();
  let height: number = $state(0);
  let scrollTop: number = $state(0);
  const total = $derived(pages.total ?? 0);
  const room = $derived(Math.max(ROW, height - ROW));
  const tall = $derived(Math.min(TALLEST, total * ROW));
  const stretch = $derived(tall > room ? (total * ROW - room) / (tall - room) : 1);
  const top = $derived(Math.min(scrollTop, Math.max(0, tall - room)) * stretch);
  const first = $derived(Math.floor(top / ROW));
  const shown = $derived(Math.max(0, Math.min(total - first, Math.ceil(room / ROW) + 1)));
  const font = $derived(
    scroller ? `${getComputedStyle(scroller).fontSize} ${getComputedStyle(scroller).fontFamily}` : '',
  );
  /** By title. They only grow, so that scrolling does not shake the columns. */
  const widest: Partial<Record<string, number>> = $state({});
  const dragged: Partial<Record<string, number>> = $state({});
  const columns = $derived(offered.filter(({ title, optional }) => !optional || widest[title]));
  const tracks = $derived(
    columns
      .map((column) =>
        dragged[column.title] ? `${dragged[column.title]}px` : trackOf(column, widest[column.title] ?? 0, font),
      )
      .join(' '),
  );

  $effect(() => {
    const rows = Array.from({ length: shown }, (_, i) => pages.row(first + i)).filter((row) => row !== undefined);
    for (const column of offered)
      widest[column.title] = Math.max(untrack(() => widest[column.title]) ?? 0, widestCell(column, rows, font));
  });

  $effect(() => {
    const [source, from, to] = [pages, first, first + shown];
    untrack(() => void source.want(from, to));
  });

  $effect(() => {
    const at = current === null ? null : current * ROW;
    untrack(() => {
      if (at !== null && scroller) scroller.scrollTop = Math.max(Math.min(top, at), at + ROW - room) / stretch;
    });
  });

  function open(index: number | null): void {
    current = index;
    const row = index === null ? undefined : pages.row(index);
    if (row) onopen?.(row);
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.target !== scroller || total === 0) return;
    const leap = Math.floor(room / ROW);
    const moves: Partial<Record<string, number>> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: leap,
      PageUp: -leap,
      Home: -total,
      End: total,
    };
    const move = moves[event.key];
    if (event.key === 'Enter') open(current);
    else if (move === undefined) return;
    else current = Math.max(0, Math.min(total - 1, (current ?? first - 1) + move));
    event.preventDefault();
  }
</script>

<div
  class="table"
  role="grid"
  tabindex="0"
  aria-label={label}
  aria-rowcount={total + 1}
  aria-activedescendant={current !== null && current >= first && current < first + shown
    ? `${id}-${current}`
    : undefined}
  style:--tracks={tracks}
  bind:this={scroller}
  bind:clientHeight={height}
  onscroll={(event) => (scrollTop = event.currentTarget.scrollTop)}
  {onkeydown}
>
  <div class="line head" role="row" aria-rowindex={1}>
    {#each columns as { title, numeric, sort } (title)}
      {@const order = sort && sort === sorted?.by ? (sorted.descending ? 'descending' : 'ascending') : undefined}
      <div role="columnheader" class={{ numeric }} aria-label={title} aria-sort={order}>
        {#if sort}
          <button class="quiet" onclick={() => onsort?.(sort)}>
            {title}
            {#if order === 'ascending'}<ArrowUp />{:else if order}<ArrowDown />{/if}
          </button>
        {:else}<div class="clip">{title}</div>{/if}
        <Edge label="Column width" side="right" least={40} onresize={(width) => (dragged[title] = width)} />
      </div>
    {/each}
  </div>
  {#if total > 0}
    <div class="body" role="rowgroup" style:height="{tall}px">
      <div role="presentation" style:translate="0 {top / stretch - (top % ROW)}px">
        {#each Array.from({ length: shown }, (_, i) => first + i) as index (index)}
          {@const row = pages.row(index)}
          <!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus -->
          <div
            id="{id}-{index}"
            class="line"
            role="row"
            aria-rowindex={index + 2}
            aria-selected={index === current}
            onclick={() => open(index)}
          >
            {#each columns as { title, numeric, text, tip = text } (title)}
              <div role="gridcell" class={['clip', { numeric }]} title={row && tip(row)}>{row ? text(row) : ''}</div>
            {/each}
          </div>
        {/each}
      </div>
    </div>
  {/if}
</div>
{#if pages.problem}
  <div class="padded"><Notice tone="bad">{pages.problem.message}</Notice></div>
{:else if pages.total === null}
  <div class="below"><progress aria-label="Loading rows"></progress></div>
{:else if total === 0}
  <p class="below muted">Nothing matches.</p>
{/if}

<style>
  .table {
    flex: 1;
    min-height: 60px;
    overflow: auto;
    overflow-anchor: none;
    outline-offset: -2px;
  }
  .table:has(+ .below) {
    flex: none;
  }
  .body {
    overflow-y: clip;
  }
  .line {
    display: grid;
    grid-template-columns: var(--tracks);
    gap: 10px;
    align-items: center;
    height: 28px;
    padding: 0 16px;
    cursor: pointer;
  }
  .body .line:hover {
    background: var(--sunken);
  }
  .body .line[aria-selected='true'] {
    background: var(--accent-soft);
  }
  .head {
    position: sticky;
    z-index: 1;
    top: 0;
    border-block: 1px solid var(--line);
    color: var(--muted);
    background: var(--surface);
    cursor: default;
  }
  .head > * {
    position: relative;
    min-width: 0;
  }
  .head button {
    max-width: 100%;
    overflow: hidden;
    min-height: 24px;
    padding: 0;
    outline-offset: -2px;
  }
  .below {
    padding: 0 16px 16px;
  }
</style>

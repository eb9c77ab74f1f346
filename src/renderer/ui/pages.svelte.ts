import { SvelteMap } from 'svelte/reactivity';
import type { Problem } from '../../shared/problem.ts';
import type { Page } from '../../shared/views.ts';
import { problemOf } from '../state/engine.ts';

const PAGE_ROWS = 100;
const KEPT_PAGES = 20;

export interface TableColumn<Row> {
  readonly title: string;
  readonly text: (row: Row) => string;
  /** What pointing at a cell shows, in place of its text. */
  readonly tip?: (row: Row) => string;
  /** Left out until a row has text for it. */
  readonly optional?: boolean;
  readonly numeric?: boolean;
  /** Its key for sorting, if it can be sorted by. */
  readonly sort?: string;
}

/** The rows of a long table, fetched a page at a time round where the user is looking. */
export class Pages<Row> {
  total: number | null = $state(null);
  problem: Problem | null = $state.raw(null);
  private readonly pages = new SvelteMap<number, readonly Row[]>();
  private readonly fetch: (range: { offset: number; limit: number }) => Promise<Page<Row>>;
  private wanted: number[] = [];
  private busy = false;

  constructor(fetch: Pages<Row>['fetch']) {
    this.fetch = fetch;
  }

  row(index: number): Row | undefined {
    return this.pages.get(Math.floor(index / PAGE_ROWS))?.[index % PAGE_ROWS];
  }

  async want(first: number, last: number): Promise<void> {
    this.wanted = [first, last].map((index) => Math.floor(index / PAGE_ROWS));
    if (this.busy) return;
    this.busy = true;
    try {
      for (let page = this.missing(); page !== undefined; page = this.missing()) {
        const { total, rows } = await this.fetch({ offset: page * PAGE_ROWS, limit: PAGE_ROWS });
        for (const old of this.pages.keys()) if (this.pages.size >= KEPT_PAGES) this.pages.delete(old);
        this.pages.set(page, rows);
        this.total = total;
      }
    } catch (error) {
      this.problem = problemOf(error);
    }
    this.busy = false;
  }

  private missing(): number | undefined {
    return this.wanted.find((page) => !this.pages.has(page));
  }
}

/** Rows that are all here already. */
export const pagesOf = <Row>(rows: readonly Row[]): Pages<Row> =>
  new Pages(({ offset, limit }) => Promise.resolve({ total: rows.length, rows: rows.slice(offset, offset + limit) }));

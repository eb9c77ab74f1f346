/** Certified searches from a few vertices at a time, which leave the distances to the sites in a table. */
import { CatchmentChecker } from '../certificate/catchment.ts';
import { clusterChecker } from '../certificate/cluster.ts';
import type { Effort } from '../contract/work.ts';
import type { SearchVertex } from '../graph/numbering.ts';
import { searchIn, type Bounds } from '../local/search.ts';
import { searchCutoff, type QueryGraph } from '../places/query-graph.ts';
import { CertificateFailure } from '../support/errors.ts';
import { ClusterSearch, type ClusterMemory } from './cluster-search.ts';
import { Sites, SiteTable } from './sites.ts';

export interface Running extends Effort {
  readonly checkpoint: () => void;
}

export class SiteSearcher {
  private readonly query: QueryGraph;
  private readonly amounts: Float64Array;
  /** In the graph's unit. */
  private readonly cutoff: number;
  private readonly checker: CatchmentChecker;
  private readonly cluster?: { search: ClusterSearch; check: ReturnType<typeof clusterChecker> };
  private made?: { sites: Sites; table: SiteTable };
  /** For each vertex, how many virtual edges lead from it to sites. */
  private linked?: Float64Array;

  constructor(query: QueryGraph, amounts: Float64Array, cutoff: number, memory?: ClusterMemory) {
    [this.query, this.amounts, this.cutoff] = [query, amounts, searchCutoff(query, cutoff)];
    this.checker = new CatchmentChecker(query.graph);
    if (memory) this.cluster = { search: new ClusterSearch(memory), check: clusterChecker(memory) };
  }

  /** How many searches can run as one. */
  get lanes(): number {
    return this.cluster?.search.lanes.count ?? 1;
  }

  /** They are made when first needed, as `totals` does without them. */
  get found(): { sites: Sites; table: SiteTable } {
    if (this.made) return this.made;
    const sites = new Sites(this.query, this.amounts);
    return (this.made = { sites, table: new SiteTable(sites.members.length) });
  }

  /** Where there are no points: the sum of the amounts within reach of each start. Null unless they can run as one. */
  totals(starts: readonly SearchVertex[], running: Running): Float64Array | null {
    return this.runTogether(starts, running)?.totals() ?? null;
  }

  /** Fills the table, with a column for each start. With `nearest`, a column is right only for so many of its nearest. */
  search(starts: readonly SearchVertex[], running: Running, nearest?: number): void {
    this.found.table.clear(starts.length);
    const together = this.runTogether(starts, running);
    if (together) {
      const { rows, vertices, distances, lanes } = together;
      return this.enter({ count: rows, vertices, distances }, lanes.count, [0, starts.length]);
    }
    starts.forEach((start, column) =>
      nearest ? this.searchNearest(start, column, nearest, running) : this.searchAlone(start, column, {}, running),
    );
  }

  /** `distances` has `stride` numbers for each vertex, of which the first go to the table's columns from `first` up to `end`. */
  private enter(
    { count, vertices, distances }: { count: number; vertices: Uint32Array; distances: Float64Array | Int32Array },
    stride: number,
    [first, end]: readonly [number, number],
  ): void {
    const { sites, table } = this.found;
    const { offsets, heads, weights } = sites;
    const { factor } = this.query;
    const cutoff = stride > 1 && this.cluster ? this.cluster.search.lanes.cutoff : this.cutoff;
    for (let i = 0; i < count; i++) {
      for (let edge = offsets[vertices[i]]; edge < offsets[vertices[i] + 1]; edge++) {
        const at = table.rowOf(heads[edge]) * table.width;
        const { cells } = table;
        for (let column = first, from = stride * i; column < end; column++, from++) {
          const distance = factor * distances[from] + weights[edge];
          if (distances[from] <= cutoff && distance < cells[at + column]) cells[at + column] = distance;
        }
      }
    }
  }

  /** Times a search and its check. The search gives null if it gave up. */
  private certified(
    start: SearchVertex,
    { timings, checkpoint }: Running,
    search: () => (() => string | null) | null,
  ): boolean {
    checkpoint();
    const started = performance.now();
    const check = search();
    const solved = performance.now();
    const fault = check?.();
    if (fault) throw new CertificateFailure(`The search from number ${start + 1} failed its certificate: ${fault}.`);
    timings.solveMs += solved - started;
    timings.certifyMs += performance.now() - solved;
    return check !== null;
  }

  private runTogether(starts: readonly SearchVertex[], running: Running): ClusterSearch | null {
    if (!this.cluster || starts.length === 0 || starts.length > this.lanes) return null;
    const { search, check } = this.cluster;
    const sources = Uint32Array.from(starts);
    const finished = this.certified(starts[0], running, () => {
      const done = search.run(sources, running.checkpoint);
      running.work.relaxed += search.relaxed * starts.length;
      return done ? () => check(sources, search.rows) : null;
    });
    return finished ? search : null;
  }

  /** Gives the distance up to which it has found everything. */
  private searchAlone(start: SearchVertex, column: number, bounds: Partial<Bounds>, running: Running): number {
    const search = searchIn(this.query.graph);
    const { enough, cutoff = this.cutoff } = bounds;
    let radius = cutoff;
    this.certified(start, running, () => {
      search.run(start, { cutoff, enough, targets: null, checkpoint: running.checkpoint });
      running.work.relaxed += search.relaxed;
      const met = enough && search.vertices.subarray(0, search.count).filter((v) => enough.amounts[v] > 0).length;
      if (enough && met !== undefined && met >= enough.count) radius = search.distances[search.count - 1];
      return () => this.checker.check(start, search, radius, null);
    });
    this.enter(search, 1, [column, column + 1]);
    return radius;
  }

  /** A site may lie well beyond the vertex that leads to it, so the search goes on as far as the last site that counts. */
  private searchNearest(start: SearchVertex, column: number, nearest: number, running: Running): void {
    const { sites, table } = this.found;
    const { offsets } = sites;
    const amounts = (this.linked ??= new Float64Array(offsets.length - 1).map((_, v) => offsets[v + 1] - offsets[v]));
    for (let count = nearest; ; count *= 2) {
      const radius = this.searchAlone(start, column, { enough: { amounts, count } }, running);
      const found = table.sites.map((site, row) => ({ site, distance: table.cells[row * table.width + column] }));
      let missing = nearest;
      const last = found
        .filter(({ distance }) => distance < Infinity)
        .sort((a, b) => a.distance - b.distance)
        .find(({ site }) => (missing -= sites.members[site].length) <= 0);
      const needed = Math.min(this.cutoff, searchCutoff(this.query, last?.distance ?? Infinity));
      if (needed <= radius) return;
      if (last) return void this.searchAlone(start, column, { cutoff: needed }, running);
    }
  }
}

/** One thread's share of an access job: what lies within reach of each source of a slice. */
import { noWork } from '../contract/work.ts';
import { NONE } from '../graph/graph.ts';
import type { Place, Places, SearchVertex } from '../graph/numbering.ts';
import { leavingOf, locationOf, type QueryGraph } from '../places/query-graph.ts';
import type { SliceWorker } from '../places/slices.ts';
import { noTimings } from '../support/timings.ts';
import type { ClusterMemory } from './cluster-search.ts';
import { SiteSearcher, type Running } from './searcher.ts';

/** The share of an opportunity that counts, by its distance over the decay's length. */
export const DECAYS = {
  step: () => 1,
  linear: (ratio) => Math.max(0, 1 - ratio),
  exponential: (ratio) => 2 ** -ratio,
  gaussian: (ratio) => 2 ** -(ratio * ratio),
} satisfies Record<string, (ratio: number) => number>;

export type Decay = keyof typeof DECAYS;

/** Distances are in the unit of the query's places. Weights must not be negative. */
export interface AccessJob {
  readonly query: QueryGraph;
  /** What there is at each place; never negative. */
  readonly amounts: Float64Array;
  readonly cutoff: number;
  readonly decay: Decay;
  readonly decayLength: number;
  /** How many of the nearest places that have an amount to list, in place of a total. */
  readonly nearest?: number;
  /**
   * In place of the one total: a total of each of these kinds of opportunity within each of these cutoffs, from the same
   * search. `amounts` must then be above 0 wherever one of them is, and `cutoff` must be the greatest.
   */
  readonly breakdown?: {
    readonly kinds: readonly Float64Array[];
    readonly cutoffs: readonly { readonly cutoff: number; readonly decayLength: number }[];
  };
}

/**
 * How many numbers a job gives for each source. They are its totals, kind by kind; or the distances to its nearest and then those
 * places, which are infinite and `NONE` where it has too few. Of equally near places the lowest comes first.
 */
export const resultWidth = ({ nearest, breakdown }: Pick<AccessJob, 'nearest' | 'breakdown'>): number =>
  nearest ? 2 * nearest : breakdown ? breakdown.kinds.length * breakdown.cutoffs.length : 1;

export interface AccessSlice {
  readonly sources: Places;
  /** For each source. Those of one group lie close together, and may share a search. */
  readonly groups: Uint32Array;
}

/** The sources of a slice from `first` on that can share their searches, and where those start. */
function packFrom(
  query: QueryGraph,
  { sources, groups }: AccessSlice,
  first: number,
  lanes: number,
): [end: number, starts: SearchVertex[]] {
  const starts: SearchVertex[] = [];
  let end = first;
  for (; end < sources.length && groups[end] === groups[first]; end++) {
    const more = leavingOf(query, sources[end]).filter(({ vertex }) => !starts.includes(vertex));
    if (end > first && more.length > 0 && starts.length + more.length > lanes) break;
    for (const { vertex } of more) starts.push(vertex);
  }
  return [end, starts];
}

class Accessibility {
  private readonly job: AccessJob;
  private readonly searcher: SiteSearcher;
  /** One source's distance to the site of each row of the table. */
  private distances = new Float64Array();
  /** For each kind of opportunity, its amount at each site. */
  private kindsBySite?: readonly Float64Array[];

  constructor(job: AccessJob, memory?: ClusterMemory) {
    this.job = job;
    this.searcher = new SiteSearcher(job.query, job.amounts, job.cutoff, memory);
  }

  /** `resultOf` gives the room for the numbers of the source at a position. */
  solve(slice: AccessSlice, resultOf: (position: number) => Float64Array, running: Running): void {
    const { job, searcher } = this;
    const { query, decay, nearest } = job;
    const { sources } = slice;
    for (let first = 0; first < sources.length;) {
      const [end, starts] = packFrom(query, slice, first, searcher.lanes);
      const totals = !query.points && !job.breakdown && decay === 'step' ? searcher.totals(starts, running) : null;
      if (!totals) searcher.search(starts, running, nearest);
      for (let i = first; i < end; i++) {
        const result = resultOf(i);
        if (totals) result[0] = totals[starts.indexOf(leavingOf(query, sources[i])[0].vertex)];
        else if (i > first && locationOf(query, sources[i]) === locationOf(query, sources[i - 1]))
          result.set(resultOf(i - 1));
        else if (nearest) this.listNearest(sources[i], starts, nearest, result);
        else this.addUp(sources[i], starts, result);
      }
      first = end;
    }
  }

  private distancesFrom(source: Place, starts: readonly SearchVertex[]): Float64Array {
    const { sites, table } = this.searcher.found;
    const direct: [row: number, distance: number][] = [];
    sites.links.alongEdge(source, (site, distance) => direct.push([table.rowOf(site), distance]));
    const { cells, width } = table;
    if (this.distances.length < table.sites.length) this.distances = new Float64Array(2 * table.sites.length);
    const distances = this.distances.subarray(0, table.sites.length).fill(Infinity);
    for (const { vertex, weight } of leavingOf(this.job.query, source)) {
      for (let row = 0, at = starts.indexOf(vertex); row < distances.length; row++, at += width)
        if (weight + cells[at] < distances[row]) distances[row] = weight + cells[at];
    }
    for (const [row, distance] of direct) distances[row] = Math.min(distances[row], distance);
    return distances;
  }

  private addUp(source: Place, starts: readonly SearchVertex[], result: Float64Array): void {
    const { job } = this;
    const distances = this.distancesFrom(source, starts);
    const { sites, table } = this.searcher.found;
    const share: (ratio: number) => number = DECAYS[job.decay];
    let at = 0;
    for (const amounts of (this.kindsBySite ??= job.breakdown?.kinds.map((kind) => sites.sumsOf(kind)) ?? [
      sites.amounts,
    ])) {
      for (const { cutoff, decayLength } of job.breakdown?.cutoffs ?? [job]) {
        let total = 0;
        for (let row = 0; row < distances.length; row++) {
          const distance = distances[row];
          if (distance <= cutoff && distance < Infinity)
            total += amounts[table.sites[row]] * share(distance / decayLength);
        }
        result[at++] = total;
      }
    }
  }

  private listNearest(source: Place, starts: readonly SearchVertex[], count: number, result: Float64Array): void {
    const distances = this.distancesFrom(source, starts);
    const { sites, table } = this.searcher.found;
    const found = table.sites
      .flatMap((site, row) => sites.members[site].slice(0, count).map((place) => ({ place, distance: distances[row] })))
      .filter(({ distance }) => distance <= this.job.cutoff && distance < Infinity)
      .sort((a, b) => a.distance - b.distance || a.place - b.place);
    for (let rank = 0; rank < count; rank++) {
      result[rank] = found.at(rank)?.distance ?? Infinity;
      result[count + rank] = found.at(rank)?.place ?? NONE;
    }
  }
}

/** A source's result is that of each job in turn. A job has a memory if its searches are to run in clusters. */
export function accessWorker(
  jobs: readonly (AccessJob & { readonly memory?: ClusterMemory })[],
): SliceWorker<AccessSlice> {
  const solvers = jobs.map((job) => new Accessibility(job, job.memory));
  const width = resultWidth(jobs[0]);
  return (slice, checkpoint) => {
    const [work, timings] = [noWork(), noTimings()];
    const results = new Float64Array(slice.sources.length * jobs.length * width);
    solvers.forEach((solver, job) => {
      const startOf = (position: number): number => (position * jobs.length + job) * width;
      solver.solve(slice, (i) => results.subarray(startOf(i), startOf(i) + width), { work, timings, checkpoint });
    });
    return { results, work, timings };
  };
}

/** Where helpers find `accessWorker`. */
export const ACCESS_MODULE = import.meta.url;

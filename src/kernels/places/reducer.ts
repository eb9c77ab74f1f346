/**
 * A reducer makes something smaller of each source's distances: totals over all sources, a result for each, or both.
 * Each batch is reduced from zero, and batches are merged in order. So the answer is the same to the last bit wherever
 * each batch was solved, and wherever a run was stopped.
 */
import type { Host, Kernel } from '../contract/kernel.ts';
import type { Sweeper } from '../contract/rows.ts';
import type { Effort } from '../contract/work.ts';
import type { Place, Places } from '../graph/numbering.ts';
import type { PathsFrom, PlaceRow } from './paths-from.ts';
import type { QueryGraph } from './query-graph.ts';
import { placeRows, searchesFor, type PlaceCycle } from './searches.ts';

export interface Reduced {
  /** How many sources it covers. */
  readonly sources: number;
  readonly totals: Float64Array;
  /** The numbers of each source, one source after another. */
  readonly results: Float64Array;
}

/** What a sweep gives back, a piece at a time. */
export type SweepResult = PlaceRow | Reduced | PlaceCycle;

export interface ReducerRequest<Data = unknown> extends Effort {
  readonly query: QueryGraph;
  /** What the question gave it. It goes to a queue's workers too, so it is plain data and typed arrays. */
  readonly data: Data;
  /** The sources that are left, and how many came before them. */
  readonly sources: Places;
  readonly first: number;
  readonly cutoff: number;
  /** How many sources make a batch. */
  readonly batch: number;
  readonly host: Host;
  /** Solves on the run's kernel. */
  readonly solver: Pick<Sweeper, 'rows' | 'share'>;
  /** A place's id, for messages. */
  readonly name: (place: Place) => string;
  /** Hears how many of the sources are done, within a batch too. */
  readonly progress: (sources: number) => void;
}

export interface Reducer<Data = unknown> {
  /** By which a worker on a queue finds it. */
  readonly name: string;
  readonly totals?: { readonly length: (query: QueryGraph) => number; readonly merge: 'sum' | 'max' };
  /** Its own work for each arc and source, beyond solving. */
  readonly nanoseconds: number;
  /** The kernel that it searches with by itself, if it reads no rows. */
  readonly kernel?: Kernel;
  /** It reads the distances on the cores that solved them, so a GPU would only leave those idle. */
  readonly onEveryCore?: boolean;
  batches(request: ReducerRequest<Data>): AsyncGenerator<Reduced | PlaceCycle>;
}

export const totalsLength = ({ totals }: Pick<Reducer, 'totals'>, query: QueryGraph): number =>
  totals?.length(query) ?? 0;

export function mergeTotals(merge: 'sum' | 'max' | undefined, into: Float64Array, part: Float64Array): void {
  if (merge === 'max') for (let i = 0; i < into.length; i++) into[i] = Math.max(into[i], part[i]);
  else for (let i = 0; i < into.length; i++) into[i] += part[i];
}

export function concatenated(parts: readonly ArrayLike<number>[]): Float64Array {
  const whole = new Float64Array(parts.reduce((sum, { length }) => sum + length, 0));
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}

/** The paths from each of a request's sources. Without `distances`, only their summaries can be read. */
export const pathsOf = (request: ReducerRequest, distances: boolean): AsyncGenerator<PathsFrom | PlaceCycle> =>
  placeRows(searchesFor(request.query, { ...request, distances }), request.solver, request) as AsyncGenerator<
    PathsFrom | PlaceCycle
  >;

/** Adds one source to `totals` and `results`. `position` counts the sources of the whole run. */
type AddRow = (paths: PathsFrom, totals: Float64Array, results: number[], position: number) => void;

/** A reducer that takes one row at a time. `reads` is whether it looks past a row's summary. */
export function rowReducer<Data>(
  { reads, ...facts }: Pick<Reducer, 'name' | 'totals'> & { readonly reads: boolean },
  begin: (request: ReducerRequest<Data>) => AddRow,
): Reducer<Data> {
  return {
    ...facts,
    nanoseconds: reads ? 4 : 0,
    async *batches(request) {
      const { query, sources, first, batch } = request;
      const add = begin(request);
      let totals: Float64Array | null = null;
      let [done, results] = [0, new Array<number>()];
      for await (const paths of pathsOf(request, reads)) {
        if ('witness' in paths) return void (yield paths);
        add(paths, (totals ??= new Float64Array(totalsLength(facts, query))), results, first + done);
        request.progress(++done);
        if (done % batch !== 0 && done < sources.length) continue;
        yield { sources: done % batch || batch, totals, results: Float64Array.from(results) };
        [totals, results] = [null, []];
      }
    },
  };
}

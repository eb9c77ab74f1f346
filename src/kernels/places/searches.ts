/** Turns a request about places into searches between vertices, and the searches' rows into a row for each place. */
import type { CycleWitness } from '../certificate/cycle.ts';
import {
  reader,
  type CycleFound,
  type DistanceRow,
  type PathFinder,
  type Sweeper,
  type SweepRequest,
} from '../contract/rows.ts';
import { spreader } from '../contract/sparse.ts';
import { summarise } from '../contract/summary.ts';
import type { Effort } from '../contract/work.ts';
import { startOf } from '../graph/copies.ts';
import type { Place, Places, SearchVertex, SearchVertices } from '../graph/numbering.ts';
import { localPaths } from '../local/paths.ts';
import { pathOfArcs, type Path } from '../paths/recover.ts';
import { PathsFrom, type PlaceRow, type Search } from './paths-from.ts';
import {
  arrivingAt,
  connect,
  inPlaces,
  isPoint,
  leavingOf,
  pathOf,
  searchCutoff,
  type Between,
  type QueryGraph,
} from './query-graph.ts';
import { TargetLinks } from './target-links.ts';

/** Points near each other share their searches, as long as these hold no more distances than this. */
const REMEMBERED_DISTANCES = 2 ** 22;

export interface PlaceRequest {
  readonly sources: Places;
  /** In the unit of places. */
  readonly cutoff: number;
  /** The only places that need be reached: all of them from each source, or if `paired` the one at its position. */
  readonly targetSet?: { readonly targets: Places; readonly paired: boolean };
  /** Whether rows will be read, and the only columns that will be, where that is known. */
  readonly distances?: boolean;
  /** Every vertex is solved even for a set of targets, so that a tree of paths can be grown. */
  readonly trees?: boolean;
  readonly columns?: Places | null;
}

/** Ends a sweep. The witness leads from `start`, which is the source or a vertex beside it. */
export interface PlaceCycle {
  readonly source: Place;
  readonly start: SearchVertex;
  readonly witness: CycleWitness;
}

type Solved = AsyncIterator<DistanceRow | CycleFound>;

export interface Searches extends Omit<SweepRequest, 'work' | 'timings'> {
  /** Takes the rows of these searches. `findPath` is the kernel's, if it has one. Without a set of targets, each is a `PathsFrom`. */
  rows(solved: Solved, findPath?: () => PathFinder | undefined): AsyncGenerator<PlaceRow | PlaceCycle>;
}

export function searchesFor(query: QueryGraph, request: PlaceRequest): Searches {
  const { targetSet } = request;
  if (request.trees) return toEveryPlace(query, { ...request, distances: true });
  if (!query.points) return betweenVertices(query, request);
  // A kernel for targets finds paths by searches of its own, which need weights that are not negative.
  if (!targetSet || query.facts.min < 0) return toEveryPlace(query, request);
  return (targetSet.paired ? pairsOfPlaces : matrixOfPlaces)(query, request, targetSet.targets);
}

async function nextOf(solved: Solved): Promise<DistanceRow | CycleFound> {
  const next = await solved.next();
  if (next.done) throw new Error('A sweep ended before its last source.');
  return next.value;
}

function betweenVertices(query: QueryGraph, request: PlaceRequest): Searches {
  const { sources, cutoff, targetSet, distances = false, columns } = request;
  const { graph } = query;
  return {
    sources: graph.copies ? Uint32Array.from(sources, (v) => startOf(graph, v)) : (sources as Uint32Array),
    cutoff,
    targetSet: targetSet && { ...targetSet, targets: asVertices(targetSet.targets) },
    distances,
    columns: columns && asVertices(columns),
    async *rows(solved) {
      for (const source of sources) {
        const row = await nextOf(solved);
        if ('witness' in row) return void (yield { source, start: row.source, witness: row.witness });
        if (!targetSet) yield new PathsFrom(query, source, cutoff, [row]);
        else {
          const pathTo: PlaceRow['pathTo'] = (target, column = 0) => {
            const path = row.path?.(column);
            return path ? inPlaces(query, source === target ? pathOfArcs(graph, row.source, []) : path) : null;
          };
          yield { source, summary: row.summary, read: () => row.read(), pathTo };
        }
      }
    },
  };
}

/**
 * Goes through the sources with the searches that each needs, and remembers up to `most` of those. It is gone through
 * once to list the searches and once to use their rows, and forgets the same ones both times.
 */
function* withMemory<Held>(
  query: QueryGraph,
  sources: Places,
  most: number,
): Generator<[source: Place, starts: SearchVertex[], held: Map<SearchVertex, Held>]> {
  const held = new Map<SearchVertex, Held>();
  for (const source of sources) {
    const starts = leavingOf(query, source).map(({ vertex }) => vertex);
    if (held.size >= most && !starts.every((start) => held.has(start))) held.clear();
    yield [source, starts, held];
  }
}

/** The searches that these sources need, and a way to get each source with what `hold` keeps of its own. */
function sharedSearches<Held>(
  query: QueryGraph,
  sources: Places,
  columns: number,
  hold: (row: DistanceRow) => Held,
): [Uint32Array, (solved: Solved) => AsyncGenerator<[Place, Held[]] | PlaceCycle>] {
  const most = REMEMBERED_DISTANCES / (columns + 32);
  const needed: number[] = [];
  for (const [, starts, held] of withMemory<null>(query, sources, most))
    for (const start of starts) if (!held.has(start) && held.set(start, null)) needed.push(start);
  async function* bySource(solved: Solved): AsyncGenerator<[Place, Held[]] | PlaceCycle> {
    for (const [source, starts, held] of withMemory<Held>(query, sources, most)) {
      const own: Held[] = [];
      for (const start of starts) {
        let search = held.get(start);
        if (search === undefined) {
          const row = await nextOf(solved);
          if ('witness' in row) return void (yield { source, start, witness: row.witness });
          held.set(start, (search = hold(row)));
        }
        own.push(search);
      }
      yield [source, own];
    }
  }
  return [Uint32Array.from(needed), bySource];
}

function toEveryPlace(query: QueryGraph, { sources, cutoff, targetSet, distances = false }: PlaceRequest): Searches {
  const { vertices } = query.graph;
  const reads = distances || targetSet !== undefined || sources.some((source) => isPoint(query, source));
  const spreaders: ReturnType<typeof spreader>[] = [];
  const [needed, bySource] = sharedSearches(query, sources, vertices, (row): Search => {
    const { summary, sparse } = row;
    return { summary, sparse, read: reads && !sparse ? reader(row.read().slice()) : row.read };
  });
  // Each of a source's searches is spread over an array of its own, so that reading one does not wipe another.
  const spread = (search: Search, i: number): Search => {
    const { sparse } = search;
    return sparse ? { ...search, read: (some) => reader((spreaders[i] ??= spreader(vertices))(sparse))(some) } : search;
  };
  return {
    sources: needed,
    cutoff: searchCutoff(query, cutoff),
    distances: reads,
    async *rows(solved) {
      let position = 0;
      for await (const next of bySource(solved)) {
        if ('witness' in next) return void (yield next);
        const paths = new PathsFrom(query, next[0], cutoff, next[1].map(spread));
        if (!targetSet) yield paths;
        else {
          const { targets, paired } = targetSet;
          const cells = paths.read(paired ? targets.slice(position, ++position) : targets);
          yield { ...rowOf(query, paths.source, cells.slice(), (target) => paths.pathTo(target)), whole: paths };
        }
      }
    },
  };
}

const rowOf = (query: QueryGraph, source: Place, cells: Float64Array, pathTo: PlaceRow['pathTo']): PlaceRow => ({
  source,
  summary: summarise(cells, query.facts),
  read: () => cells,
  pathTo,
});

/** Finds the path from a source to one of its targets. A source's searches each have a finder, which keeps its last tree. */
function pathFinder(query: QueryGraph, cutoff: number, findPath?: () => PathFinder | undefined) {
  const finders: PathFinder[] = [];
  return (source: Place, target: Place, between: Between): Path | null => {
    const connection = connect(query, source, target, between);
    return pathOf(
      query,
      source,
      target,
      connection && connection.distance <= cutoff ? connection : null,
      (search, from, to) =>
        (findPath?.() ?? (finders[search] ??= localPaths(query.graph)))(from, to, between(search, to)),
    );
  };
}

function matrixOfPlaces(query: QueryGraph, { sources, cutoff }: PlaceRequest, targets: Places): Searches {
  const links = new TargetLinks(query, targets);
  const [needed, bySource] = sharedSearches(query, sources, links.vertices.length, (row) => row.read().slice());
  return {
    sources: needed,
    cutoff: searchCutoff(query, cutoff),
    targetSet: { targets: links.vertices, paired: false },
    distances: true,
    columns: links.vertices,
    async *rows(solved, findPath) {
      const pathBetween = pathFinder(query, cutoff, findPath);
      for await (const next of bySource(solved)) {
        if ('witness' in next) return void (yield next);
        const [source, searches] = next;
        const between: Between = (search, v) => searches[search][links.slotOf.get(v) ?? 0];
        yield rowOf(query, source, links.distances(source, searches, cutoff), (to) => pathBetween(source, to, between));
      }
    },
  };
}

/** A pair of places is a pair of vertices for each leaving edge of one and each arriving edge of the other. */
function pairsOfPlaces(query: QueryGraph, { sources, cutoff }: PlaceRequest, targets: Places): Searches {
  const [starts, ends]: number[][] = [[], []];
  sources.forEach((source, pair) => {
    const arrivals = arrivingAt(query, targets[pair]);
    for (const leaving of leavingOf(query, source))
      for (const { vertex } of arrivals) ends[starts.push(leaving.vertex) - 1] = vertex;
  });
  const columns = Uint32Array.from(ends);
  return {
    sources: Uint32Array.from(starts),
    cutoff: searchCutoff(query, cutoff),
    targetSet: { targets: columns, paired: true },
    distances: true,
    columns,
    async *rows(solved, findPath) {
      const pathBetween = pathFinder(query, cutoff, findPath);
      for (const [pair, source] of sources.entries()) {
        const target = targets[pair];
        const arrivals = arrivingAt(query, target).map(({ vertex }) => vertex);
        const found: number[] = [];
        for (let left = leavingOf(query, source).length * arrivals.length; left > 0; left--) {
          const row = await nextOf(solved);
          if ('witness' in row) throw new Error('A graph with no negative weight has a negative cycle.');
          found.push(row.read()[0]);
        }
        const between: Between = (search, v) => found[search * arrivals.length + arrivals.indexOf(v)];
        const distance = connect(query, source, target, between)?.distance ?? Infinity;
        const cell = Float64Array.of(distance <= cutoff ? distance : Infinity);
        yield rowOf(query, source, cell, () => pathBetween(source, target, between));
      }
    },
  };
}

/** The rows for the places, from whatever solves the searches. */
export async function* placeRows(
  searches: Searches,
  solver: Pick<Sweeper, 'rows' | 'findPath'>,
  effort: Effort,
): AsyncGenerator<PlaceRow | PlaceCycle> {
  const { sources, cutoff, targetSet, distances, columns } = searches;
  const solved = solver.rows({
    sources,
    cutoff,
    targetSet,
    distances,
    columns,
    work: effort.work,
    timings: effort.timings,
  });
  try {
    yield* searches.rows(solved, () => solver.findPath);
  } finally {
    // The solver adds up its times as it ends.
    await solved.return(undefined);
  }
}

/** Places that are no points have the same numbers in the searched graph. */
function asVertices(places: Uint32Array): SearchVertices {
  return places;
}

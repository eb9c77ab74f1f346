/** The service area of each source and band. The run's kernel finds the distances, and every core draws outlines. */
import type { Sparse } from '../contract/sparse.ts';
import { noWork } from '../contract/work.ts';
import type { EdgeTags } from '../graph/graph.ts';
import type { Place } from '../graph/numbering.ts';
import { toCentimetres } from '../maps/geodesy.ts';
import type { Position } from '../maps/geography.ts';
import type { PathsFrom } from '../places/paths-from.ts';
import type { QueryGraph } from '../places/query-graph.ts';
import { concatenated, pathsOf, type Reducer } from '../places/reducer.ts';
import type { PlaceCycle } from '../places/searches.ts';
import { inSlices, type SliceWorker } from '../places/slices.ts';
import { noTimings } from '../support/timings.ts';
import { areaOf, DistanceField, type Line, type Polygon } from './outline.ts';
import { EnteredStreets, type MapShapes } from './streets.ts';

export interface AreaData {
  readonly map: MapShapes;
  /** Those of the searched graph, which a queue does not send with it. */
  readonly edges: EdgeTags;
  /** Rising, in the user's unit. */
  readonly bands: readonly number[];
  /** In metres. */
  readonly buffer: number;
  /** The longitude and latitude of each of the sweep's sources. */
  readonly origins: Float64Array;
}

/** For each source's bands in turn. */
export type Outlines = {
  squareMetres: Float64Array;
  streetMetres: Float64Array;
  buffers: Float64Array;
  /** For each area its count of polygons, then for each of those its count of rings, and their sizes. */
  counts: Uint32Array;
  positions: Float64Array;
};

/** An area's result is its entries of the three first arrays, the lengths of its `counts` and `positions`, and those. */
const HEADER = 5;

function resultOf(polygons: readonly Line[][], metres: number, buffer: number): Float64Array {
  const rings = polygons.flat();
  const squareMetres = Math.round(rings.reduce((sum, ring) => sum + areaOf(ring), 0));
  const counts = [polygons.length, ...polygons.flatMap((own) => [own.length, ...own.map(({ length }) => length / 2)])];
  const size = rings.reduce((sum, { length }) => sum + length, 0);
  return concatenated([[squareMetres, toCentimetres(metres), buffer, counts.length, size], counts, ...rings]);
}

/** The positions are nearly all of `results`, so they are gathered in its own memory. */
export function outlinesIn(results: Float64Array): Outlines {
  const [headers, counts]: Float64Array[][] = [[], []];
  let size = 0;
  for (let at = 0; at < results.length;) {
    const header = results.slice(at, (at += HEADER));
    headers.push(header);
    counts.push(results.slice(at, (at += header[3])));
    results.copyWithin(size, at, (at += header[4]));
    size += header[4];
  }
  const [squareMetres, streetMetres, buffers] = [0, 1, 2].map((i) => Float64Array.from(headers, (header) => header[i]));
  return {
    squareMetres,
    streetMetres,
    buffers,
    counts: Uint32Array.from(concatenated(counts)),
    positions: results.subarray(0, size),
  };
}

/** For each area, a way to its polygons. As arrays they take ten times the memory, so they are made one area at a time. */
export function polygonsOf({ counts, positions, buffers }: Outlines): (() => Polygon[])[] {
  const read = (cursor: { count: number; at: number }, ringOf: (at: number, size: number) => Position[]): Polygon[] => {
    const several = <T>(each: () => T): T[] => Array.from({ length: counts[cursor.count++] }, each);
    const ring = (): Position[] => {
      const size = counts[cursor.count++];
      return ringOf((cursor.at += 2 * size) - 2 * size, size);
    };
    return several(() => several(ring));
  };
  const ringOf = (first: number, size: number): Position[] => {
    const ring: Position[] = [];
    for (let at = first; at < first + 2 * size; at += 2) ring.push([positions[at], positions[at + 1]]);
    return ring;
  };
  const next = { count: 0, at: 0 };
  return Array.from(buffers, () => {
    const start = { ...next };
    read(next, () => []);
    return () => read({ ...start }, ringOf);
  });
}

interface AreaTask {
  readonly source: Place;
  readonly origin: Position;
  readonly reached: Sparse;
}

/** @byName */
export function areaWorker({
  query,
  map,
  bands,
  buffer,
}: AreaData & { readonly query: QueryGraph }): SliceWorker<AreaTask> {
  const streets = new EnteredStreets(query, map);
  return ({ source, origin, reached }, checkpoint) => {
    const started = performance.now();
    streets.enter(source, reached);
    // A source that no street leaves still reaches the place where it stands.
    const own = Number.isFinite(origin[0]) ? [[...origin, ...origin]] : [];
    const stretches = bands.map((band) => streets.within(band));
    const all = stretches.reduce((lines: Line[], next) => lines.concat(next.lines), own);
    const field = all.length > 0 ? new DistanceField(all, buffer) : null;
    for (const line of own) field?.add(line);
    const areas = stretches.map(({ lines, metres }) => {
      checkpoint();
      for (const line of lines) field?.add(line);
      return resultOf(field?.outline() ?? [], metres, field?.buffer ?? buffer);
    });
    return {
      results: concatenated(areas),
      work: noWork(),
      timings: { ...noTimings(), reduceMs: performance.now() - started },
    };
  };
}

/** Weights must not be negative. */
export const areaReducer: Reducer<AreaData> = {
  name: 'isochrones',
  nanoseconds: 200,
  async *batches(request) {
    const { query, data, first: before } = request;
    const rows = pathsOf(request, true);
    try {
      yield* inSlices(request, {
        size: 1,
        short: true,
        module: import.meta.url,
        worker: areaWorker,
        stateOf: () => ({ ...data, query: { ...query, graph: { ...query.graph, edges: data.edges } } }),
        async taskOf(position) {
          const { value: paths } = (await rows.next()) as IteratorYieldResult<PathsFrom | PlaceCycle>;
          if ('witness' in paths) throw new Error('A graph with no negative weight has a negative cycle.');
          const [lon, lat] = data.origins.subarray(2 * (before + position));
          return { source: paths.source, origin: [lon, lat] as Position, reached: paths.reachedWithCopies() };
        },
      });
    } finally {
      await rows.return(undefined);
    }
  },
};

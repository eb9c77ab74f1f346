/** The service area of each source and band. The run's kernel finds the distances, and every core draws outlines. */
import type { Sparse } from '../contract/sparse.ts';
import { noWork } from '../contract/work.ts';
import type { EdgeTags } from '../graph/graph.ts';
import type { Place } from '../graph/numbering.ts';
import type { Position } from '../maps/geography.ts';
import type { PathsFrom } from '../places/paths-from.ts';
import type { QueryGraph } from '../places/query-graph.ts';
import { concatenated, pathsOf, type Reducer } from '../places/reducer.ts';
import type { PlaceCycle } from '../places/searches.ts';
import { inSlices, type SliceWorker } from '../places/slices.ts';
import { noTimings } from '../support/timings.ts';
import { areaOf, gridAround, outlineOf, type Polygon } from './outline.ts';
import { streetsEntered, stretchesWithin, type MapShapes } from './streets.ts';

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

function resultOf(polygons: readonly Polygon[], metres: number, buffer: number): Float64Array {
  const squareMetres = Math.round(polygons.flat().reduce((sum, ring) => sum + areaOf(ring), 0));
  const counts = [
    polygons.length,
    ...polygons.flatMap((rings) => [rings.length, ...rings.map(({ length }) => length)]),
  ];
  const positions = polygons.flat(3);
  const header = [squareMetres, Math.round(100 * metres) / 100, buffer, counts.length, positions.length];
  return Float64Array.from(header.concat(counts, positions));
}

export function outlinesIn(results: Float64Array): Outlines {
  const [headers, counts, positions]: Float64Array[][] = [[], [], []];
  for (let at = 0; at < results.length;) {
    const header = results.subarray(at, (at += HEADER));
    headers.push(header);
    counts.push(results.subarray(at, (at += header[3])));
    positions.push(results.subarray(at, (at += header[4])));
  }
  const [squareMetres, streetMetres, buffers] = [0, 1, 2].map((i) => Float64Array.from(headers, (header) => header[i]));
  return {
    squareMetres,
    streetMetres,
    buffers,
    counts: Uint32Array.from(concatenated(counts)),
    positions: concatenated(positions),
  };
}

/** The polygons of each area. */
export function polygonsOf({ counts, positions, buffers }: Outlines): Polygon[][] {
  let [count, at] = [0, 0];
  const several = <T>(each: () => T): T[] => Array.from({ length: counts[count++] }, each);
  const position = (): Position => [positions[at++], positions[at++]];
  return Array.from(buffers, () => several(() => several(() => several(position))));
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
  return async ({ source, origin, reached }, checkpoint) => {
    const streets = streetsEntered(query, map, source, reached);
    // A source that no street leaves still reaches the place where it stands.
    const own = Number.isFinite(origin[0]) ? [[origin, origin]] : [];
    const all = [...own, ...stretchesWithin(query, streets, bands[bands.length - 1]).lines];
    const grid = all.length > 0 ? gridAround(all, buffer) : null;
    const areas: Float64Array[] = [];
    for (const band of bands) {
      checkpoint();
      const { lines, metres } = stretchesWithin(query, streets, band);
      areas.push(resultOf(grid ? await outlineOf(grid, [...own, ...lines]) : [], metres, grid?.buffer ?? buffer));
    }
    return { results: concatenated(areas), work: noWork(), timings: noTimings() };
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

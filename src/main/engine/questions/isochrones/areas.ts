/** The area of each source and band, and the arrays that they are saved in. */
import type { Position } from '../../../../kernels/graph/geography.ts';
import { cutoffIn } from '../../../../kernels/graph/precision.ts';
import { Refusal } from '../../../../shared/problem.ts';
import { number } from '../../../../shared/words.ts';
import type { MapNetwork } from '../../../formats/index.ts';
import type { Setup } from '../../setup/setup.ts';
import type { Solving } from '../common/question.ts';
import { areaOf, gridAround, outlineOf, type Polygon } from './outline.ts';
import { streetsEntered, stretchesWithin } from './streets.ts';

/** All but `distances` go through each source's bands in turn. */
export type Areas = {
  /** From the nearest source. */
  distances: Float64Array;
  squareMetres: Float64Array;
  streetMetres: Float64Array;
  buffers: Float64Array;
  /** For each area its count of polygons, then for each of those its count of rings, and their sizes. */
  counts: Uint32Array;
  positions: Float64Array;
};

function mapOf({ network, graph, imported }: Setup): MapNetwork {
  if (!network.geography || !network.coordinates) {
    throw new Refusal(
      `Isochrones need a map, such as OpenStreetMap or a layer of lines, and ${imported.name} is not one. Use run --cutoff for the vertices within reach.`,
    );
  }
  if (graph.facts.min < 0) throw new Refusal('Isochrones need weights that are not negative. Choose another weight.');
  return network as MapNetwork;
}

/** `bands` rise. */
export async function findAreas(
  setup: Setup,
  bands: readonly number[],
  buffer: number,
  solving: Solving,
): Promise<Areas> {
  const map = mapOf(setup);
  const cutoff = cutoffIn(setup.graph, bands[bands.length - 1]);
  const nearest = new Float64Array(setup.graph.vertices).fill(Infinity);
  const found: { polygons: Polygon[]; metres: number; buffer: number }[] = [];
  for (const source of setup.sources) {
    const distances = await solving.distances({ ...setup, sources: Uint32Array.of(source), cutoff });
    for (let v = 0; v < nearest.length; v++) nearest[v] = Math.min(nearest[v], distances[v]);
    const streets = streetsEntered(setup, map, source, distances);

    // A source that no street leaves still reaches the place where it stands.
    const at: Position = [map.coordinates[2 * source], map.coordinates[2 * source + 1]];
    const own = Number.isFinite(at[0]) ? [[at, at]] : [];
    const all = [...own, ...stretchesWithin(setup, streets, bands[bands.length - 1]).lines];
    const grid = all.length > 0 ? gridAround(all, buffer) : null;
    for (const band of bands) {
      solving.progress('Outlining', found.length / (setup.sources.length * bands.length));
      const { lines, metres } = stretchesWithin(setup, streets, band);
      const polygons = grid ? await outlineOf(grid, [...own, ...lines]) : [];
      found.push({ polygons, metres, buffer: grid?.buffer ?? buffer });
    }
  }

  const widest = found.reduce((most, area) => Math.max(most, area.buffer), buffer);
  if (widest > buffer) {
    solving.notices.push(
      `Some areas are too large to trace with a buffer of ${number(buffer)} m, and have one of up to ${number(widest)} m.`,
    );
  }
  return {
    distances: nearest,
    squareMetres: Float64Array.from(found, ({ polygons }) =>
      Math.round(polygons.flat().reduce((sum, ring) => sum + areaOf(ring), 0)),
    ),
    streetMetres: Float64Array.from(found, ({ metres }) => Math.round(100 * metres) / 100),
    buffers: Float64Array.from(found, (area) => area.buffer),
    counts: Uint32Array.from(
      found.flatMap(({ polygons }) => [
        polygons.length,
        ...polygons.flatMap((rings) => [rings.length, ...rings.map((ring) => ring.length)]),
      ]),
    ),
    positions: Float64Array.from(found.flatMap(({ polygons }) => polygons.flat(3))),
  };
}

/** The polygons of each area. */
export function polygonsOf({ counts, positions, buffers }: Areas): Polygon[][] {
  let [count, at] = [0, 0];
  const several = <T>(each: () => T): T[] => Array.from({ length: counts[count++] }, each);
  const position = (): Position => [positions[at++], positions[at++]];
  return Array.from(buffers, () => several(() => several(() => several(position))));
}

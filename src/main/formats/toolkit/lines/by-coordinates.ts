/** Joins lines wherever they share a coordinate, and cuts them there. */
import { option } from '../../../system/job.ts';
import { counted } from '../basics/messages.ts';
import type { ReadJob } from '../contract/format.ts';
import { Layer } from '../layer/layer.ts';
import { closeGaps, findGaps, type Gap } from './gaps.ts';
import { separateLevels } from './levels.ts';
import { endsOf, geoUri, junctionsOf, Nodes, type Line } from './nodes.ts';
import { metresAlong } from './shapes.ts';

/** What becomes an edge: a feature, or a stretch of one. */
export interface Piece {
  readonly feature: number;
  readonly from: number;
  readonly to: number;
  readonly xy: readonly number[];
  readonly metres: number;
  /** It closes a gap, and is no part of the feature. */
  readonly link?: boolean;
}

/** Gaps up to this many metres are reported unasked. */
const NEAR = 2;
/** Lines that cross with more than this between their heights do not meet. */
const HEADROOM = 3;

/** Gives a bridge a node of its own where it shares x and y with what it passes over. Returns how often. */
function liftBridges(lines: readonly Line[], heights: ReadonlyMap<Line, readonly number[]>, nodes: Nodes): number {
  const shared = junctionsOf(lines, nodes);
  for (const end of lines.flatMap(endsOf)) shared[end] = 0;
  const levels = new Map<number, { height: number; node: number }[]>();
  const before = nodes.count;
  for (const [line, ofLine] of heights) {
    line.nodes = line.nodes.map((node, at) => {
      if (!shared[node]) return node;
      const known = levels.get(node) ?? [{ height: ofLine[at], node }];
      levels.set(node, known);
      const level = known.find(({ height }) => !(Math.abs(height - ofLine[at]) > HEADROOM));
      if (level) return level.node;
      known.push({ height: ofLine[at], node: nodes.add(nodes.lon[node], nodes.lat[node]) });
      return nodes.count - 1;
    });
  }
  return nodes.count - before;
}

function linesOf(layer: Layer, open: readonly number[], { builder }: ReadJob): [Line[], Nodes] {
  const { features } = layer;
  const parts = open.flatMap((feature) => features[feature].parts.map((part) => ({ feature, ...part })));
  const nodes = new Nodes(parts.reduce((sum, { xy }) => sum + xy.length / 2, 0));
  const lines: Line[] = [];
  const heights = new Map<Line, readonly number[]>();
  for (const { feature, xy, heights: given } of parts) {
    const all = Array.from({ length: xy.length / 2 }, (_, at) => nodes.at(xy[2 * at], xy[2 * at + 1]));
    const moves = (_: number, at: number): boolean => all[at] !== all[at - 1];
    const line = { feature, nodes: all.filter(moves) };
    if (line.nodes.length < 2) continue;
    lines.push(line);
    if (given) heights.set(line, given.filter(moves));
  }
  const [dots, bridges] = [parts.length - lines.length, heights.size > 0 ? liftBridges(lines, heights, nodes) : 0];
  if (dots > 0) builder.notes.warn(`${counted(dots, 'line has', 'lines have')} no length, and gave no edge.`);
  if (bridges > 0) {
    builder.notes.warn(
      `At ${counted(bridges, 'crossing')} the lines' heights differ by more than ${HEADROOM}, so they are not joined there.`,
    );
  }
  const overpasses = separateLevels(layer, lines, nodes);
  if (overpasses > 0)
    builder.notes.warn(
      `At ${counted(overpasses, 'crossing')} the lines' fields put them on different levels, so they are not joined there.`,
    );
  return [lines, nodes];
}

async function linksFor(lines: readonly Line[], nodes: Nodes, { options, builder }: ReadJob): Promise<Line[]> {
  const metres = options.joinWithin ?? NEAR;
  if (metres === 0 || lines.length === 0 || builder.previewing) return [];
  const { default: Index } = await import('flatbush');
  const ends: number[] = [];
  function* gaps(): Generator<Gap> {
    for (const gap of findGaps(Index, lines, nodes, metres)) {
      ends.push(gap.end);
      if (options.joinWithin !== undefined) yield gap;
    }
  }
  const links = closeGaps(gaps(), nodes, metres);
  if (ends.length === 0) return [];
  const where = ends.slice(0, 3).map((end) => geoUri(nodes.lon[end], nodes.lat[end]));
  const found = `${counted(ends.length, 'loose end lies', 'loose ends lie')} within ${metres} m of another line, as at ${where.join(' and ')}.`;
  const outcome =
    links.length > 0
      ? `${counted(links.length, 'short edge was', 'short edges were')} added to join them.`
      : `To join such ends, give ${option('joinWithin', NEAR)}.`;
  builder.notes.warn(`${found} ${outcome}`);
  return links;
}

/** Numbers the vertices from 1, as they are met, and places them. */
export async function joinByCoordinates(layer: Layer, open: readonly number[], job: ReadJob): Promise<Piece[]> {
  const [drawn, nodes] = linesOf(layer, open, job);
  job.context.checkpoint();
  const lines = drawn.concat(await linksFor(drawn, nodes, job));
  const junctions = junctionsOf(lines, nodes);
  const { vertices } = job.builder;
  vertices.numberFrom(
    1,
    junctions.reduce((sum, is) => sum + is, 0),
  );
  const known = new Int32Array(nodes.count).fill(-1);
  let count = 0;
  const vertexAt = (node: number): number => {
    if (known[node] < 0) vertices.place((known[node] = count++), nodes.lon[node], nodes.lat[node]);
    return known[node];
  };
  const pieces: Piece[] = [];
  for (const { feature, nodes: path, link } of lines) {
    for (let start = 0, at = 1; at < path.length; at++) {
      if (!junctions[path[at]]) continue;
      const xy = nodes.xyOf(path.slice(start, at + 1));
      pieces.push({ feature, from: vertexAt(path[start]), to: vertexAt(path[at]), xy, metres: metresAlong(xy), link });
      start = at;
    }
  }
  return pieces;
}

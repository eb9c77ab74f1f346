/** Finds loose ends that nearly meet another line, and closes the gaps with short links. */
import type Flatbush from 'flatbush';
import { eastward, metresPerDegree } from '../../../../kernels/maps/geodesy.ts';
import { Groups } from './groups.ts';
import { endsOf, Nodes, type Line } from './nodes.ts';
import { cancellable } from '../../../system/job.ts';

/** Enough for any junction, and a bound on the work where a great many lines lie in one place. */
const MOST_NEIGHBOURS = 256;

/** A line with more nodes than this gets a set of them. */
const SHORT_LINE = 16;
const MANY = -2;

interface Target {
  readonly line: Line;
  /** The segment from this point of the line to the next, and the share of it that comes before the nearest place. */
  readonly segment: number;
  readonly along: number;
  readonly metres: number;
}

export interface Gap {
  readonly line: Line;
  readonly end: number;
  /** The nearest first. */
  readonly targets: readonly Target[];
}

/** For each node, whether just one other node is next to it. A street that is drawn once for each way has such ends too. */
function looseness(lines: readonly Line[], count: number): (node: number) => boolean {
  const neighbours = new Int32Array(count).fill(-1);
  const meet = (node: number, other: number): void => {
    neighbours[node] = neighbours[node] === -1 || neighbours[node] === other ? other : MANY;
  };
  for (const { nodes } of lines) {
    for (let at = 1; at < nodes.length; at++) {
      meet(nodes[at - 1], nodes[at]);
      meet(nodes[at], nodes[at - 1]);
    }
  }
  return (node) => neighbours[node] >= 0;
}

class Segments {
  private readonly index: Flatbush;
  private readonly owners: Uint32Array;
  private readonly firsts: number[] = [];
  private readonly lines: readonly Line[];
  private readonly nodes: Nodes;

  constructor(Index: typeof Flatbush, lines: readonly Line[], nodes: Nodes) {
    const { lon, lat } = nodes;
    this.lines = lines;
    this.nodes = nodes;
    this.owners = new Uint32Array(lines.reduce((sum, line) => sum + line.nodes.length - 1, 0));
    this.index = new Index(this.owners.length);
    lines.forEach((line, owner) => {
      for (let at = 1; at < line.nodes.length; at++) {
        const [a, b] = [line.nodes[at - 1], line.nodes[at]];
        const far = lon[a] + eastward(lon[a], lon[b]);
        const item = this.index.add(
          Math.min(lon[a], far),
          Math.min(lat[a], lat[b]),
          Math.max(lon[a], far),
          Math.max(lat[a], lat[b]),
        );
        this.owners[item] = owner;
        this.firsts[owner] ??= item;
      }
    });
    this.index.finish();
  }

  near(node: number, metres: number): Target[] {
    const { lon, lat } = this.nodes;
    const [east, north] = metresPerDegree(lat[node]);
    const [wide, high] = [Math.min(metres / east, 180), metres / north];
    const turns = Math.abs(lon[node]) > 170 ? [0, -360 * Math.sign(lon[node])] : [0];
    const items = turns.flatMap((turn) =>
      this.index.neighbors(lon[node] + turn, lat[node], MOST_NEIGHBOURS, Math.max(wide, high)),
    );
    const targets = items.map((item): Target => {
      const line = this.lines[this.owners[item]];
      const segment = item - this.firsts[this.owners[item]];
      const [a, b] = [line.nodes[segment], line.nodes[segment + 1]];
      const [x, y] = [east * eastward(lon[node], lon[a]), north * (lat[a] - lat[node])];
      const [dx, dy] = [east * eastward(lon[a], lon[b]), north * (lat[b] - lat[a])];
      const along = Math.min(1, Math.max(0, -(x * dx + y * dy) / (dx * dx + dy * dy) || 0));
      return { line, segment, along, metres: Math.hypot(x + along * dx, y + along * dy) };
    });
    return targets.filter((target) => target.metres <= metres).sort((a, b) => a.metres - b.metres);
  }
}

/** The nodes of `line` within `metres` along it from `end`. What passes through one of them is joined already. */
function nodesNear(line: Line, end: number, metres: number, nodes: Nodes): Set<number> {
  const path = line.nodes[0] === end ? line.nodes : line.nodes.toReversed();
  const near = new Set([end]);
  for (let at = 1, walked = 0; at < path.length; at++) {
    if ((walked += nodes.metres(path[at - 1], path[at])) > metres) break;
    near.add(path[at]);
  }
  return near;
}

/** Tells whether a line passes through any of some nodes, without walking the whole of a long line each time. */
function passingTest(): (line: Line, nodes: ReadonlySet<number>) => boolean {
  const sets = new Map<Line, Set<number>>();
  return (line, nodes) => {
    if (line.nodes.length <= SHORT_LINE) return line.nodes.some((node) => nodes.has(node));
    const own = sets.get(line) ?? new Set(line.nodes);
    sets.set(line, own);
    return !own.isDisjointFrom(nodes);
  };
}

/** One at a time, as a gap may have hundreds of targets. */
export function* findGaps(
  Index: typeof Flatbush,
  lines: readonly Line[],
  nodes: Nodes,
  metres: number,
): Generator<Gap> {
  const segments = new Segments(Index, lines, nodes);
  const isLoose = looseness(lines, nodes.count);
  const passes = passingTest();
  const looseEnds = new Map<number, Line>();
  for (const line of lines) for (const end of endsOf(line).filter(isLoose)) looseEnds.set(end, line);
  for (const [end, line] of cancellable(looseEnds)) {
    const own = nodesNear(line, end, 3 * metres, nodes);
    const targets = segments
      .near(end, metres)
      .filter(
        (target) =>
          !passes(target.line, own) ||
          (target.line === line && !own.has(line.nodes[target.segment]) && !own.has(line.nodes[target.segment + 1])),
      );
    if (targets.length > 0) yield { line, end, targets };
  }
}

/** Links each loose end to the ends of lines within `metres`, or else to the nearest place on a line, which gains a node. */
export function closeGaps(gaps: Iterable<Gap>, nodes: Nodes, metres: number): Line[] {
  const { lon, lat } = nodes;
  const links: Line[] = [];
  const cuts: (Target & { node: number })[] = [];
  const linked = new Groups(nodes.count);
  for (const { line, end, targets } of gaps) {
    const link = (node: number): void => void links.push({ feature: line.feature, nodes: [end, node], link: true });
    const ends = new Set<number>();
    for (const target of targets)
      for (const node of endsOf(target.line))
        if (node !== end && !ends.has(node) && nodes.metres(end, node) <= metres) ends.add(node);
    for (const node of ends) if (linked.join(end, node)) link(node);
    const passing = targets.find((target) => !endsOf(target.line).some((node) => ends.has(node)));
    if (!passing || (passing !== targets[0] && passing.along % 1 === 0)) continue;
    const [a, b] = passing.line.nodes.slice(passing.segment, passing.segment + 2);
    const { along } = passing;
    if (along % 1 === 0) link(along === 0 ? a : b);
    else {
      const node = nodes.add(
        eastward(0, lon[a] + along * eastward(lon[a], lon[b])),
        lat[a] + along * (lat[b] - lat[a]),
      );
      cuts.push({ ...passing, node });
      link(node);
    }
  }
  for (const [line, ofLine] of Map.groupBy(cuts, (cut) => cut.line)) {
    const bySegment = Map.groupBy(
      ofLine.reverse().sort((a, b) => a.along - b.along),
      ({ segment }) => segment,
    );
    line.nodes = line.nodes.flatMap((node, at) => [node, ...(bySegment.get(at) ?? []).map((cut) => cut.node)]);
  }
  return links;
}

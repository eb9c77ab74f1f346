/** Keeps an overpass apart from the road below, where a layer's fields tell them apart and their coordinates do not. */

import { metresPerDegree, eastward } from '../../../../kernels/maps/geodesy.ts';
import type { Layer, Field } from '../layer/layer.ts';
import { type Line, Nodes, junctionsOf } from './nodes.ts';

/** The levels at a line's start and at its end, as HERE, TomTom, Ordnance Survey and cities name them. */
const END_LEVELS = [
  'fzlev tzlev',
  'fzlevel tzlevel',
  'felev telev',
  'flevel tlevel',
  'fromlevel tolevel',
  'fromzlev tozlev',
  'fromelev toelev',
  'startlevel endlevel',
  'frmlvlco tolvlco',
  'nodelevelf nodelevelt',
  'startgradeseparation endgradeseparation',
];
const NOT_SO = /^(no|false|f|n|0|)$/i;
/** Two ends that meet at more than this many degrees are one road that goes on. */
const STRAIGHT = 135;

/** A place on a line: its node number `at`. */
interface Pass {
  readonly line: Line;
  readonly at: number;
}

const isEnd = ({ line, at }: Pass): boolean => at === 0 || at === line.nodes.length - 1;

function passesByNode(lines: readonly Line[], nodes: Nodes): Map<number, Pass[]> {
  const junctions = junctionsOf(lines, nodes);
  const passes = lines.flatMap((line) => line.nodes.flatMap((node, at) => (junctions[node] ? { line, at } : [])));
  return Map.groupBy(passes, ({ line, at }) => line.nodes[at]);
}

/** Whether these make a road that runs through their node, and does not end there. */
function runsThrough(passes: readonly Pass[], nodes: Nodes): boolean {
  if (!passes.every(isEnd)) return true;
  if (passes.length !== 2) return false;
  const [first, second] = passes.map(({ line, at }) => {
    const [here, next] = [line.nodes[at], line.nodes[at === 0 ? 1 : at - 1]];
    const [east, north] = metresPerDegree(nodes.lat[here]);
    return Math.atan2((nodes.lat[next] - nodes.lat[here]) * north, eastward(nodes.lon[here], nodes.lon[next]) * east);
  });
  return Math.cos(first - second) < Math.cos((STRAIGHT * Math.PI) / 180);
}

/** For each node that lines share, the groups of them that do not join the rest. */
function separator(layer: Layer, nodes: Nodes): ((passes: readonly Pass[]) => Pass[][]) | null {
  const [from, to] =
    END_LEVELS.map((pair) => pair.split(' ').map((name) => layer.find([name]))).find((pair) => pair.every(Boolean)) ??
    [];
  if (from && to) {
    const levelOf = (pass: Pass): string => {
      const [start, end] = [from, to].map((field) =>
        field.textOf(pass.line.feature).replace(/^(0?(\.0+)?|null)$|\.0+$/i, ''),
      );
      return pass.at === 0 || start === end ? start : isEnd(pass) ? end : `${start} to ${end}`;
    };
    return (passes) => [...Map.groupBy(passes, levelOf).values()].slice(1);
  }
  const [stacked, bridge, tunnel] = ['layer', 'bridge', 'tunnel'].map((name) => layer.find([name]));
  // In OpenStreetMap, lines share a node only where they really meet.
  if (!(stacked ?? bridge ?? tunnel) || layer.find(['osmid', 'osmwayid'])) return null;
  const levelOf = ({ line: { feature } }: Pass): number => {
    const is = (field: Field | undefined): number => Number(!NOT_SO.test(field?.textOf(feature) ?? ''));
    return Number(stacked?.textOf(feature)) || is(bridge) - is(tunnel);
  };
  // A bridge's end joins the road at its foot, so only roads that run on past each other are kept apart.
  return (passes) => {
    const groups = [...Map.groupBy(passes, levelOf)]
      .sort(([a], [b]) => Math.abs(a) - Math.abs(b))
      .map(([, group]) => group);
    return groups
      .filter((group) => group.length > 2 || runsThrough(group, nodes))
      .slice(1)
      .filter((group) => runsThrough(group, nodes));
  };
}

/** Gives each road that passes over or under another a node of its own there. Returns how often. */
export function separateLevels(layer: Layer, lines: readonly Line[], nodes: Nodes): number {
  const apart = separator(layer, nodes);
  if (!apart) return 0;
  const before = nodes.count;
  for (const [node, passes] of passesByNode(lines, nodes)) {
    for (const group of apart(passes)) {
      const own = nodes.add(nodes.lon[node], nodes.lat[node]);
      for (const { line, at } of group) line.nodes[at] = own;
    }
  }
  return nodes.count - before;
}

import type { Results } from '../../shared/contract.ts';
import type { Scene } from '../../shared/views.ts';
import { number } from '../../shared/words.ts';

/** `base` with what expanding its vertices has added. */
export function merged(base: Scene, additions: readonly Scene[]): Scene {
  const all = [base, ...additions];
  const firstOfEach = <T>(items: readonly T[], key: (item: T) => string): T[] =>
    [...Map.groupBy(items, key).values()].map(([first]) => first);
  return {
    ...base,
    nodes: firstOfEach(
      all.flatMap(({ nodes }) => nodes),
      ({ id }) => id,
    ),
    edges: firstOfEach(
      all.flatMap(({ edges }) => edges),
      ({ key }) => key.replace(/^(\d+) \d+$/, base.directed ? '$1' : '$&'),
    ),
    omitted: [...new Set([...base.omitted.slice(0, 1), ...all[all.length - 1].omitted])],
  };
}

/** Without the neighbours that a diagram shows for want of a map, and the notes on those that it had no room for. */
export function withoutNeighbours(scene: Scene): Scene {
  const edges = scene.edges.filter(({ role }) => role !== 'other');
  const ends = new Set(edges.flatMap(({ from, to }) => [from, to]));
  const nodes = scene.nodes.filter(({ id, role, parent }) => role !== 'other' || parent === null || ends.has(id));
  return { ...scene, nodes, edges, omitted: scene.omitted.filter((line) => !scene.omittedNeighbours?.includes(line)) };
}

/** A diagram moved on to its graph's layout; null until `places` answers for all its vertices. */
export function onLayout(scene: Scene, places: Results['layout.places']): Scene | null {
  const at = new Map(places.map((place) => [place.id, place.at]));
  if (scene.nodes.some(({ id }) => !at.has(id))) return null;
  const nodes = scene.nodes.map((node) => ({ ...node, at: at.get(node.id) ?? null })).filter((node) => node.at);
  const lost = scene.nodes.length - nodes.length;
  return {
    ...scene,
    nodes,
    edges: scene.edges.filter(({ from, to }) => at.get(from) && at.get(to)),
    omitted: [...scene.omitted, ...(lost > 0 ? [`Only the diagram has ${number(lost)} of the marked vertices.`] : [])],
  };
}

import type { Scene } from '../../shared/views.ts';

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

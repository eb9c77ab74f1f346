/** Pairs by source, so that each source is solved once however the pairs are ordered. */
import type { TargetSet, DistanceRow, PathFinder } from '../contract/rows.ts';
import { summarise } from '../contract/summary.ts';
import type { Graph } from '../graph/graph.ts';
import { localPaths } from './paths.ts';

export class PairGroups {
  /** Distinct, in the order in which they first appear. */
  readonly sources: Uint32Array;
  private readonly graph: Graph;
  private readonly all: Uint32Array;
  private readonly targets: Uint32Array;
  private readonly positions: number[][];
  private readonly distances: Float64Array;
  private readonly findPath: PathFinder;
  private given = 0;

  constructor(graph: Graph, sources: Uint32Array, { targets }: TargetSet) {
    const groups = Map.groupBy(sources.keys(), (position) => sources[position]);
    this.sources = Uint32Array.from(groups.keys());
    this.positions = [...groups.values()];
    this.graph = graph;
    this.all = sources;
    this.targets = targets;
    this.distances = new Float64Array(sources.length);
    this.findPath = localPaths(graph);
  }

  targetsOf(group: number): number[] {
    return this.positions[group].map((position) => this.targets[position]);
  }

  /** Takes each group's distances in turn, and gives the rows that now have no unsolved pair before them. */
  *rows(group: number, distances: Float64Array): Generator<DistanceRow> {
    this.positions[group].forEach((position, i) => (this.distances[position] = distances[i]));
    for (const end = this.positions.at(group + 1)?.[0] ?? this.all.length; this.given < end; this.given++) {
      const [source, target] = [this.all[this.given], this.targets[this.given]];
      const cell = this.distances.subarray(this.given, this.given + 1);
      yield {
        source,
        summary: summarise(cell, this.graph.facts),
        read: () => cell,
        path: () => this.findPath(source, target, cell[0]),
      };
    }
  }
}

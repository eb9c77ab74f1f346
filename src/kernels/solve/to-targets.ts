/** Rows for a set of targets, from a kernel that solves every vertex. */
import type { TargetSet, CycleFound, DistanceRow, Sweeper, SweepRequest } from '../contract/rows.ts';
import { summarise } from '../contract/summary.ts';
import type { Graph } from '../graph/graph.ts';
import { PairGroups } from '../local/pairs.ts';
import { recoverPath } from '../paths/recover.ts';

/** What is left of a request after its first `done` sources. */
export function after<Request extends SweepRequest>(request: Request, done: number): Request {
  const { sources, targetSet } = request;
  return {
    ...request,
    sources: sources.subarray(done),
    targetSet: targetSet?.paired ? { ...targetSet, targets: targetSet.targets.subarray(done) } : targetSet,
  };
}

async function* pairRows(
  graph: Graph,
  sweeper: Sweeper,
  request: SweepRequest,
  targetSet: TargetSet,
): AsyncGenerator<DistanceRow> {
  const pairs = new PairGroups(graph, request.sources, targetSet);
  let group = 0;
  for await (const row of sweeper.rows({ ...request, sources: pairs.sources, targetSet: undefined, distances: true })) {
    if ('witness' in row) throw new Error('A graph with no negative weight has a negative cycle.');
    yield* pairs.rows(group, row.read(Uint32Array.from(pairs.targetsOf(group))));
    group++;
  }
}

/** Each source of a list of pairs is solved once. With negative weights, that holds only where its pairs follow each other. */
export async function* rowsToTargets(
  graph: Graph,
  sweeper: Sweeper,
  request: SweepRequest,
  targetSet: TargetSet,
): AsyncGenerator<DistanceRow | CycleFound> {
  if (targetSet.paired && graph.facts.min >= 0) return void (yield* pairRows(graph, sweeper, request, targetSet));
  const sources = request.sources.filter((source, i, all) => source !== all[i - 1]);
  let position = 0;
  for await (const row of sweeper.rows({ ...request, sources, targetSet: undefined, distances: true })) {
    if ('witness' in row) return void (yield row);
    const { source } = row;
    for (; request.sources[position] === source; position++) {
      const targets = targetSet.paired ? targetSet.targets.subarray(position, position + 1) : targetSet.targets;
      const distances = row.read(targets);
      const path: DistanceRow['path'] = (column) => recoverPath(graph, row.read(), source, targets[column]);
      yield { source, summary: summarise(distances, graph.facts), read: () => distances, path };
    }
  }
}

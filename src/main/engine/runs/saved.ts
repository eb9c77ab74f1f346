/** A saved run, ready to be asked about. */
import { checkDistances } from '../../../kernels/certificate/distances.ts';
import type { Graph } from '../../../kernels/graph/graph.ts';
import { startOf } from '../../../kernels/graph/copies.ts';
import { CertificateFailure } from '../../../kernels/support/errors.ts';
import { Refusal } from '../../../shared/problem.ts';
import type { Outcome, RunInfo } from '../../../shared/runs.ts';
import { readArrays } from '../../store/arrays.ts';
import type { Project } from '../../store/database.ts';
import { loadDistances } from '../../store/distances.ts';
import { runInfo } from '../../store/runs.ts';
import { recentFor } from '../../system/recent.ts';
import { storedGraph } from '../graphs/cache.ts';
import type { ResolvedRequest } from '../questions/common/question.ts';
import { hasAnswer } from '../questions/list.ts';
import { Answered } from './answered.ts';
import { resolveAsStored } from './resolve.ts';
import { reader } from '../../../kernels/contract/rows.ts';
import type { Place } from '../../../kernels/graph/numbering.ts';
import { PathsFrom } from '../../../kernels/places/paths-from.ts';
import { isPoint, searchCutoff } from '../../../kernels/places/query-graph.ts';
import { solveFrom } from '../setup/solve-again.ts';

export interface SavedRun {
  readonly project: Project;
  readonly info: RunInfo;
  readonly setup: ResolvedRequest;
}

export function savedRun(project: Project, id: number): SavedRun {
  const info = runInfo(project, id);
  return { project, info, setup: resolveAsStored(storedGraph(project, info.graph), info.settings) };
}

export function finishedOutcome({ id, status, outcome, problem, sourcesDone, sourceCount }: RunInfo): Outcome {
  if (outcome) return outcome;
  const why = problem?.kind === 'cancelled' || !problem ? '' : ` ${problem.message}`;
  throw new Refusal(
    'no-answer',
    `Run ${id} has no answer: it is ${status} with ${sourcesDone} of ${sourceCount} sources done.${why}`,
  );
}

const keyOf = ({ project, info }: SavedRun): string => JSON.stringify([project.name, info.id, info.created]);

const answers = recentFor<Graph, Answered>(2);

export const answered = (saved: SavedRun): Answered =>
  answers(saved.setup.forward).get(keyOf(saved), () => {
    const { project, info, setup } = saved;
    if (finishedOutcome(info).negativeCycle)
      throw new Refusal('negative-cycle', `Run ${info.id} found a negative cycle, and has no other answer.`);
    return new Answered(setup, hasAnswer(info) ? readArrays(project, { kind: 'run', id: info.id }) : {});
  });

const rows = recentFor<Graph, PathsFrom>(3);

/** Stored distances are certified again as they are read. Those of a point, and those that were not kept, are solved again. */
function storedPaths({ project, info, setup }: SavedRun, source: Place): PathsFrom | null {
  const { query, cutoff, settings } = setup;
  // Under the first rules, what was stored had the points among the vertices.
  const distances =
    isPoint(query, source) || settings.pointRules === 1 ? null : loadDistances(project, info.id, source);
  if (!distances) return null;
  if (checkDistances(query.graph, startOf(query.graph, source), distances, searchCutoff(query, cutoff)))
    throw new CertificateFailure(`The distances stored for run ${info.id} fail their certificate. Run it again.`);
  return new PathsFrom(query, source, cutoff, [{ read: reader(distances) }]);
}

export async function pathsFrom(saved: SavedRun, source: Place): Promise<PathsFrom> {
  const [known, key] = [rows(saved.setup.forward), `${keyOf(saved)} ${source}`];
  const paths = known.peek(key) ?? storedPaths(saved, source) ?? (await solveFrom(saved.setup, source));
  return known.get(key, () => paths);
}

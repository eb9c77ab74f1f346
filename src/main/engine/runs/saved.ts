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
import { runInfo, stampOf } from '../../store/runs.ts';
import { Recent, recentFor } from '../../system/recent.ts';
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
import { inputsIn } from '../../../shared/request-paths.ts';
import { noteInputs } from '../../system/job.ts';

export interface SavedRun {
  readonly project: Project;
  readonly info: RunInfo;
  readonly setup: ResolvedRequest;
}

/** A run of many points takes seconds to resolve, and a window asks about it at every move of the map. */
const resolved = new Recent<Omit<SavedRun, 'project'>>(1);
const MANY_POINTS = 2000;

export function savedRun(project: Project, id: number): SavedRun {
  const stamp = stampOf(project, id);
  const known = resolved.peek(`${project.name} ${stamp}`);
  if (known) {
    noteInputs(inputsIn([known.setup.imported.origin, { ...known.info.settings, points: undefined, data: undefined }]));
    return { project, ...known };
  }
  const info = runInfo(project, id);
  const own = { info, setup: resolveAsStored(storedGraph(project, info.graph), info.settings) };
  if (stamp !== null && (info.settings.points?.length ?? 0) > MANY_POINTS)
    resolved.get(`${project.name} ${stamp}`, () => own);
  return { project, ...own };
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

/** A saved run, ready to be asked about. */
import { surestKernel } from '../../../kernels/auto.ts';
import { checkDistances } from '../../../kernels/certificate/distances.ts';
import { CertificateFailure } from '../../../kernels/errors.ts';
import type { Graph } from '../../../kernels/graph/graph.ts';
import { idOf } from '../../../kernels/graph/network.ts';
import { cpuHost, type Host } from '../../../kernels/kernel.ts';
import { CertifiedSolver, type Certified } from '../../../kernels/solve.ts';
import { Refusal } from '../../../shared/problem.ts';
import type { Outcome, RunInfo } from '../../../shared/runs.ts';
import type { Project } from '../../store/database.ts';
import { loadDistances } from '../../store/distances.ts';
import { runInfo } from '../../store/runs.ts';
import { storedGraph } from '../library.ts';
import { recentFor } from '../recent.ts';
import { ask, type Question } from './question.ts';

export interface SavedRun {
  readonly project: Project;
  readonly info: RunInfo;
  readonly question: Question;
}

export function savedRun(project: Project, id: number): SavedRun {
  const info = runInfo(project, id);
  return { project, info, question: ask(storedGraph(project, info.graph), info.settings) };
}

export function finishedOutcome({ id, status, outcome, problem, sourcesDone, sourceCount }: RunInfo): Outcome {
  if (outcome) return outcome;
  const why = problem?.kind === 'cancelled' || !problem ? '' : ` ${problem.message}`;
  throw new Refusal(
    `Run ${id} has no answer: it is ${status} with ${sourcesDone} of ${sourceCount} sources done.${why}`,
  );
}

let last: { readonly graph: Graph; readonly solver: CertifiedSolver } | null = null;

/** One certified solve on the CPU. The last graph stays prepared, as more of its sources tend to follow. */
export async function solveOnce({ graph, network, cutoff }: Question, source: number, host: Host): Promise<Certified> {
  const own = { ...cpuHost(() => {}), threads: host.threads };
  if (last?.graph !== graph)
    last = { graph, solver: new CertifiedSolver(graph, [surestKernel(graph)], own, (v) => idOf(network, v)) };
  host.checkpoint();
  const answer = await last.solver.solve({ source, cutoff });
  return 'witness' in answer ? answer : { ...answer, distances: answer.distances.slice() };
}

const rows = recentFor<Graph, Float64Array>(3);

/** Stored distances are certified again as they are read; those that were not kept are solved again. */
export async function distancesOf(
  { project, info, question }: SavedRun,
  source: number,
  host: Host,
): Promise<Float64Array> {
  const { graph, network, cutoff } = question;
  const key = JSON.stringify([project.name, info.id, info.created, source]);
  let distances = rows(graph).peek(key);
  if (distances) return distances;
  distances = loadDistances(project, info.id, source) ?? undefined;
  if (distances && checkDistances(graph, source, distances, cutoff)) {
    throw new CertificateFailure(`The distances stored for run ${info.id} fail their certificate. Run it again.`);
  }
  if (!distances) {
    const answer = await solveOnce(question, source, host);
    if ('witness' in answer)
      throw new Refusal(`A negative cycle is reachable from ${idOf(network, source)}, so it has no shortest paths.`);
    distances = answer.distances;
  }
  const found = distances;
  return rows(graph).get(key, () => found);
}

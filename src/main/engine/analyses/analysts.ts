/** Every analysis, and what each refuses. */
import { extname } from 'node:path';
import type { AnalysisKind } from '../../../shared/analyses.ts';
import { Refusal } from '../../../shared/problem.ts';
import type { RunSettings } from '../../../shared/runs.ts';
import { writerFor } from '../../formats/index.ts';
import { rowFormat } from '../outputs/rows.ts';
import { kernelNamed } from '../runs/choose.ts';
import type { Question } from '../runs/question.ts';
import type { Analyst } from './analyst.ts';
import { centrality } from './centrality.ts';
import { nearest } from './nearest.ts';
import { copying, marking, spanning } from './parts.ts';
import { routes } from './routes.ts';
import { whatIf } from './what-if.ts';

const ANALYSTS: Readonly<Record<AnalysisKind, Analyst>> = {
  reach: marking,
  span: spanning,
  copy: copying,
  nearest,
  routes,
  centrality,
  'what-if': whatIf,
};

/** Refuses what can be refused without reading the graph. */
export function requireSound({ analysis, kernel, out, cutoff, reverse, queue }: RunSettings): void {
  if (kernel !== 'auto') kernelNamed(kernel);
  const analyst = analysis && ANALYSTS[analysis.kind];
  const given = { cutoff: cutoff !== undefined, reverse, kernel: kernel !== 'auto' };
  const unheeded = (['cutoff', 'reverse', 'kernel'] as const).find(
    (key) => given[key] && analyst?.takes.includes(key) === false,
  );
  if (unheeded) throw new Refusal(`${analysis?.kind} takes no ${unheeded}. Leave it out.`);
  if (analyst && queue !== undefined) throw new Refusal(`${analysis.kind} runs on this machine. Leave out the queue.`);
  if (out === undefined) return;
  if (!analyst) rowFormat(out);
  else if (analyst.writesGraph) writerFor(out);
  else if (extname(out).toLowerCase() !== '.csv')
    throw new Refusal(`${analysis.kind} writes a table. End ${out} in .csv.`);
}

export function analystFor({ settings: { analysis }, sources }: Question): Analyst {
  if (!analysis) throw new Refusal('This run found shortest paths, and has no report.');
  const analyst = ANALYSTS[analysis.kind];
  if (analyst.oneSource && sources.length > 1)
    throw new Refusal(`${analysis.kind} starts from one vertex. Give one source.`);
  return analyst;
}

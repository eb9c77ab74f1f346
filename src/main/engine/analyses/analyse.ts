/** Carries an analysis from its question to its saved outcome. It is saved whole or not at all. */
import type { NegativeCycle, RunAnswer } from '../../../shared/runs.ts';
import { writeArray } from '../../store/arrays.ts';
import { save, type Project } from '../../store/database.ts';
import { finishRun } from '../../store/runs.ts';
import { storeGraph } from '../library.ts';
import { enterRun } from '../runs/enter.ts';
import type { Execution } from '../runs/execute.ts';
import { outcomeOf } from '../runs/outcome.ts';
import type { Context } from '../tasks.ts';
import type { Analyst } from './analyst.ts';
import { analystFor } from './analysts.ts';
import { CycleMet, Solving } from './solving.ts';
import { writeGraph } from './write.ts';

export interface Analysing extends Pick<Execution, 'question' | 'importMs' | 'prepareMs'> {
  readonly project: (() => Project) | null;
  /** Null if it is not in the project yet. */
  readonly run: number | null;
}

export async function analyse(
  { question, project, run, importMs, prepareMs }: Analysing,
  context: Context,
): Promise<RunAnswer> {
  const analyst = analystFor(question);
  const solving = new Solving(question, context, project);
  const { out } = question.settings;
  let made: Awaited<ReturnType<Analyst['perform']>> | null = null;
  let cycle: NegativeCycle | null = null;
  context.progress('Solving');
  try {
    made = await analyst.perform(question, solving);
  } catch (error) {
    if (!(error instanceof CycleMet)) throw error;
    cycle = error.cycle;
  }
  const { kernel, reason, work } = solving;
  const timings = { ...solving.timings, importMs, prepareMs: prepareMs + solving.timings.prepareMs };
  const outcome = await outcomeOf(
    question,
    { kernel, reason, work, timings, cycle, notices: [...new Set(solving.notices)] },
    context,
  );

  const copy = made?.graph;
  const arrays = { ...made?.arrays };
  if (made && out !== undefined) {
    context.progress('Writing');
    await (copy ? writeGraph(question, copy.network, out) : analyst.write(question, arrays, out));
  }
  const keep = (opened: Project): number => {
    const id = run ?? enterRun(opened, storeGraph(opened, question.imported), question);
    if (copy) arrays.stored = Uint32Array.of(storeGraph(opened, copy));
    for (const [name, array] of Object.entries(arrays)) writeArray(opened, { kind: 'run', id }, name, array);
    finishRun(opened, id, outcome);
    return id;
  };
  context.checkpoint();
  const saved = project && { run: String(save(project(), () => keep(project()))) };
  return { ...saved, ...outcome, results: [], ...(made && { report: analyst.report(question, arrays) }) };
}

import type { ImportReport } from '../../../shared/imports.ts';
import type { RunAnswer } from '../../../shared/runs.ts';
import { tidyMs } from '../../../shared/words.ts';
import { answerLines } from './describe.ts';
import { EXIT, print } from './output.ts';

/** In JSON, the fields of a report stand in place of `results`. */
export function printAnswer(json: boolean | undefined, answer: RunAnswer, imported?: ImportReport): void {
  const { results, report, ...outcome } = answer;
  print(json, { ...outcome, ...(report ?? { results }) }, () => answerLines(answer, imported));
  if (answer.negativeCycle) process.exitCode = EXIT.negativeCycle;
}

/** For an answer that this command has just worked out: the rest of its time went on starting. */
export function withStartTime<Answer extends RunAnswer>(answer: Answer): Answer {
  const timed = (Object.values(answer.timings) as number[]).reduce((sum, ms) => sum + ms);
  const startMs = tidyMs(Math.max(0, performance.now() - timed));
  return { ...answer, timings: { startMs, ...answer.timings } };
}

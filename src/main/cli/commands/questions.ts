/** A command for each question, made from its descriptor. */
import type { Command } from 'commander';
import { DEFAULT_QUESTION, type QuestionInfo } from '../../../shared/questions.ts';
import { splitQueueUrl } from '../../../shared/queue.ts';
import { forecastInWords } from '../../../shared/words.ts';
import { QUESTION_INFOS } from '../../engine/questions/list.ts';
import { graphCommand, graphFile } from '../flags/options.ts';
import { optionFor } from '../flags/parameters.ts';
import { placeFilesOf, withSavedPlaces } from '../flags/places.ts';
import { runOptions, settingsOf, type RunFlags } from '../flags/run-options.ts';
import { printAnswer, withStartTime } from '../terminal/answers.ts';
import { print } from '../terminal/output.ts';
import { request } from '../terminal/session.ts';
import { withUnitsApart } from '../../../shared/quantities.ts';

async function ask(question: QuestionInfo, file: string, written: RunFlags): Promise<void> {
  const { name: kind, parameters, sources, takes } = question;
  const given = withUnitsApart(written, parameters);
  // A question's own `--to` is one place.
  const to = takes.includes('targets') ? (given.to ?? []) : [];
  const flags = await withSavedPlaces(file, { ...given, placeFiles: placeFilesOf({ ...given, to }) }, question);
  const access = flags.queue === undefined ? undefined : splitQueueUrl(flags.queue);
  const own = Object.entries(flags).filter(([name]) => Object.hasOwn(parameters, name));
  const input = graphFile(file, flags);
  const settings = {
    ...settingsOf(sources === 'sample' || sources === 'none' ? { sources: 'all', ...flags } : flags),
    analysis: kind === DEFAULT_QUESTION ? undefined : { kind, ...Object.fromEntries(own) },
    queue: access?.address,
    units: given.units,
  };
  if (flags.estimate) {
    const estimate = await request('file.estimate', { input, settings });
    return print(flags.json, estimate, () => [
      `With ${estimate.kernel}, this should take ${forecastInWords(estimate)}.`,
    ]);
  }

  const answer = await request('file.run', {
    input,
    settings,
    to,
    paths: flags.paths,
    project: flags.project,
    password: access?.password,
  });
  // With repeats the timings are medians, and do not add up to the command.
  printAnswer(flags.json, flags.repeat === undefined ? withStartTime(answer) : answer, answer.import);
}

export function addQuestions(program: Command): void {
  for (const question of QUESTION_INFOS) {
    const { command: name, summary, parameters } = question;
    const command = graphCommand(program, name, summary[0].toLowerCase() + summary.slice(1, -1));
    const own = Object.entries(parameters).map(([flag, parameter]) => optionFor(flag, parameter));
    for (const option of [...own, ...runOptions(question)]) command.addOption(option);
    command.action((file: string, flags: RunFlags) => ask(question, file, flags));
  }
}

/** Every question, by the name that runs store. The command line, the workbench and the library all read this list. */
import type { Reducer } from '../../../kernels/places/reducer.ts';
import { Refusal } from '../../../shared/problem.ts';
import { DEFAULT_QUESTION, type Output, type QuestionInfo } from '../../../shared/questions.ts';
import type { RunSettings } from '../../../shared/runs.ts';
import { access } from './access/question.ts';
import { centrality } from './centrality/question.ts';
import type { Question } from './common/question.ts';
import { copy } from './copy/question.ts';
import { flows } from './flows/question.ts';
import { isochrones } from './isochrones/question.ts';
import { nearest } from './nearest/question.ts';
import { paths } from './paths/question.ts';
import { reach } from './reach/question.ts';
import { routes } from './routes/question.ts';
import { span } from './span/question.ts';
import { whatIf } from './what-if/question.ts';

export const QUESTIONS = {
  paths,
  nearest,
  isochrones,
  routes,
  'what-if': whatIf,
  centrality,
  access,
  flows,
  reach,
  span,
  copy,
};

const BY_NAME = new Map<string, Question>(Object.entries(QUESTIONS));

export function questionNamed(name = DEFAULT_QUESTION): Question {
  const question = BY_NAME.get(name);
  if (!question)
    throw new Refusal('invalid-option', `There is no question "${name}". Ask ${[...BY_NAME.keys()].join(', ')}.`);
  return question;
}

export const questionOf = ({ analysis }: Pick<RunSettings, 'analysis'>): Question => questionNamed(analysis?.kind);

/** Whether a run has an answer of its own, in place of rows of distances. */
export const hasAnswer = ({ settings }: { settings: RunSettings }): boolean => 'answer' in questionOf(settings);

export const reducerNamed = (name: string): Reducer | undefined =>
  [...BY_NAME.values()].flatMap(({ reducers = [] }) => reducers).find((reducer) => reducer.name === name);

export const outputOf = ({ answer }: Question): Output => (!answer ? 'rows' : 'network' in answer ? 'graph' : 'table');

export const QUESTION_INFOS: readonly QuestionInfo[] = Array.from(BY_NAME, ([name, question]) => {
  const { title, summary, sources, takes, parameters, comparesChanges, columns, guarantees, command = name } = question;
  return {
    ...{ name, command, title, summary, sources, takes, parameters, comparesChanges, columns, guarantees },
    otherColumns: question.otherColumns,
    onlyTested: question.onlyTested,
    sweeps: 'sweep' in question,
    writes: outputOf(question),
  };
});

/** The engine's types that the library's are made from. Only its type is ever imported. */
import type { Progress } from '../../shared/contract.ts';
import type { ImportOptions } from '../../shared/import-options.ts';
import type { ImportReport } from '../../shared/imports.ts';
import type { Problem } from '../../shared/problem.ts';
import type { COMMON_OPTIONS, TAKEN_OPTIONS, TEXT_OPTIONS } from '../../shared/run-options.ts';
import type { Outcome, PathResult, RunSettings, SourceSummary } from '../../shared/runs.ts';
import type { Quantity } from '../../shared/units.ts';
import type { Question } from '../engine/questions/common/question.ts';
import type { QUESTIONS } from '../engine/questions/list.ts';

type Questions = typeof QUESTIONS;

interface Shape<Q extends Pick<Question, 'sources' | 'takes' | 'parameters' | 'columns'>> {
  sources: Q['sources'];
  takes: Q['takes'][number];
  parameters: {
    [Name in keyof Q['parameters']]: Omit<
      Q['parameters'][Name],
      'label' | 'help' | 'short' | 'inMetres' | 'isRare' | 'onlyWith' | 'columnOf'
    >;
  };
  columns: Q['columns'];
  otherColumns: Q extends { otherColumns: infer Others } ? Others : Record<never, never>;
  comparesChanges: Q extends { comparesChanges: true } ? true : false;
  report: Q extends { answer: { report(...given: never): infer Found } } ? Found : null;
}

/** The same type with no named part. A union forgets its name in a box, and a renamed key its annotation. */
type Plain<T> = (T extends ArrayBufferView
  ? [T]
  : T extends readonly (infer Item)[]
    ? [readonly Plain<Item>[]]
    : T extends object
      ? [{ [Key in keyof T as `${Key & string}`]: Plain<T[Key]> }]
      : [T])[0];

const spelledOut = <T>(): Plain<T>[] => [];

/** An inferred type is written out in full in the declarations, so they need none of the engine's, nor its dependencies'. */
export const catalogue = spelledOut<{
  questions: { [Name in keyof Questions]: Shape<Questions[Name]> };
  importOptions: ImportOptions;
  commonOptions: Pick<RunSettings, keyof typeof COMMON_OPTIONS | keyof typeof TEXT_OPTIONS>;
  takenOptions: Partial<Pick<RunSettings, keyof typeof TAKEN_OPTIONS>>;
  importReport: ImportReport;
  outcome: Outcome;
  path: PathResult;
  problem: Problem;
  quantity: Quantity;
  progress: Progress;
  summary: SourceSummary;
}>();

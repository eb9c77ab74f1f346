/** What every front end knows of a question: the part of its descriptor that is plain data. */
import type { TAKEN_OPTIONS } from './run-options.ts';

/** The question that a run asks when its settings name none. */
export const DEFAULT_QUESTION = 'paths';

interface ParameterFacts {
  readonly label: string;
  readonly help: string;
  readonly short?: string;
  /** It is in the unit of the run's weight. */
  readonly isDistance?: boolean;
  readonly inMetres?: boolean;
  /** Most runs leave it alone, so the form folds it away. */
  readonly isRare?: boolean;
  /** The form offers it only while each of these parameters has one of these values. */
  readonly onlyWith?: Readonly<Record<string, readonly string[]>>;
}

/** Its key is also its flag. It must be given unless it has a default or `isOptional`. The form starts from `suggested`. */
export type Parameter = ParameterFacts &
  (
    | { readonly type: 'target' }
    | { readonly type: 'count'; readonly most: number; readonly default: number }
    | {
        readonly type: 'choice';
        readonly choices: readonly string[];
        readonly suggested?: string;
        readonly default?: string;
      }
    | { readonly type: 'number'; readonly least: number; readonly most: number; readonly suggested?: number }
    /** Up to `most` positive numbers. The question gets them in ascending order, each once. */
    | {
        readonly type: 'numbers';
        readonly most: number;
        readonly suggested?: readonly number[];
        readonly optional?: boolean;
      }
    /** `columnOf` is the parameter of the file whose columns it names, or `sources`. */
    | { readonly type: 'text'; readonly optional?: boolean; readonly columnOf?: string }
    | { readonly type: 'texts'; readonly optional?: boolean; readonly columnOf?: string }
    /** A path, which the question's `load` reads. Its key belongs in `PATH_KEYS`, so that a window names only a chosen file. */
    | { readonly type: 'file'; readonly optional?: boolean }
  );

export type ParameterValue = string | number | readonly number[] | readonly string[];

export const isOptional = (parameter: Parameter): boolean =>
  parameter.type === 'number' || ('optional' in parameter && parameter.optional === true);

export const defaultOf = (parameter: Parameter): string | number | undefined =>
  'default' in parameter ? parameter.default : undefined;

/** `halfLife` is `half-life`. */
export const flagOf = (name: string): string => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

/** A question has at most one target. */
export type ParameterList = Readonly<Record<string, Parameter>>;

/** A vertex goes by its id in a file, and by its index in a typed array. A number that is not finite is empty. */
export type ColumnKind = 'vertex' | 'count' | 'number' | 'text';
export type ColumnList = Readonly<Record<string, ColumnKind>>;

/** The run settings that only some questions heed. */
export type Setting = keyof typeof TAKEN_OPTIONS | 'targets';

export interface QuestionFacts<Own extends ParameterList = ParameterList, Columns extends ColumnList = ColumnList> {
  readonly title: string;
  /** One sentence, for the form and for `--help`. */
  readonly summary: string;
  /** `several` are a few chosen ones, `any` may be every vertex, and a `sample` is every vertex unless it is drawn. With `none`, its files name them. */
  readonly sources: 'none' | 'one' | 'several' | 'any' | 'sample';
  readonly takes: readonly Setting[];
  readonly parameters: Own;
  /** Whether it needs a scenario, to set beside the graph as it is. */
  readonly comparesChanges?: boolean;
  readonly columns: Columns;
  /** Further columns that some of its parameters bring. */
  readonly otherColumns?: ColumnList;
  /** What is checked on every run, and no more. */
  readonly guarantees: readonly string[];
  /** What is worked out from the checked distances by code that is tested, and is not checked on each run. */
  readonly onlyTested?: string;
}

export interface QuestionInfo extends QuestionFacts {
  readonly name: string;
  readonly command: string;
  /** Whether it solves each source apart, so that it can be resumed midway and sent to a queue. */
  readonly sweeps: boolean;
  /** `rows` of distances, a `table` of its columns, or a `graph`. */
  readonly writes: Output;
}

export const OUTPUT_FORMATS = {
  rows: ['CSV', 'JSON', 'Parquet', 'XLSX', 'NPY'],
  table: ['CSV', 'JSON', 'Parquet', 'XLSX'],
  graph: ['CSV', 'GraphML', 'GR'],
} as const;

export type Output = keyof typeof OUTPUT_FORMATS;

/** What a question reports, with its name. */
export interface Report {
  readonly kind: string;
}

export const numberInWords = ({ least, most }: { least: number; most: number }): string =>
  most < Number.MAX_SAFE_INTEGER ? `a number from ${least} to ${most}` : `a number of at least ${least}`;

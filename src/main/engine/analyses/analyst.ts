/** What answers one kind of analysis. All that it shows comes from the arrays that it saves. */
import type { NumberArray } from '../../../kernels/graph/shared-arrays.ts';
import type { Report } from '../../../shared/analyses.ts';
import type { Range, Scene } from '../../../shared/views.ts';
import type { Imported } from '../../store/graphs.ts';
import type { Question } from '../runs/question.ts';
import type { Solving } from './solving.ts';

export type Arrays = Readonly<Record<string, NumberArray>>;

/** A value and a colour for each vertex. */
export interface VertexValues {
  /** In the user's units; infinite where there is none. */
  readonly values: Float64Array;
  /** From 1 up, or 0 for plain. */
  readonly shades: Uint8Array;
  /** Null where shades are regions. */
  readonly range: Range | null;
  readonly note?: (vertex: number) => string;
}

export interface Analyst<Saved extends Arrays = Arrays> {
  readonly oneSource: boolean;
  /** The settings that it heeds, of those that not all do. */
  readonly takes: readonly ('cutoff' | 'reverse' | 'kernel')[];
  /** Whether it writes a graph file, not a CSV table. */
  readonly writesGraph?: boolean;
  /** Refuses a question that it cannot answer. */
  name(question: Question): string;
  /** `graph` is a new graph for the project. */
  perform(question: Question, solving: Solving): Promise<{ readonly arrays: Saved; readonly graph?: Imported }>;
  report(question: Question, arrays: Saved): Report;
  write(question: Question, arrays: Saved, out: string): Promise<void>;
  values(question: Question, arrays: Saved): VertexValues;
  scene(question: Question, arrays: Saved, focus: string | undefined): Scene;
}

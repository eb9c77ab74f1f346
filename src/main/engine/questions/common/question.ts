/** A question's descriptor. Its command, form, validation, exports and place in the library all come from it. */
import type { Host } from '../../../../kernels/contract/kernel.ts';
import type { Work } from '../../../../kernels/contract/work.ts';
import type { Network } from '../../../../kernels/network/network.ts';
import type { NumberArray } from '../../../../kernels/graph/shared-arrays.ts';
import type { Reduced, Reducer } from '../../../../kernels/places/reducer.ts';
import type { Timings } from '../../../../kernels/support/timings.ts';
import type { AnswerLayout, AnswerPicture } from '../../../../shared/answers.ts';
import type { ColumnList, Parameter, ParameterList, QuestionFacts } from '../../../../shared/questions.ts';
import type { NegativeCycle, RunSettings } from '../../../../shared/runs.ts';
import type { Scene } from '../../../../shared/views.ts';
import type { OutLayer } from '../../../formats/index.ts';
import type { Imported } from '../../../store/graphs.ts';
import type { Context } from '../../../system/context.ts';
import type { Table } from '../../file-writers/table.ts';
import type { Setup } from '../../setup/setup.ts';
import type { Place, SearchVertex } from '../../../../kernels/graph/numbering.ts';
import type { Nearest } from '../../../../kernels/places/nearest.ts';
import type { Graph } from '../../../../kernels/graph/graph.ts';
import type { PlaceReader } from '../../setup/place-reader.ts';

export type Arrays = Readonly<Record<string, NumberArray>>;

type ValueOf<P extends Parameter> = P extends { choices: readonly (infer Choice)[] }
  ? Choice
  : P extends { type: 'number' }
    ? number | undefined
    : P extends { type: 'target' }
      ? Place
      : P extends { type: 'numbers' }
        ? readonly number[] | Absent<P>
        : P extends { type: 'texts' }
          ? readonly string[] | Absent<P>
          : P extends { type: 'text' | 'file' }
            ? string | Absent<P>
            : number;

type Absent<P> = 'optional' extends keyof P ? undefined : never;

/** A run's setup with the question's own parameters; a target is a place by now. */
export interface ResolvedRequest<Own extends ParameterList = ParameterList> extends Setup {
  readonly parameters: { readonly [Name in keyof Own]: ValueOf<Own[Name]> };
}

/** Sources that are each solved apart, here or on a queue, and saved as they finish. */
export interface SweepPlan {
  readonly setup: Setup;
  /** What is made of each source's distances, and its data. Without one, each source's row is the answer. */
  readonly reducer?: Reducer;
  readonly data?: unknown;
}

/** What the pipeline lends a question. */
export interface Solving {
  readonly host: Host;
  readonly timings: Timings;
  readonly work: Work;
  readonly progress: Context['progress'];
  /** Sentences for the run's warnings. */
  readonly notices: string[];
  /** What the reducer of the question's sweep made of all its sources. */
  readonly reduced: Pick<Reduced, 'totals' | 'results'>;
  /** Each place's certified distance from the nearest of the sources, in one pass. `nearest` also tells which that is. */
  distances(setup: Setup): Promise<Float64Array>;
  nearest(setup: Setup): Promise<Nearest>;
  /** One certified solve on the run's kernel, for an algorithm that has made a graph of its own. */
  search(setup: Setup, graph: Graph, source: SearchVertex): Promise<Float64Array>;
}

/** Ends a run with a certified negative cycle as its answer. */
export class CycleMet extends Error {
  readonly cycle: NegativeCycle;

  constructor(cycle: NegativeCycle) {
    super('A negative cycle is reachable.');
    this.cycle = cycle;
  }
}

export interface Solved<Saved extends Arrays = Arrays> {
  readonly arrays: Saved;
  /** A new graph for the project. Its number there joins the arrays, as `stored`. */
  readonly graph?: Imported;
}

/** A colour and a width for each edge. */
export interface EdgeWidths {
  /** From 1 up, or 0 for plain. */
  readonly shades: Uint8Array;
  /** Of the greatest value. */
  readonly shares: Float64Array;
}

/** A value and a colour for each place. */
export interface VertexValues extends Pick<AnswerPicture, 'range' | 'openBelow' | 'key'> {
  /** In the user's units; infinite where there is none. */
  readonly values: Float64Array;
  /** From 1 up, or 0 for plain. */
  readonly shades: Uint8Array;
  /** The picture draws these in place of the shades. */
  readonly edges?: EdgeWidths;
  /** Where the values are really those of edges, the table lists these. */
  readonly edgeValues?: Float64Array;
  /** The only vertices that have a value, which are all that the table lists. */
  readonly listed?: Uint32Array;
  /** A map gives each of those a dot, and leaves the edges plain. */
  readonly dotted?: boolean;
  /** A map marks the few with the greatest values. */
  readonly leads?: boolean;
  /** A value in a table's cell; left out, it reads as a distance. */
  readonly text?: (value: number | null) => string;
  readonly note?: (vertex: number) => string;
}

/** All that is shown of an answer comes from the arrays that it saves, so their names are part of the file format. */
export interface Answer<
  Own extends ParameterList = ParameterList,
  Columns extends ColumnList = ColumnList,
  Saved extends Arrays = Arrays,
  Found extends object = object,
> {
  solve(request: ResolvedRequest<Own>, solving: Solving): Promise<Solved<Saved>>;
  /** The fields of its JSON. */
  report(request: ResolvedRequest<Own>, saved: Saved): Found;
  table(request: ResolvedRequest<Own>, saved: Saved): Table<Columns>;
  /** The table's columns, if they depend on what is asked. */
  columns?(request: ResolvedRequest<Own>): Columns;
  /** A graph to write in place of the table. */
  network?(request: ResolvedRequest<Own>, saved: Saved): Network;
  /** Layers to write on a map in place of the table. Only a map is asked for them, and GeoJSON takes the first. */
  layers?(request: ResolvedRequest<Own>, saved: Saved): OutLayer[] | undefined;
  /** A sentence or two each. `unit` is that of the distances. */
  words(report: Found, unit: string | null): string[];
  /** Rows of cells for the terminal. */
  details?(report: Found, unit: string | null): string[][];
  layout(report: Found): AnswerLayout;
  values(request: ResolvedRequest<Own>, saved: Saved): VertexValues;
  scene(request: ResolvedRequest<Own>, saved: Saved, focus: string | undefined): Promise<Scene> | Scene;
}

export interface Question<
  Own extends ParameterList = ParameterList,
  Columns extends ColumnList = ColumnList,
  Saved extends Arrays = Arrays,
  Found extends object = object,
> extends QuestionFacts<Own, Columns> {
  /** Left out, it is the question's name. */
  readonly command?: string;
  /** Every reducer that its sweep may name. */
  readonly reducers?: readonly Reducer[];
  /** Reads its files into the settings' `data`. It is not called for settings that have some. */
  load?(settings: RunSettings, imported: Imported, reader: PlaceReader, host: Host): Promise<RunSettings>;
  /** Whether its answer turns on two distances being equal, of which a run in float64 warns. */
  restsOnTies?(request: ResolvedRequest<Own>): boolean;
  nameOfRun(request: ResolvedRequest<Own>): string;
  /** Refuses what it cannot answer, before any work. */
  sweep?(request: ResolvedRequest<Own>): SweepPlan;
  /** Left out, the rows of its sweep are the answer. */
  readonly answer?: Answer<Own, Columns, Saved, Found>;
}

export type NoParameters = Readonly<Record<never, Parameter>>;

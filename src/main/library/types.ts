/** The library's types. Each question's options and answer are derived from its descriptor. */
import type { catalogue } from './catalogue.ts';

type Catalogue = (typeof catalogue)[number];
type Questions = Catalogue['questions'];

export type QuestionName = keyof Questions;
export type ImportReport = Catalogue['importReport'];
export type Progress = Catalogue['progress'];
export type Path = Catalogue['path'];
export type Problem = Catalogue['problem'];
export type NegativeCycle = NonNullable<Catalogue['outcome']['negativeCycle']>;
/** The kernel, device, arithmetic, warnings, times and work of a certified answer. */
export type Outcome = Omit<Catalogue['outcome'], 'negativeCycle'>;

/** A vertex's id, a point's, or a `geo:LAT,LON` address. A number stands for its digits. */
export type Id = string | number;
/** Ids, or in a `Uint32Array` indexes. */
export type Vertices = readonly Id[] | Uint32Array;

/** A place on a map. One with no id goes by its position in its list, from 1. */
export interface Point {
  readonly id?: Id;
  readonly lon: number;
  readonly lat: number;
}

export type Places = Vertices | readonly (Id | Point)[];

/** The rows of a table, in place of its file. They have the same columns, such as `{ source, target, trips }`. */
export type Rows = readonly Readonly<Record<string, string | number | null | undefined>>[];

export interface Control {
  readonly signal?: AbortSignal;
  /** Called at each new phase, and up to ten times a second within one. */
  readonly onProgress?: (progress: Progress) => void;
}

export type OpenOptions = Catalogue['importOptions'] &
  Control & {
    /** The name or number of a graph in a project that has several. */
    readonly graph?: string | number;
  };

/** Edge `i` leads from the vertex with the index `from[i]` to that with the index `to[i]`. */
export interface GraphArrays {
  readonly from: ArrayLike<number>;
  readonly to: ArrayLike<number>;
  /** Left out, every edge weighs 1. `Infinity` is impassable. */
  readonly weights?: ArrayLike<number>;
  /** One for each vertex. Left out, a vertex's id is its index. */
  readonly ids?: readonly Id[];
  /** Left out, it is the number of ids, or else the highest index plus one. */
  readonly vertices?: number;
  /** True if left out. */
  readonly directed?: boolean;
}

/** Changes that hold for one answer. */
export interface Scenario {
  readonly closed?: Vertices;
  /** A null weight closes the edge. */
  readonly edges?: readonly { readonly from: Id; readonly to: Id; readonly weight: number | null }[];
  /** Closes each edge whose attribute has the value, such as `{ attribute: 'class', value: 'motorway' }`. */
  readonly closedWhere?: readonly { readonly attribute: string; readonly value: string | number }[];
  /** Closes each edge that meets one of these polygons. A polygon is a list of rings, and a ring lon, lat, lon, lat and so on. */
  readonly closedWithin?: readonly (readonly (readonly number[])[])[];
  /** They run both ways on a map and in an undirected graph. */
  readonly addedEdges?: readonly { readonly from: Id; readonly to: Id; readonly weight: number }[];
  /** A line is lon, lat, lon, lat and so on, and a speed is in km/h. Each end joins the nearest street. */
  readonly addedStreets?: readonly {
    readonly line: readonly number[];
    readonly name?: string;
    readonly speed?: number;
    readonly oneWay?: boolean;
  }[];
}

type ManySources = Places | 'all' | { readonly count: number; readonly seed?: number };

interface Sources {
  none: unknown;
  one: { source: Id };
  several: { sources: Places };
  any: { sources: ManySources };
  sample: { sources?: ManySources };
}

/** In the weight's unit, or with a unit of its own, such as "15min" or "2km". */
export type Distance = number | Catalogue['quantity'];

type Settings = Omit<Catalogue['takenOptions'], 'cutoff'> & {
  /** Whatever is further than this counts as unreachable. */
  cutoff?: Distance;
  /** The matrix's columns. Left out, every vertex. */
  targets?: Places;
};

interface Common extends Control {
  /** The edge attribute to weigh by, or "none". */
  weight?: string;

  scenario?: Scenario;
  /** Places on a map, to name by their ids. The index `answer.graph.vertices + i` is that of `answer.points[i]`. */
  points?: readonly Point[];
}

type ValueOf<P> = P extends { choices: readonly (infer Choice)[] }
  ? Choice
  : P extends { type: 'target' }
    ? Id
    : P extends { type: 'numbers' }
      ? readonly Distance[]
      : P extends { type: 'file' }
        ? string | Rows
        : P extends { type: 'text' | 'texts' }
          ? P extends { type: 'text' }
            ? string
            : readonly string[]
          : P extends { isDistance: true }
            ? Distance
            : number;

type Optional = { default: unknown } | { type: 'number' } | { optional: true };

type Own<List> = {
  [Name in keyof List as List[Name] extends Optional ? never : Name]: ValueOf<List[Name]>;
} & { [Name in keyof List]?: ValueOf<List[Name]> };

interface OfMatrix {
  /** Also the path to each of `targets`. */
  paths?: boolean;
  /** Each source has one target, the one at its own position, so the matrix has one column. */
  paired?: boolean;
}

export type Options<Name extends QuestionName> = Common &
  Catalogue['commonOptions'] &
  Sources[Questions[Name]['sources']] &
  Pick<Settings, Questions[Name]['takes']> &
  Own<Questions[Name]['parameters']> &
  (Questions[Name]['comparesChanges'] extends true ? { scenario: Scenario } : unknown) &
  (Questions[Name]['report'] extends null ? OfMatrix : unknown);

export interface Matrix extends Outcome {
  /** The index of each row's vertex, and of each column's. */
  readonly sources: Uint32Array;
  readonly targets: Uint32Array;
  /** `distances[row * targets.length + column]`, and `Infinity` where no path leads. */
  readonly distances: Float64Array;
  /** For each column that `also` names, its totals, laid out as `distances` is. NaN where no path leads. */
  readonly also?: Readonly<Record<string, Float64Array>>;
  /** Only with `sparse`. A row's `distances` then run from `offsets[row]` up to `offsets[row + 1]`, and `columns` has the column of each. */
  readonly offsets?: Uint32Array;
  readonly columns?: Uint32Array;
  /** For each row, over the distances in it that are finite. */
  readonly summaries: readonly Catalogue['summary'][];
  /** `paths[row][column]`; empty unless they were asked for. */
  readonly paths: readonly (readonly Path[])[];
}

export interface Table<Columns, Report> extends Outcome {
  /** Of equal length. A vertex is its index or `NONE`, and a number is in the weights' own units. */
  readonly columns: {
    readonly [Name in keyof Columns]: NonNullable<Columns[Name]> extends 'number'
      ? Float64Array
      : NonNullable<Columns[Name]> extends 'text'
        ? readonly string[]
        : Uint32Array;
  };
  readonly report: Report;
}

type EdgeMeasure = Table<
  { edge: 'count'; from: 'vertex'; to: 'vertex'; value: 'number' },
  Answer<'centrality'>['report']
>;

export type Answer<Name extends QuestionName> = Name extends unknown
  ? Questions[Name]['report'] extends null
    ? Matrix
    : Table<
        Questions[Name]['columns'] & Partial<Questions[Name]['otherColumns']>,
        Questions[Name]['report'] & { readonly kind: Name }
      >
  : never;

export interface Graph {
  readonly vertices: number;
  readonly edges: number;
  readonly directed: boolean;
  /** How it was read: its format, its weights, and what was assumed. */
  readonly report: ImportReport;
  idOf(index: number): string;
  /** The vertex with this id, or else this label, or -1. A label that several vertices share is refused. */
  indexOf(id: Id): number;
  ask(question: 'centrality', options: Options<'centrality'> & { measure: 'edge-betweenness' }): Promise<EdgeMeasure>;
  ask<Name extends QuestionName>(question: Name, options: Options<Name>): Promise<Answer<Name>>;
  /** Drops what the engine keeps for this graph, which otherwise goes when the graph is collected. */
  close(): Promise<void>;
}

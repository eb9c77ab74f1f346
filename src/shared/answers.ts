/** How the workbench shows the answer to any question but shortest paths. */
import type { Stops } from './runs.ts';
import type { Extent, Range, Scene } from './views.ts';

export interface Route extends Stops {
  readonly distance: number;
  /** Counted from 1 in the order of the file. */
  readonly edges: readonly number[];
  /** The largest share of its weight that lies on one earlier route. Only in a run that limits it. */
  readonly overlap?: number;
}

export interface ValueHeadings {
  readonly title: string;
  /** The values are in the unit of the run's weight. */
  readonly isDistance?: boolean;
  /** The values are differences, which matter by their size. */
  readonly isChange?: boolean;
  /** The rows are edges, not vertices. */
  readonly ofEdges?: boolean;
  /** The title of the rows' notes, if they have any. */
  readonly note?: string;
  readonly largestFirst?: boolean;
  /** The legend's title, where the list's would say too little. */
  readonly legend?: string;
}

export interface AnswerLayout {
  /** What stands beside the picture and picks its focus: a table of vertices, or routes. */
  readonly list: ValueHeadings | { readonly routes: readonly Route[] };
  readonly hint?: string;
  /** Paths and trees are clearer over a map that is not shaded. */
  readonly plain?: boolean;
  /** A graph of the project that the run made. */
  readonly graph?: number;
}

export interface AnswerView extends AnswerLayout {
  readonly lines: readonly string[];
}

interface KeyEntry {
  /** From 1 up. */
  readonly shade: number;
  /** A name, or a distance. */
  readonly label: string | number;
}

export interface AnswerPicture {
  readonly scene: Scene;
  /** The values that the bands of colour span; null where colours are regions. */
  readonly range: Range | null;
  /** Some values lie below the range, and have its first colour. */
  readonly openBelow?: boolean;
  /** What each colour stands for, where there are only a few. */
  readonly key?: readonly KeyEntry[];
  /** On a map, round all that is coloured. */
  readonly extent?: Extent;
}

/** The made-up places of a graph that has no coordinates. Only pictures use them. */
import type { VertexRef } from './views.ts';

export interface LayoutInfo {
  /** How many vertices have no place, being past the limit. */
  readonly leftOut: number;
}

export type XY = readonly [x: number, y: number];

/** A vertex that is worth a dot, and a label if there is room. */
export interface Mark extends VertexRef {
  readonly at: XY;
  /** From 0, to 1 for the most important vertex of the graph. */
  readonly importance: number;
  /** Its colour from 1 up, or 0 for plain. */
  readonly shade: number;
  /** It gets no label. */
  readonly nameless?: boolean;
}

/** The bounded pieces of a graph or a run that a window may look at. */
import { z } from 'zod';
import type { Forecast } from './forecast.ts';
import type { PointStanding, Unreachable } from './places.ts';
import type { Precision, SourceSummary } from './runs.ts';

export interface VertexRef {
  readonly id: string;
  /** Empty when the vertex has none. */
  readonly label: string;
}

export interface Suggestion extends VertexRef {
  /** What tells a street from others of its name. */
  readonly note?: string;
}

/** Bin `i` counts values from `edges[i]` up to `edges[i + 1]`. */
export interface Histogram {
  readonly edges: readonly number[];
  readonly counts: readonly number[];
}

export interface Overview extends Precision {
  readonly weak: { readonly count: number; readonly largest: number };
  /** Null for an undirected graph. */
  readonly strong: { readonly count: number; readonly largest: number } | null;
  readonly degrees: Histogram;
  readonly maxDegree: number;
  readonly weights: Histogram;
}

/** Positions are in a square of this side, with y growing downward. */
export const WORLD = 10_000;

export interface SceneNode extends VertexRef {
  /** Null when the graph has no coordinates. */
  readonly at: readonly [x: number, y: number] | null;
  /** Null when unreachable, or when there is no run. */
  readonly distance: number | null;
  readonly role: 'source' | 'target' | 'path' | 'other';
  /** Its place on the path. */
  readonly hop: number | null;
  /** The vertex that brought it into the scene. */
  readonly parent: string | null;
  /** In an answer's picture, its colour from 1 up, or 0 for plain. */
  readonly shade?: number;
}

export interface SceneEdge {
  readonly key: string;
  readonly from: string;
  readonly to: string;
  readonly weight: number;
  /** A gap stands for a stretch of a path that is folded away. */
  readonly role: 'path' | 'gap' | 'cycle' | 'tree' | 'other';
  /** How many hops it stands for. */
  readonly hops: number;
  /** Which of several overlaid paths it belongs to. */
  readonly route: number;
  /** On a real map, x and y along its curve; empty where one of the scene's lines covers it. */
  readonly course?: readonly number[];
}

/** Land on a real map. */
export interface SceneArea {
  /** Its band of colour, from 1 up. */
  readonly shade: number;
  /** x and y round each outline and each hole. */
  readonly rings: readonly (readonly number[])[];
}

export interface Scene {
  readonly nodes: readonly SceneNode[];
  readonly edges: readonly SceneEdge[];
  /** For each path on a map, x and y of all its vertices, folded or not. */
  readonly lines: readonly (readonly number[])[];
  /** Painted in this order, beneath the roads. */
  readonly areas?: readonly SceneArea[];
  readonly directed: boolean;
  /** Every edge shows its weight, and vertices do not expand. */
  readonly exhibit?: boolean;
  /** What was left out, a sentence each. */
  readonly omitted: readonly string[];
  /** Those of them that are about the neighbours, which only a diagram shows. */
  readonly omittedNeighbours?: readonly string[];
}

export interface Hop extends VertexRef {
  readonly hop: number;
  /** On a map, the streets that leave the vertex. */
  readonly street?: string;
  /** The edge that leads here, counted from 1 in the order of the file; null at the start. */
  readonly edge: number | null;
  readonly weight: number | null;
  readonly total: number;
}

/** A stretch of a path along one street. */
export interface Leg {
  /** Empty when it has no name. */
  readonly street: string;
  /** The hop that it starts from. */
  readonly hop: number;
  readonly metres: number;
  /** Null when the map has no travel times. */
  readonly seconds: number | null;
}

/** Text as a search compares it: without letter case or accents. */
export const searchable = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().trim();

export interface PathView {
  readonly from: VertexRef;
  readonly to: VertexRef;
  /** Null when unreachable. */
  readonly distance: number | null;
  /** Only when it is. */
  readonly why?: Unreachable;
  readonly hops: number;
  readonly scene: Scene;
  /** On a real map. */
  readonly legs?: readonly Leg[];
}

/** A route between two places. An end that is a point says where it stands. */
export interface RouteView extends Pick<PathView, 'distance' | 'why' | 'legs'> {
  readonly from: VertexRef & { readonly point?: PointStanding };
  readonly to: RouteView['from'];
  readonly line: readonly (readonly [lon: number, lat: number])[];
  /** `street` and `metres` are of the way that leads to the hop. */
  readonly hops: readonly (Hop & { readonly street: string; readonly metres: number | null })[];
}

export interface Page<Row> {
  readonly total: number;
  readonly rows: readonly Row[];
}

export interface ValueRow extends VertexRef {
  readonly value: number | null;
  /** On a map, the streets that leave the vertex. */
  readonly street?: string;
  /** The value as its question words it. */
  readonly text?: string;
  /** What else an answer says of the vertex, such as its nearest source. */
  readonly note?: string;
}

export interface SourceView extends SourceSummary {
  readonly label: string;
  readonly histogram: Histogram;
  /** The distances that the bands of colour span. */
  readonly range: Range;
  readonly farthest: VertexRef;
}

/** The number of colours that values are shown in. */
export const BANDS = 8;

export type Range = readonly [least: number, most: number];

export const bandOf = (value: number, [least, most]: Range): number =>
  Math.max(0, Math.min(BANDS - 1, Math.floor((BANDS * (value - least)) / (most - least || 1))));

export type Extent = readonly [left: number, top: number, right: number, bottom: number];

/** In pixels: the most that the engine draws. */
export const LONGEST_SIDE = 4096;

export const viewport = z.strictObject({
  x: z.number(),
  y: z.number(),
  /** Pixels to a unit of the world. */
  scale: z.number().positive(),
  width: z.int().min(1).max(LONGEST_SIDE),
  height: z.int().min(1).max(LONGEST_SIDE),
});

export type Viewport = z.infer<typeof viewport>;

/** A viewport's pixels to one of the page, unless a request says otherwise. */
export const USUAL_DENSITY = 1.5;

/** The lines of a network that look alike. */
export interface Stroke {
  /** From 1 up, or 0 for plain. */
  readonly shade: number;
  /** From 0 to 15. */
  readonly ink: number;
  /** This, and the SVG path, are in the viewport's pixels. */
  readonly thickness: number;
  readonly path: string;
}

export const page = { offset: z.int().nonnegative(), limit: z.int().min(1).max(1000) };

export const ordering = z.strictObject({
  by: z.enum(['id', 'label', 'value']),
  descending: z.boolean(),
  search: z.string(),
});

export type Ordering = z.infer<typeof ordering>;

export interface MatrixAxis {
  readonly first: number;
  /** How many a full window holds. */
  readonly step: number;
  readonly total: number;
  readonly vertices: readonly VertexRef[];
}

export interface MatrixView {
  readonly rows: MatrixAxis;
  readonly columns: MatrixAxis;
  readonly cells: readonly (readonly (number | null)[])[];
}

export interface Estimate extends Forecast, Precision {
  /** The one that the figures are for. */
  readonly kernel: string;
  readonly freeBytes: number;
  /** For each kernel, why it does not apply, or null. */
  readonly objections: Readonly<Record<string, string | null>>;
}

export interface Difference extends VertexRef {
  readonly source: string;
  readonly a: number | null;
  readonly b: number | null;
}

export interface Comparison {
  /** Why distances were not compared, or null. */
  readonly obstacle: string | null;
  readonly sharedSources: number;
  readonly comparedSources: number;
  readonly compared: number;
  readonly further: number;
  readonly nearer: number;
  /** The largest first. */
  readonly differences: readonly Difference[];
}

interface Round {
  /** For each node of the scene; null is unreached. */
  readonly costs: readonly (number | null)[];
  /** For INV1 to INV3, the node that breaks it, or null. */
  readonly breaches: readonly (number | null)[];
}

/** A GPU kernel's run on a small graph, as read back after each round. Round 0 is the start. */
export interface Steps {
  readonly scene: Scene;
  readonly device: string;
  readonly rounds: readonly Round[];
  readonly negativeCycle: boolean;
}

export type Attributes = readonly (readonly [name: string, value: string])[];

export interface SelectedEdge {
  /** Only if the edge does not leave the selected vertex. */
  readonly from?: VertexRef;
  readonly to: VertexRef;
  readonly attributes: Attributes;
  /** On a real map, x and y along its curve. */
  readonly course?: readonly number[];
}

/** A vertex and the first of the edges that leave it, with their attributes. An edge that was clicked comes first. */
export interface Selection {
  readonly vertex: VertexRef;
  readonly attributes: Attributes;
  readonly degree: number;
  readonly edges: readonly SelectedEdge[];
}

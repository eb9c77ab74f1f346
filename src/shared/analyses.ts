/** The questions that a run can ask besides shortest paths, and what it reports on each. */
import { z } from 'zod';
import type { Range, Scene, ValueRow, VertexRef } from './views.ts';

export const MEASURES = ['closeness', 'harmonic', 'eccentricity', 'betweenness'] as const;
export const MOST_ROUTES = 1000;

export const analysis = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.enum(['reach', 'span', 'copy', 'nearest', 'what-if']) }),
  z.strictObject({ kind: z.literal('routes'), to: z.string(), count: z.int().min(1).max(MOST_ROUTES) }),
  z.strictObject({ kind: z.literal('centrality'), measure: z.enum(MEASURES) }),
]);

export type Analysis = z.infer<typeof analysis>;
export type AnalysisKind = Analysis['kind'];

/** An edge is named by its ends, so a change covers parallel edges, and both ways of a two-way edge. */
export const scenario = z.strictObject({
  name: z.string().min(1).max(200),
  closed: z.array(z.string()),
  /** A null weight closes the edge. */
  edges: z.array(z.strictObject({ from: z.string(), to: z.string(), weight: z.number().nullable() })),
});

export type Scenario = z.infer<typeof scenario>;

export interface PartReport {
  readonly kind: 'reach' | 'span' | 'copy';
  readonly vertices: number;
  readonly arcs: number;
  /** A copy's number in the project. */
  readonly stored?: number;
}

export interface NearestReport {
  readonly kind: 'nearest';
  readonly reached: number;
  readonly max: number;
  readonly regions: readonly { readonly source: string; readonly vertices: number; readonly max: number }[];
}

export interface Route {
  readonly distance: number;
  readonly vertices: readonly string[];
  /** Counted from 1 in the order of the file. */
  readonly edges: readonly number[];
}

export interface RoutesReport {
  readonly kind: 'routes';
  readonly routes: readonly Route[];
  /** The equally short paths. Their count is in digits, and null if they run through a cycle of weight zero. */
  readonly ties: { readonly count: string | null; readonly vertices: number; readonly arcs: number };
}

export interface CentralityReport {
  readonly kind: 'centrality';
  readonly measure: (typeof MEASURES)[number];
  readonly definition: string;
  /** How many sources it is estimated from; null when it is exact. */
  readonly sample: number | null;
  /** The most central vertices. */
  readonly top: readonly ValueRow[];
  /** With eccentricity; null for infinite. */
  readonly diameter?: number | null;
  readonly radius?: number | null;
}

export interface WhatIfReport {
  readonly kind: 'what-if';
  readonly further: number;
  readonly nearer: number;
  readonly cutOff: number;
  /** The largest changes; null is unreachable. */
  readonly changes: readonly (VertexRef & { readonly before: number | null; readonly after: number | null })[];
}

export type Report = PartReport | NearestReport | RoutesReport | CentralityReport | WhatIfReport;

/** In a table of changes, a vertex that is cut off; its negative is one that is newly reached. */
export const CUT_OFF = Number.MAX_VALUE;

export interface AnalysisPicture {
  readonly scene: Scene;
  /** The values that the bands of colour span; null where colours are regions. */
  readonly range: Range | null;
}

export interface Round {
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

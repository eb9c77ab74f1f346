/** What a project holds. */
import { z } from 'zod';
import type { ImportOptions } from './import-options.ts';
import type { ImportReport } from './imports.ts';
import type { RunInfo } from './runs.ts';
import type { Scenario } from './scenarios.ts';
import type { LayerInfo } from './layers.ts';

export const PROJECT_EXTENSION = '.surepath';

export const recipe = z.strictObject({
  shape: z.enum(['town', 'streets', 'negative-cycle', 'random', 'grid', 'rmat']),
  vertices: z.int().min(2).max(100_000_000).optional(),
  degree: z.int().min(1).max(1000).optional(),
  seed: z.int().optional(),
});

export type Recipe = z.infer<typeof recipe>;

export type Origin =
  | { readonly file: string; readonly options: ImportOptions }
  | { readonly recipe: Recipe }
  | { readonly copyOf: string };

export interface GraphInfo {
  readonly id: number;
  readonly name: string;
  readonly notes: string;
  readonly created: string;
  readonly vertices: number;
  readonly edges: number;
  readonly arcs: number;
  readonly hasCoordinates: boolean;
  /** Its coordinates are longitude and latitude, and its edges have shapes. */
  readonly isMap?: true;
  readonly origin: Origin;
  readonly report: ImportReport;
}

export interface PathInfo {
  readonly id: number;
  readonly run: number;
  readonly name: string;
  readonly notes: string;
  readonly created: string;
  readonly source: string;
  readonly target: string;
  readonly distance: number;
  readonly hops: number;
}

export interface ScenarioInfo extends Scenario {
  readonly id: number;
  readonly graph: number;
  readonly notes: string;
}

export interface ProjectContents {
  readonly file: string;
  readonly name: string;
  readonly graphs: readonly GraphInfo[];
  readonly runs: readonly RunInfo[];
  readonly paths: readonly PathInfo[];
  readonly scenarios: readonly ScenarioInfo[];
  readonly layers: readonly LayerInfo[];
  /** Where the workbench was last; the engine only keeps it. */
  readonly view: string | null;
}

export const item = z.strictObject({ kind: z.enum(['graph', 'run', 'path', 'scenario', 'layer']), id: z.int() });

export type Item = z.infer<typeof item>;

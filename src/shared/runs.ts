/** Runs: what is asked, and what comes of it. Distances here are in the weights' own units. */
import { z } from 'zod';
import { keptColumns, POINT_RULES, runPoint, type PointStanding, type Unreachable } from './places.ts';
import type { Problem } from './problem.ts';
import type { Report } from './questions.ts';
import { queueAddress } from './queue.ts';
import { scenario } from './scenarios.ts';
import { shapeOf } from './option.ts';
import { RUN_OPTIONS } from './run-options.ts';

/** A question's name and its own parameters, which the engine checks against its descriptor. */
const questionChoice = z
  .object({ kind: z.string() })
  .catchall(z.union([z.string(), z.number(), z.array(z.number()).readonly(), z.array(z.string()).readonly()]));

export type QuestionChoice = z.infer<typeof questionChoice>;

const sourceChoice = z.union([
  z.strictObject({ ids: z.array(z.string()).min(1) }),
  z.strictObject({ count: z.int().positive(), seed: z.int() }),
  z.literal('all'),
  /** The path of a table of pairs, which a run replaces with its `ids` and `targets`. */
  z.strictObject({ table: z.string() }),
]);

/** A file of ids or points. A run keeps only its path, so that no output replaces it, and copies what it holds. */
const placeFile = z.strictObject({
  file: z.string(),
  /** The word that stands for all of its places in a list of places, such as `@homes.csv`. */
  word: z.string().optional(),
  /** Its points join the run under their own ids, for pairs to name or for a table to list. */
  named: z.boolean().optional(),
});

export type PlaceFile = z.infer<typeof placeFile>;

/** The rows that a program gives in place of a file. */
export const givenRows = z.array(z.record(z.string(), z.union([z.string(), z.number()]).nullish()));
export type GivenRows = z.infer<typeof givenRows>;

export const runSettings = z.strictObject({
  ...shapeOf(RUN_OPTIONS),
  sources: sourceChoice,
  /** The question, under the name that stored runs have for it. Left out, it is shortest paths. */
  analysis: questionChoice.optional(),
  /** What the question read from its files, so that the run needs them no more. Lists of runs leave it out. */
  data: z.record(z.string(), z.union([z.array(z.string()), z.array(z.number())])).optional(),

  /** A copy, so that the run means the same whatever becomes of the saved scenario. */
  scenario: scenario.optional(),
  kernel: z.string().default('auto'),
  /** Left out, it is the weight that the graph was imported with. */
  weight: z.string().optional(),

  /** False keeps weights off a grid. A stored run that leaves it out was made without one. */
  grid: z.boolean().optional(),

  /** Hands batches of `batch` sources to the workers there. */
  queue: queueAddress.optional(),
  batch: z.int().min(1).optional(),
  /** The columns of the origin-destination matrix; left out, every vertex. */
  targets: z.array(z.string()).min(1).optional(),
  /** Each source has one target, the one at its own position. */
  paired: z.boolean().optional(),
  /** Summaries cover the targets alone, so that no other vertex need be solved. Pairs are always so. */
  targetsOnly: z.boolean().optional(),

  /** Any place in these settings may be the id of one of these, or a `geo:LAT,LON` address, which is added to them. */
  points: z.array(runPoint).optional(),

  /** The version of the rules for points, so that a stored run means the same later. One that leaves it out has 1. */
  pointRules: z.int().min(1).max(POINT_RULES).optional(),
  placeFiles: z.array(placeFile).optional(),
  /** For a distance that was given with a unit, the unit of each of its numbers, or ''. A run keeps them converted. */
  units: z.record(z.string(), z.array(z.string())).optional(),
  /** For the parameters that name files. They are read like files, and not kept. */
  givenRows: z.record(z.string(), givenRows).optional(),
  /** The kept columns of the vertices that a table lists, by their ids. */
  vertexColumns: z.array(z.tuple([z.string(), keptColumns])).optional(),
  /** What there was to say of the files that the run read. */
  inputWarnings: z.array(z.string()).optional(),
  /** The path that every distance is written to. */
  out: z.string().optional(),
});

export type SourceChoice = z.infer<typeof sourceChoice>;
export type RunSettings = z.infer<typeof runSettings>;

export interface Device {
  readonly type: 'gpu' | 'cpu';
  readonly name: string;
  readonly software: boolean;
}

/** Wall time. The parts add up to the whole run. Runs that an earlier release saved have only the first four. */
export interface RunTimings {
  readonly importMs: number;
  readonly prepareMs: number;
  readonly solveMs: number;
  readonly certifyMs: number;
  /** Working out the answer from the distances. */
  readonly reduceMs?: number;
  /** Writing the output, and saving to the project. */
  readonly writeMs?: number;
  /** Only for a command: starting Node and the engine, and hearing its answer. */
  readonly startMs?: number;
}

/** Totals over all sources, but `frontier` is the first source's, thinned to a few hundred rounds. */
export interface WorkDone {
  readonly rounds: number;
  readonly relaxed: number;
  readonly frontier: readonly number[];
  /** How many rounds each entry of `frontier` is the largest of. */
  readonly frontierStep: number;
  readonly dispatches: number;
  readonly readbacks: number;
  readonly bytesMoved: number;
  /** A GPU's global atomics, the most work in one submit, and its longest. The first release's runs lack them. */
  readonly atomics?: number;
  readonly largestSubmit?: number;
  readonly longestSubmitMs?: number;
}

export interface Stops {
  readonly vertices: readonly string[];
  /** One a vertex, and '' for one that has none. Left out if the graph has no labels. */
  readonly labels?: readonly string[];
}

/** The first vertex is also the last. */
export interface NegativeCycle extends Stops {
  readonly source: string;
  readonly weight: number;
  /** A path from the source to the cycle's first vertex; in a reverse run, from that vertex to the source. */
  readonly lead: readonly string[];
  readonly leadLabels?: readonly string[];
}

export interface Precision {
  /** On a `grid`, weights were moved by one part in 10^9 at most, and then added exactly. */
  readonly arithmetic: 'exact' | 'grid' | 'float64';
  /**
   * No distance is off by more than this share of itself. Null where no such bound holds, and left out of the runs
   * that the first release stored.
   */
  readonly relativeError?: number | null;
}

export interface Outcome extends Precision {
  readonly kernel: string;
  /** Why `auto` chose the kernel; null when the user did. */
  readonly reason: string | null;
  readonly device: Device;
  readonly graph: { readonly vertices: number; readonly arcs: number; readonly directed: boolean };
  readonly weight: string | null;
  /** Only where an edge cost 1 / weight. */
  readonly strength?: true;
  /** Of the distances, where it is known; and of each column that `also` names. */
  readonly unit?: string;
  readonly alsoUnits?: Readonly<Record<string, string | null>>;
  readonly cutoff?: number;
  /** Distances include the way between each point and its street. */
  readonly gapsAdded?: true;
  readonly reverse: boolean;
  /** What each source's summary covers. Left out, it is every vertex. */
  readonly covers?: 'targets' | 'pair';
  /** The name of the scenario that changed the graph. */
  readonly scenario: string | null;
  /** Only in a run with points. */
  readonly points?: readonly PointStanding[];
  /** No point's position is rounded by more than this share of its edge. */
  readonly pointPrecision?: number;
  readonly certified: true;
  readonly warnings: readonly string[];
  readonly timings: RunTimings;
  readonly work: WorkDone;
  readonly negativeCycle: NegativeCycle | null;
}

export interface PathResult extends Stops {
  readonly to: string;
  readonly toLabel?: string;
  readonly distance: number | null;
  /** The total of each column that `also` names. */
  readonly also?: Readonly<Record<string, number | null>>;
  /** Only where there is no path. */
  readonly why?: Unreachable;
  /** The edge of each hop, counted from 1 in the order of the file. */
  readonly edges: readonly number[];
}

/** Over finite distances. */
export interface SourceSummary {
  readonly source: string;
  readonly reached: number;
  readonly sum: number;
  readonly max: number;
}

export interface SourceResult extends SourceSummary {
  readonly sourceLabel?: string;
  readonly paths: readonly PathResult[];
}

export interface RunAnswer extends Outcome {
  readonly run?: string;
  /** Only shortest paths have results; every other question has a report. */
  readonly results: readonly SourceResult[];
  readonly report?: Report;
}

export type RunStatus = 'queued' | 'running' | 'done' | 'cancelled' | 'interrupted' | 'failed';

export interface RunInfo {
  readonly id: number;
  readonly graph: number;
  readonly name: string;
  readonly notes: string;
  readonly created: string;
  readonly status: RunStatus;
  readonly settings: RunSettings;
  readonly sourceCount: number;
  readonly sourcesDone: number;
  readonly outcome: Outcome | null;
  readonly problem: Problem | null;
}

/** What a coordinator and its workers put in Redis. Every key but BullMQ's own expires. */
import { hash } from 'node:crypto';
import { z } from 'zod';
import type { CycleFound } from '../../kernels/contract/rows.ts';
import type { Sparse } from '../../kernels/contract/sparse.ts';
import type { Summary } from '../../kernels/contract/summary.ts';
import type { Effort } from '../../kernels/contract/work.ts';
import type { Graph } from '../../kernels/graph/graph.ts';
import type { Device } from '../../shared/runs.ts';
import type { QueryGraph } from '../../kernels/places/query-graph.ts';
import type { Reduced } from '../../kernels/places/reducer.ts';
import type { PlaceCycle } from '../../kernels/places/searches.ts';

/** Raise it with any change to a job, a result or the codec, so that releases which differ never share a job. */
export const PROTOCOL = 5;
export const queueName = (protocol: number): string => `surepath-${protocol}`;
export const QUEUE_NAME = queueName(PROTOCOL);
export const EXPIRY_SECONDS = 600;

export const inputKey = (input: string): string => `${QUEUE_NAME}:input:${input}`;
export const resultKey = (job: string): string => `${QUEUE_NAME}:result:${job}`;
/** Two deliveries of one job differ in their checksums, so their chunks never mix. */
export const restKey = (job: string, checksum: string, bytes: number): string =>
  `${QUEUE_NAME}:rest:${job}:${checksum}:${bytes}`;
/** The same for all of a run's batches. */
export const refusalsKey = (job: BatchJob): string =>
  `${QUEUE_NAME}:refusals:${jobIdOf({ ...job, sources: [], targetSet: job.targetSet && [], reducer: job.reducer && { ...job.reducer, first: 0 } })}`;

/** The hash of an input. A job is not cut into chunks, so whatever can be large is an input. */
const input = z.hash('sha256');

export const batchJob = z.strictObject({
  graph: input,
  sources: z.array(z.int().nonnegative()).min(1),
  /** The sources of the whole run, from which a worker chooses its kernel. */
  total: z.int().positive(),
  kernel: z.string(),
  cutoff: z.number().nullable(),
  /** Whether `columns` are all that need be solved; or, for pairs, each source's own target. */
  targetSet: z.union([z.literal('columns'), z.array(z.int().nonnegative())]).optional(),
  /** What to send back in place of rows. The sources are then places, and `first` is the position of theirs in the run. */
  reducer: z.strictObject({ name: z.string(), input, first: z.int().nonnegative() }).optional(),
  /** The distances to send back with each summary: none, all, or those of the vertices in an input. */
  columns: z.union([z.enum(['none', 'all']), z.strictObject({ input })]),
});

export type BatchJob = z.infer<typeof batchJob>;

/** The same work has the same id, so a restarted coordinator finds what it left. The order of fields is no part of it. */
export const jobIdOf = (job: BatchJob): string =>
  `batch-${hash('sha256', JSON.stringify(Object.entries(job).sort(([a], [b]) => (a < b ? -1 : 1))))}`;

/** What a reducer needs besides the graph. */
export interface Reduction {
  readonly query: Omit<QueryGraph, 'graph'>;
  readonly data: unknown;
}

/** A job with the inputs that it names. */
export interface BatchTask {
  readonly job: BatchJob;
  readonly graph: Graph;
  readonly columns?: Uint32Array;
  readonly reduction?: Reduction;
  readonly threads?: number;
}

/** A row that reaches less than half of the graph comes `sparse`. */
export type SentResult =
  | { readonly summary: Summary; readonly distances?: Float64Array; readonly sparse?: Sparse }
  | Reduced
  | CycleFound
  | PlaceCycle;

export interface BatchResult extends Effort {
  /** A row for each source in order, or what the reducer made of them. A negative cycle ends them early. */
  readonly results: readonly SentResult[];
  readonly kernel: string;
  readonly device: Device;
  readonly notices: readonly string[];
  readonly worker: string;
}

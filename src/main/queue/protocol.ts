/** What a coordinator and its workers put in Redis. Every key but BullMQ's own expires. */
import { hash } from 'node:crypto';
import { deserialize, serialize } from 'node:v8';
import { z } from 'zod';
import type { CycleWitness } from '../../kernels/certificate/cycle.ts';
import type { Effort } from '../../kernels/many/rows.ts';
import type { Summary } from '../../kernels/summary.ts';
import type { Device } from '../../shared/runs.ts';

/** Its number changes with this protocol, so that releases which differ never share a job. */
export const QUEUE_NAME = 'surepath-1';
export const EXPIRY_SECONDS = 600;

export const graphKey = (graph: string): string => `${QUEUE_NAME}:graph:${graph}`;
export const resultKey = (job: string): string => `${QUEUE_NAME}:result:${job}`;

const vertices = z.array(z.int().nonnegative());

export const batchJob = z.strictObject({
  /** The hash of the graph's content. */
  graph: z.hash('sha256'),
  sources: vertices.min(1),
  /** The sources of the whole run, from which a worker chooses its kernel. */
  total: z.int().positive(),
  kernel: z.string(),
  cutoff: z.number().nullable(),
  /** The distances to send back with each summary. */
  columns: z.union([z.enum(['none', 'all']), vertices]),
});

export type BatchJob = z.infer<typeof batchJob>;

/** The same work has the same id, so a restarted coordinator finds what it left. */
export const jobIdOf = (job: BatchJob): string => `batch-${hash('sha256', JSON.stringify(job))}`;

export interface BatchResult extends Effort {
  /** In the order of the sources. A negative cycle ends them early. */
  readonly rows: readonly (
    { readonly summary: Summary; readonly distances?: Float64Array } | { readonly witness: CycleWitness }
  )[];
  readonly kernel: string;
  readonly device: Device;
  readonly notices: readonly string[];
  readonly worker: string;
}

/** It covers the job's id too, so that a sound result for another job does not pass. */
const checksum = (job: string, body: Buffer): Buffer => hash('sha256', job + hash('sha256', body), 'buffer');

export function seal(job: string, result: BatchResult): Buffer {
  const body = serialize(result);
  return Buffer.concat([checksum(job, body), body]);
}

/** Null if the bytes are damaged. */
export function unseal(job: string, bytes: Buffer): BatchResult | null {
  const body = bytes.subarray(32);
  return checksum(job, body).equals(bytes.subarray(0, 32)) ? (deserialize(body) as BatchResult) : null;
}

/** What many batches share, such as a graph, in Redis under the hash of its content. A graph's ids stay at home. */
import type { Redis } from 'ioredis';
import type { Graph, Weights } from '../../kernels/graph/graph.ts';
import type { NumberArray } from '../../kernels/graph/shared-arrays.ts';
import { allocate } from '../store/arrays.ts';
import { contentHash } from '../store/network-parts.ts';
import { getChunks, putChunks } from './chunks.ts';
import { decode, encode } from './codec.ts';
import { EXPIRY_SECONDS, inputKey, type Reduction } from './protocol.ts';

const DESCRIPTION = 'description';

export interface Input {
  /** Small, as it is not cut into chunks. */
  readonly about: unknown;
  readonly arrays: readonly NumberArray[];
}

interface Description extends Pick<Input, 'about'> {
  readonly shapes: readonly (readonly [type: string, length: number])[];
}

export const hashOf = ({ about, arrays }: Input): string => contentHash(about, arrays);

export const graphInput = ({ vertices, facts, offsets, targets, weights, copies }: Graph): Input => ({
  about: { vertices, facts },
  arrays: [offsets, targets, weights, ...(copies ? [copies.starts, copies.originals] : [])],
});

export function graphFrom({ about, arrays }: Input): Graph {
  const [offsets, targets, weights, starts, originals] = arrays as [
    Uint32Array,
    Uint32Array,
    Weights,
    Uint32Array?,
    Uint32Array?,
  ];
  const graph = { ...(about as Pick<Graph, 'vertices' | 'facts'>), offsets, targets, weights, edges: null };
  return starts && originals ? { ...graph, copies: { starts, originals } } : graph;
}

export const reductionInput = (reduction: Reduction): Input => ({
  about: null,
  arrays: [new Uint8Array(encode(reduction))],
});

export const reductionFrom = ({ arrays: [bytes] }: Input): Reduction =>
  decode(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength)) as Reduction;

/** Sends the input unless it is there, and either way puts off its expiry. The description goes last. */
export async function offerInput(
  redis: Redis,
  hash: string,
  { about, arrays }: Input,
  progress: (fraction: number) => void,
): Promise<void> {
  const key = inputKey(hash);
  if ((await redis.expire(key, EXPIRY_SECONDS)) && (await redis.hexists(key, DESCRIPTION))) return;
  await putChunks(redis, key, arrays, progress);
  const description: Description = { about, shapes: arrays.map((array) => [array.constructor.name, array.length]) };
  await Promise.all([redis.hset(key, DESCRIPTION, encode(description)), redis.expire(key, EXPIRY_SECONDS)]);
}

/** A damaged input is deleted, so that its coordinator sends it again. */
export async function fetchInput(redis: Redis, hash: string): Promise<Input> {
  const key = inputKey(hash);
  const description = await redis.hgetBuffer(key, DESCRIPTION);
  if (description === null) throw new Error("The batch's input is no longer in Redis.");
  try {
    const { about, shapes } = decode(description) as Description;
    const input = { about, arrays: shapes.flatMap(([type, length]) => allocate(type, length) ?? []) };
    await getChunks(redis, key, input.arrays);
    if (hashOf(input) !== hash) throw new Error("The batch's input in Redis does not match its hash.");
    return input;
  } catch (error) {
    // A lack of memory here is no fault of the input.
    if (!(error instanceof RangeError)) await redis.del(key);
    throw error;
  }
}

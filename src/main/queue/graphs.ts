/** A graph in Redis, under the hash of its content: a description, and its arrays in chunks. Ids stay at home. */
import type { Redis } from 'ioredis';
import type { Graph, Weights } from '../../kernels/graph/graph.ts';
import type { NumberArray } from '../../kernels/graph/shared-arrays.ts';
import { allocate, bytesOf } from '../store/arrays.ts';
import { contentHash } from '../store/network-parts.ts';
import { EXPIRY_SECONDS, graphKey } from './protocol.ts';

const CHUNK_BYTES = 4 << 20;
const DESCRIPTION = 'description';

interface Description extends Pick<Graph, 'vertices' | 'facts'> {
  readonly arrays: readonly (readonly [type: string, length: number])[];
}

const arraysOf = ({ offsets, targets, weights }: Graph): NumberArray[] => [offsets, targets, weights];

export const hashOf = (graph: Graph): string => contentHash([graph.vertices, graph.facts], arraysOf(graph));

function* chunksOf(arrays: readonly NumberArray[]): Generator<[field: string, bytes: Buffer]> {
  for (const [i, array] of arrays.entries()) {
    const { buffer, byteOffset, length } = bytesOf(array);
    for (let at = 0; at < length; at += CHUNK_BYTES)
      yield [`${i} ${at}`, Buffer.from(buffer, byteOffset + at, Math.min(CHUNK_BYTES, length - at))];
  }
}

/** Sends the graph unless it is there, and either way puts off its expiry. The description goes last. */
export async function offerGraph(
  redis: Redis,
  hash: string,
  graph: Graph,
  progress: (fraction: number) => void,
): Promise<void> {
  const key = graphKey(hash);
  if ((await redis.expire(key, EXPIRY_SECONDS)) && (await redis.hexists(key, DESCRIPTION))) return;
  const arrays = arraysOf(graph);
  const description: Description = {
    vertices: graph.vertices,
    facts: graph.facts,
    arrays: arrays.map((array) => [array.constructor.name, array.length]),
  };
  const fields = [...chunksOf(arrays), [DESCRIPTION, JSON.stringify(description)] as const];
  for (const [i, [field, value]] of fields.entries()) {
    progress(i / fields.length);
    await Promise.all([redis.hset(key, field, value), redis.expire(key, EXPIRY_SECONDS)]);
  }
}

/** A damaged graph is deleted, so that its coordinator sends it again. */
export async function fetchGraph(redis: Redis, hash: string): Promise<Graph> {
  const key = graphKey(hash);
  const text = await redis.hget(key, DESCRIPTION);
  if (text === null) throw new Error('The graph is no longer in Redis.');
  const { vertices, facts, arrays: shapes } = JSON.parse(text) as Description;
  const arrays = shapes.flatMap(([type, length]) => allocate(type, length) ?? []);
  for (const [field, bytes] of chunksOf(arrays)) (await redis.hgetBuffer(key, field))?.copy(bytes);
  const [offsets, targets, weights] = arrays as [Uint32Array, Uint32Array, Weights];
  const graph = { vertices, facts, offsets, targets, weights, edges: null };
  if (hashOf(graph) === hash) return graph;
  await redis.del(key);
  throw new Error('The graph in Redis does not match its hash.');
}

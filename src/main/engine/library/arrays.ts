/** A graph from a caller's arrays, which may hold anything. */
import { inspect } from 'node:util';
import { z } from 'zod';
import { assemble } from '../../../kernels/network/assemble.ts';
import { vertexOf } from '../../../kernels/network/network.ts';
import { sharedF64, sharedU32 } from '../../../kernels/graph/shared-arrays.ts';
import { textTable } from '../../../kernels/network/text-table.ts';
import { Refusal } from '../../../shared/problem.ts';
import { describeNetwork, LIMITS } from '../../formats/index.ts';
import type { Imported } from '../../store/graphs.ts';
import { checked, id } from './checked.ts';

const list = z.custom<ArrayLike<unknown>>(
  (value) => Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value),
  'expected an array or a typed array',
);

const graphArrays = z.strictObject({
  from: list,
  to: list,
  weights: list.optional(),
  ids: z.array(id).optional(),
  vertices: z.int().min(0).max(LIMITS.vertices).optional(),
  directed: z.boolean().default(true),
});

const badCell = (name: string, i: number, value: unknown, expected: string): Refusal =>
  new Refusal('invalid-option', `Invalid ${name}[${i}]: expected ${expected}, not ${inspect(value)}.`);

function indexes(name: string, values: ArrayLike<unknown>, vertices: number): Uint32Array {
  const copy = sharedU32(values.length);
  for (let i = 0; i < copy.length; i++) {
    const value = values[i];
    if (typeof value !== 'number' || value >>> 0 !== value || value >= vertices)
      throw badCell(name, i, value, `a vertex's index, from 0 and below ${vertices}`);
    copy[i] = value;
  }
  return copy;
}

function weightsOf(values: ArrayLike<unknown>): Float64Array {
  const copy = sharedF64(values.length);
  for (let i = 0; i < copy.length; i++) {
    const value = values[i];
    if (typeof value !== 'number' || !(value > -Infinity)) throw badCell('weights', i, value, 'a number or Infinity');
    copy[i] = value;
  }
  return copy;
}

const countFor = (ends: Uint32Array): number => ends.reduce((count, v) => Math.max(count, v + 1), 0);

export function graphFromArrays(given: unknown): Imported {
  const { ids, weights, directed, vertices: stated = ids?.length, ...ends } = checked(graphArrays, given, 'arrays');
  for (const [name, { length }] of Object.entries({ to: ends.to, weights: weights ?? ends.to })) {
    if (length !== ends.from.length)
      throw new Refusal(
        'invalid-option',
        `Invalid ${name}: its length is ${length}, and that of from is ${ends.from.length}.`,
      );
  }
  if (ends.from.length > LIMITS.edges)
    throw new Refusal('too-large', `A graph may have at most ${LIMITS.edges} edges.`);
  if (ids && ids.length !== stated)
    throw new Refusal('invalid-option', `Invalid ids: its length is ${ids.length}, and vertices is ${stated}.`);
  const [from, to] = (['from', 'to'] as const).map((name) => indexes(name, ends[name], stated ?? LIMITS.vertices));
  const network = assemble({
    vertices: stated ?? Math.max(countFor(from), countFor(to)),
    from,
    to,
    twoWay: !directed,
    columns: weights ? [{ name: 'weight', values: weightsOf(weights), lossy: false }] : [],
    ids: ids ? textTable(ids.length, (v) => ids[v]) : 0,
    labels: null,
    coordinates: null,
  });
  const repeated = ids?.findIndex((text, v) => vertexOf(network, text) !== v) ?? -1;
  if (repeated >= 0)
    throw new Refusal('invalid-option', `Invalid ids: "${ids?.[repeated]}" names more than one vertex.`);
  const name = 'The graph';
  return { name, network, origin: { copyOf: 'arrays' }, report: describeNetwork(network, 'arrays', 'weight') };
}

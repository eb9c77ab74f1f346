/** Damages every fixture in many ways. Set FUZZ_ROUNDS and FUZZ_SEED for a longer or another run. */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { idOf, type Network } from '../../../src/kernels/graph/network.ts';
import { readNetwork } from '../../../src/main/formats/index.ts';
import { Refusal } from '../../../src/shared/problem.ts';
import { context, scratch } from './files.ts';

const FIXTURES = new URL('../../fixtures/formats/', import.meta.url);
const ROUNDS = Number(process.env.FUZZ_ROUNDS ?? 100);
const SEED = Number(process.env.FUZZ_SEED ?? 1);
const TOKENS = [
  ...'0 -1 99999 4294967296 99999999999999999999 1e999 NaN inf null __proto__ é " , ; < > & [ ] { } * % # :'.split(' '),
  ...['\n', '\r', '\t', ' ', '\0'],
];

/** Gives a whole number below `limit`. */
type Random = (limit: number) => number;

function seeded(seed: number): Random {
  let state = seed;
  return (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
}

function mutate(bytes: Buffer, random: Random): Buffer {
  const at = random(bytes.length);
  const splice = (count: number, added: Buffer): Buffer =>
    Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + count)]);
  const token = Buffer.from(TOKENS[random(TOKENS.length)]);
  const elsewhere = bytes.subarray(random(bytes.length)).subarray(0, 1 + random(40));
  const mutations = [
    () => bytes.subarray(0, at),
    () => splice(1, Buffer.of(bytes[at] ^ (1 << random(8)))),
    () => splice(1, Buffer.of(random(256))),
    () => splice(4, Buffer.of(0xfe, 0xff, 0xff, 0x7f)),
    () => splice(1 + random(12), Buffer.alloc(0)),
    () => splice(random(2), token),
    () => splice(0, elsewhere),
  ];
  return mutations[random(mutations.length)]();
}

function inconsistency(network: Network): string | null {
  const { vertices, offsets, targets, columns, coordinates, edgeCount } = network;
  const ids = new Set(Array.from({ length: Math.min(vertices, 1000) }, (_, vertex) => idOf(network, vertex)));
  const rules = {
    offsets: offsets.length === vertices + 1 && offsets[0] === 0 && offsets[vertices] === targets.length,
    order: offsets.every((offset, vertex) => vertex === 0 || offset >= offsets[vertex - 1]),
    targets: targets.every((target) => target < vertices),
    edges: targets.length >= edgeCount && targets.length <= 2 * edgeCount,
    columns: columns.every(({ values }) => values.length === targets.length),
    coordinates: coordinates === null || coordinates.length === 2 * vertices,
    ids: ids.size === Math.min(vertices, 1000),
  };
  return Object.entries(rules).find(([, holds]) => !holds)?.[0] ?? null;
}

async function faultIn(file: string, name: string, skipBadRows: boolean): Promise<string | null> {
  try {
    return inconsistency((await readNetwork(file, { skipBadRows }, context)).network);
  } catch (error) {
    return error instanceof Refusal && error.message.includes(name) ? null : String(error);
  }
}

describe('a damaged file is read as a consistent network or refused by name', () => {
  it.each(readdirSync(FIXTURES))('%s', { timeout: 200 * ROUNDS }, async (name) => {
    const original = readFileSync(new URL(name, FIXTURES));
    const random = seeded(SEED);
    const file = scratch(name);
    const faults: string[] = [];
    for (let round = 0; round < ROUNDS; round++) {
      let bytes: Buffer = original;
      for (let count = 1 + random(3); count > 0; count--) bytes = mutate(bytes, random);
      writeFileSync(file, bytes);
      const fault = await faultIn(file, name, round % 4 === 3);
      if (fault) faults.push(`round ${round}: ${fault} for ${JSON.stringify(bytes.toString('latin1', 0, 600))}`);
    }
    expect(faults.slice(0, 3)).toEqual([]);
  });
});

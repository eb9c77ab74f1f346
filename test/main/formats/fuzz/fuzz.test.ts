/**
 * Damages sound files of every format in many ways. Set FUZZ_ROUNDS and FUZZ_SEED for a longer or another run.
 * If a reader hangs, the file that did it is among those left in the temporary folder, under surepath-formats-*.
 */
import { rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { crc32, gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { FORMATS } from '../../../../src/main/formats/formats.ts';
import { readNetwork } from '../../../../src/main/formats/index.ts';
import type { ImportOptions } from '../../../../src/shared/import-options.ts';
import { context, scratch } from '../support/files.ts';
import { zipOf } from '../support/zips.ts';
import { damageBytes, damageOne, pick, seeded, sweep, type Random } from './damage.ts';
import { faultIn } from './faults.ts';
import { SEEDS, type Seed } from './seeds.ts';

const ROUNDS = Number(process.env.FUZZ_ROUNDS ?? 6);
const SEED = process.env.FUZZ_SEED ?? '1';
const OPTIONS: readonly ImportOptions[] = [
  { directed: false },
  { weight: 'none' },
  { header: false },
  { decimal: ',' },
];

const nameOf = ({ files }: Seed): string => Object.keys(files)[0];

async function onDisk<T>(seed: Seed, use: (file: string, options: ImportOptions) => Promise<T>): Promise<T> {
  const file = scratch(nameOf(seed));
  const folder = dirname(file);
  const { vertexFile } = seed.options;
  for (const [name, bytes] of Object.entries(seed.files)) writeFileSync(join(folder, name), bytes);
  const result = await use(file, { ...seed.options, ...(vertexFile && { vertexFile: join(folder, vertexFile) }) });
  rmSync(folder, { recursive: true });
  return result;
}

/** Sometimes packs or encodes the files in another way, and sometimes damages that layer too. */
function wrap(seed: Seed, random: Random): Seed {
  const name = nameOf(seed);
  const { [name]: bytes, ...companions } = seed.files;
  const text = bytes.toString();
  const wrappings = [
    () => [`${name}.gz`, gzipSync(bytes)] as const,
    () => [`${name}.zip`, zipOf(seed.files, { method: pick([0, 8], random) })] as const,
    () => [name, Buffer.from(`\ufeff${text}`, pick(['utf8', 'utf16le'] as const, random))] as const,
    () => [name, Buffer.from(text.replaceAll('\n', pick(['\r\n', '\r'], random)))] as const,
  ];
  if (random(4) > 0) return seed;
  const [outer, wrapped] = pick(bytes.includes(0) ? wrappings.slice(0, 2) : wrappings, random)();
  return { ...seed, files: { [outer]: random(4) > 0 ? wrapped : damageBytes(wrapped, random), ...companions } };
}

function* damaged(seed: Seed): Generator<Seed> {
  for (const files of sweep(seed.files)) yield { ...seed, files };
  const random = seeded(crc32(`${SEED} ${nameOf(seed)}`));
  for (let round = 0; round < ROUNDS; round++) {
    const options = {
      ...seed.options,
      ...(random(3) === 0 && { skipBadRows: true }),
      ...(random(8) === 0 && pick(OPTIONS, random)),
      ...(random(16) === 0 && { format: pick(FORMATS, random).name }),
    };
    yield wrap({ files: damageOne(seed.files, random), options }, random);
  }
}

const shown = ({ files, options }: Seed): string =>
  JSON.stringify([options, Object.entries(files).map(([name, bytes]) => [name, bytes.toString('latin1', 0, 1000)])]);

it('the seeds are sound, and every format has one: a new format needs a file in test/fixtures/formats', async () => {
  const formats = new Set<string>();
  for (const seed of SEEDS) {
    const { report } = await onDisk(seed, (file, options) => readNetwork(file, options, context));
    formats.add(report.format);
  }
  expect(formats).toEqual(new Set(FORMATS.map(({ name }) => name)));
});

describe.concurrent('a damaged file is read as a consistent network or refused by name', () => {
  it.each(SEEDS.map((seed) => [nameOf(seed), seed] as const))(
    '%s',
    { timeout: 120_000 + 200 * ROUNDS },
    async (_, seed) => {
      const faults: string[] = [];
      for (const sample of damaged(seed)) {
        const fault = await onDisk(sample, (file, options) => faultIn(file, options, Object.keys(sample.files)));
        if (fault !== undefined && faults.push(`${JSON.stringify(fault)} for ${shown(sample)}`) === 3) break;
      }
      expect(faults).toEqual([]);
    },
  );
});

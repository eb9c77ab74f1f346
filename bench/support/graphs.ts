/** The benchmark's graphs, as DIMACS files. */
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import type { Network } from '../../src/kernels/network/network.ts';
import { readNetwork } from '../../src/main/formats/index.ts';
import type { ImportOptions } from '../../src/shared/import-options.ts';
import { surepath, type Bench } from './bench.ts';

const RECIPES: Readonly<Record<string, readonly [shape: string, vertices: number, degree: number]>> = {
  random: ['random', 1_000_000, 10],
  rmat: ['rmat', 2 ** 20, 16],
  grid: ['grid', 1_000_000, 4],
  apsp: ['random', 100_000, 5],
  huge: ['random', 10_000_000, 10],
  small: ['random', 20_000, 5],
  tiny: ['random', 2000, 1],
};

export interface BenchGraph {
  readonly name: string;
  readonly file: string;
}

/** Those of `names` that were asked for and can be had. */
export function graphsOf(bench: Bench, ...names: readonly string[]): BenchGraph[] {
  mkdirSync(bench.graphs, { recursive: true });
  return names
    .filter((name) => bench.only?.includes(name) ?? true)
    .flatMap((name) => {
      const file = join(bench.graphs, `${name}.gr`);
      if (existsSync(file)) return [{ name, file }];
      if (name !== 'NY') {
        const [shape, vertices, degree] = RECIPES[name];
        surepath('generate', shape, '--vertices', vertices, '--degree', degree, '--out', file);
      } else if (existsSync(bench.ny)) writeFileSync(file, gunzipSync(readFileSync(bench.ny)));
      else console.error(`NY is left out: there is no ${bench.ny}. Name it with --ny.`);
      return existsSync(file) ? [{ name, file }] : [];
    });
}

export async function load({ file }: BenchGraph, options: ImportOptions = {}): Promise<Network> {
  return (await readNetwork(file, options, { progress() {}, checkpoint() {}, findSiblings: false })).network;
}

/** The first of the first ten vertices that reaches much of the graph. */
export function sourceOf({ file }: BenchGraph): string {
  const { results } = surepath('run', file, '--source', ...Array.from({ length: 10 }, (_, i) => i + 1));
  const most = Math.max(...results.map(({ reached }) => reached));
  return results.filter(({ reached }) => 2 * reached > most)[0].source;
}

/** Scratch files, and networks as short text, for the tests of the formats. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { tails } from '../../../../src/kernels/graph/graph.ts';
import { idOf } from '../../../../src/kernels/network/network.ts';
import { readNetwork, type ReadContext } from '../../../../src/main/formats/index.ts';
import type { Imported } from '../../../../src/main/formats/toolkit/network/builder.ts';
import type { ImportOptions } from '../../../../src/shared/import-options.ts';
import { Refusal, type Problem } from '../../../../src/shared/problem.ts';
import { SAMPLE_FOLDER } from '../../../support/sample-folder.ts';

let folders = 0;

export const context: ReadContext = { progress: () => {}, checkpoint: () => {}, findSiblings: true };

/** A path in a new, empty folder. */
export function scratch(name: string): string {
  const folder = join(SAMPLE_FOLDER, String(folders++));
  mkdirSync(folder, { recursive: true });
  return join(folder, name);
}

export function save(name: string, content: string | Uint8Array): string {
  const file = scratch(name);
  writeFileSync(file, content);
  return file;
}

export const read = (name: string, content: string | Uint8Array, options: ImportOptions = {}): Promise<Imported> =>
  readNetwork(save(name, content), options, context);

/** Every arc as "from>to:weight", sorted. */
export function arcs({ network, report }: Imported): string[] {
  const values = network.columns.find(({ name }) => name === report.weight)?.values;
  const text = (u: number, arc: number): string =>
    `${idOf(network, u)}>${idOf(network, network.targets[arc])}${values ? `:${values[arc]}` : ''}`;
  return Array.from(tails(network), text).sort();
}

export async function refusal(work: Promise<unknown>): Promise<Problem> {
  try {
    await work;
  } catch (error) {
    if (error instanceof Refusal) return error.problem;
    throw error;
  }
  throw new Error('It was not refused.');
}

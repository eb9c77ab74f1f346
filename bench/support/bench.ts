/** What every suite needs: the options, the product as a command, and tables. */
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import type { RunAnswer } from '../../src/shared/runs.ts';

export interface Bench {
  readonly graphs: string;
  readonly ny: string;
  readonly porto: string;
  readonly maps: string;
  readonly only?: readonly string[];
  readonly without?: readonly string[];
  readonly chart?: string;
}

export type Measured<T> = T & { readonly peakMemoryBytes: number; readonly cpuMs: number; readonly wallMs: number };

export const LAUNCHER = join(import.meta.dirname, '../../bin/surepath.js');

export function output(program: string, args: readonly string[], env: NodeJS.ProcessEnv = {}): string {
  return execFileSync(program, args, {
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
}

export function surepath<T = RunAnswer>(...args: readonly (string | number)[]): Measured<T> {
  const started = performance.now();
  const text = output(process.execPath, [LAUNCHER, ...args.map(String), '--json']);
  return { ...(JSON.parse(text) as Measured<T>), wallMs: performance.now() - started };
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Three significant digits at least; a dash for what was not run. */
export const figure = (value: number | undefined): string =>
  value === undefined ? '–' : value >= 100 ? Math.round(value).toLocaleString('en') : value.toPrecision(3);

export const ratio = (a: number | undefined, b: number | undefined): string => (a && b ? `${figure(a / b)}x` : '–');

export const megabytes = (bytes: number | undefined): string => figure(bytes && Math.round(bytes / 1e6));

export function printTable(title: string, rows: readonly Readonly<Record<string, string>>[]): void {
  if (rows.length === 0) return;
  const columns = Object.keys(rows[0]);
  const lines = [
    columns,
    columns.map((_, i) => (i ? '--:' : '---')),
    ...rows.map((row) => columns.map((name) => row[name])),
  ];
  console.log(`\n### ${title}\n\n${lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n')}`);
}

/** A time means nothing if the answer is wrong. */
export function requireAgreement(what: string, ours: object, theirs: object): void {
  for (const [key, value] of Object.entries(theirs) as [string, number][]) {
    const expected = (ours as Record<string, number>)[key];
    if (!(Math.abs(value - expected) <= 1e-9 * Math.abs(expected))) {
      throw new Error(`${what} disagrees: its ${key} is ${value}, and Surepath's is ${expected}.`);
    }
  }
}

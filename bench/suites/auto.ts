/** What `auto` chooses for 1,000 sources on graphs of many shapes, against the best kernel by name. */
import { spawnSync } from 'node:child_process';
import { figure, LAUNCHER, printTable, ratio, surepath, type Bench } from '../support/bench.ts';
import { shapeFile, SHAPES } from '../support/shapes.ts';

const RIVALS = ['delta-stepping', 'lanes', 'bit-bfs', 'phast'];
const TRIALS = 2;

/** Infinity if the kernel declines, or takes longer than `limitMs`. */
function wallMsOf(args: readonly string[], limitMs: number): number {
  const started = performance.now();
  const { status } = spawnSync(process.execPath, [LAUNCHER, ...args], {
    stdio: 'ignore',
    timeout: Math.ceil(limitMs),
    killSignal: 'SIGKILL',
  });
  return status === 0 ? performance.now() - started : Infinity;
}

export function auto(bench: Bench): void {
  const names = Object.keys(SHAPES).filter((name) => bench.only?.includes(name) ?? true);
  const rows = names.map((name) => {
    const args = ['run', shapeFile(bench, name), '--undirected', '--sources', '1000', '--json'];
    const [ours] = Array.from({ length: TRIALS }, () => surepath(...args)).sort((a, b) => a.wallMs - b.wallMs);
    // Only a kernel that is faster than the one chosen matters.
    const [[best, bestMs]] = RIVALS.map((kernel): [string, number] => [
      kernel,
      wallMsOf([...args, '--kernel', kernel], 1.3 * ours.wallMs),
    ]).sort((a, b) => a[1] - b[1]);
    return {
      Shape: name,
      auto: ours.kernel,
      ms: figure(ours.wallMs),
      Best: best,
      'Its ms': figure(bestMs),
      'auto / best': ratio(ours.wallMs, bestMs),
    };
  });
  printTable('What auto chooses: whole commands', rows);
}

/** Measures this machine's GPU against its CPU, on one road-like and one well-connected graph. */
import { deltaStepping } from './cpu/delta-stepping.ts';
import { nearFar } from './gpu/near-far.ts';
import { gridNetwork, randomNetwork } from './graph/generate.ts';
import type { Network } from './graph/network.ts';
import { weigh } from './graph/weigh.ts';
import type { Host, Kernel } from './kernel.ts';
import { CertifiedSolver } from './solve.ts';

/** Nanoseconds an arc. */
export interface Speed {
  readonly prepare: number;
  readonly solve: number;
}

export type Calibration = Record<'sparse' | 'dense', Record<'gpu' | 'cpu', Speed>>;

export async function calibrate(host: Host, arcs = 500_000): Promise<Calibration> {
  const compare = async (network: Network): Promise<Record<'gpu' | 'cpu', Speed>> => ({
    gpu: await time(nearFar, network, host),
    cpu: await time(deltaStepping, network, host),
  });
  return {
    sparse: await compare(gridNetwork(Math.ceil(Math.sqrt(arcs / 3.4)), 1)),
    dense: await compare(randomNetwork(Math.ceil(arcs / 10), 10, 1)),
  };
}

async function time(kernel: Kernel, network: Network, host: Host): Promise<Speed> {
  const solver = new CertifiedSolver(weigh(network, network.columns[0]), [kernel], host);
  try {
    // The first solve compiles shaders and warms caches, so only the second counts.
    const query = { source: network.targets[network.targets.length >>> 1], cutoff: Infinity };
    await solver.solve(query);
    const cold = solver.timings.solveMs;
    await solver.solve(query);
    const perArc = 1e6 / network.targets.length;
    return { prepare: solver.timings.prepareMs * perArc, solve: (solver.timings.solveMs - cold) * perArc };
  } finally {
    await solver.dispose();
  }
}

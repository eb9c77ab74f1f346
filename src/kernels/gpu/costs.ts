/** Weights and distances as the shaders hold them: 32 bits, saturating. */
import { Declined } from '../errors.ts';
import type { Graph } from '../graph/graph.ts';
import { noWork, type Answer, type Host, type Query, type Solver } from '../kernel.ts';
import type { Gpu } from './device.ts';
import { Program } from './program.ts';

/** As in common.wgsl. */
export const SATURATED = 0xfffffffe;

/** Head and weight side by side. A weight too large to hold saturates, like a sum. */
export function packArcs({ targets, weights }: Graph): Uint32Array {
  const arcs = new Uint32Array(2 * targets.length);
  for (let arc = 0; arc < targets.length; arc++) {
    arcs[2 * arc] = targets[arc];
    arcs[2 * arc + 1] = Math.min(weights[arc], SATURATED);
  }
  return arcs;
}

/** The highest cost that a shader may record. */
export const costLimit = (cutoff: number): number => Math.min(cutoff, SATURATED);

/** Writes costs into `into` as distances; a saturated cost is written as unreached. */
export function decode(costs: Uint32Array, into: Float64Array, zero = 0): Float64Array {
  for (let v = 0; v < into.length; v++) into[v] = costs[v] >= SATURATED ? Infinity : costs[v] - zero;
  return into;
}

/** Signed costs saturate downward too, at 0. */
export function requireFit(costs: Uint32Array, signed = false): void {
  if (costs.includes(SATURATED) || (signed && costs.includes(0))) {
    throw new Declined('a distance does not fit in the 32 bits that it adds in');
  }
}

/** Compiles a shader and lets `setUp` upload the graph for it. If that fails, its buffers are freed. */
export async function uploaded<T>(
  host: Host,
  shader: string,
  setUp: (program: Program) => T,
): Promise<{ gpu: Gpu; program: Program; made: T }> {
  const gpu = await host.gpu();
  const program = await gpu.guarded(() => new Program(gpu, shader));
  try {
    return { gpu, program, made: await gpu.guarded(() => setUp(program)) };
  } catch (error) {
    program.dispose();
    throw error;
  }
}

/** A solver around a shader: `setUp` returns what solves one source. */
export async function gpuSolver(
  host: Host,
  shader: string,
  setUp: (program: Program) => (query: Query) => Promise<Answer>,
): Promise<Solver> {
  const { gpu, program, made: solve } = await uploaded(host, shader, setUp);
  return {
    async solve(query) {
      const work = (program.work = noWork());
      return { ...(await gpu.guarded(() => solve(query))), work };
    },
    dispose: () => program.dispose(),
  };
}

/**
 * The only way that answers leave a kernel: through the certificate. Given several kernels, it goes on
 * to the next when one declines, loses its device or returns a wrong result.
 */
import { checkCycle, type CycleWitness } from '../certificate/cycle.ts';
import { explainFault } from '../certificate/explain.ts';
import { ParallelChecker } from '../certificate/parallel.ts';
import type { Host, Kernel, Query, Solution, Solver } from '../contract/kernel.ts';
import type { Work } from '../contract/work.ts';
import { tailOf, type Graph } from '../graph/graph.ts';
import { originalOf } from '../graph/copies.ts';
import { fewestHops } from '../paths/fewest-hops.ts';
import { CertificateFailure, Declined } from '../support/errors.ts';
import { noTimings, timed } from '../support/timings.ts';
import { Fallback, requireSensible } from './fallback.ts';

export type Certified = ({ readonly distances: Float64Array } | { readonly witness: CycleWitness }) & {
  readonly work: Work;
};

export class CertifiedSolver extends Fallback {
  /** Each solve adds to it. */
  timings = noTimings();
  private readonly graph: Graph;
  private readonly host: Host;
  private readonly name: (vertex: number) => string;
  private readonly checker: ParallelChecker;
  private solver: Solver | null = null;

  /** `name` gives a vertex's id, for messages. */
  constructor(graph: Graph, kernels: readonly Kernel[], host: Host, name: (vertex: number) => string = String) {
    super(kernels, graph.facts);
    this.graph = graph;
    this.host = host;
    this.name = (v) => name(originalOf(graph, v));
    this.checker = new ParallelChecker(graph, host.threads);
  }

  async solve(query: Query): Promise<Certified> {
    requireSensible(this.facts, query.cutoff);
    for (;;) {
      try {
        return await this.attempt(query);
      } catch (error) {
        await this.dispose();
        this.giveWay(error);
      }
    }
  }

  async dispose(): Promise<void> {
    const { solver } = this;
    this.solver = null;
    await solver?.dispose();
  }

  private async attempt(query: Query): Promise<Certified> {
    const { graph, kernel, host, timings } = this;
    this.requireWilling();
    const solver = (this.solver ??= await timed(timings, 'prepareMs', () => kernel.prepare(graph, host)));
    const solution = await timed(timings, 'solveMs', () => solver.solve(query));
    return timed(timings, 'certifyMs', () => this.certify(query, solution));
  }

  private async certify({ source, cutoff }: Query, solution: Solution): Promise<Certified> {
    const { graph, name } = this;
    const failure = (why: string): Error =>
      new CertificateFailure(`The result of ${this.kernel.name} from ${name(source)} failed its certificate: ${why}.`);
    if ('distances' in solution) {
      const fault = await this.checker.check(source, solution.distances, cutoff);
      if (fault) throw failure(explainFault(fault, graph, solution.distances, name));
      return solution;
    }
    const { cycle, work } = solution;
    const witness = { cycle, lead: fewestHops(graph, source, tailOf(graph, cycle[0])) ?? [] };
    const fault = checkCycle(graph, source, witness);
    if (fault && !graph.facts.exact) {
      throw new Declined('in float64 a cycle here is too near zero to tell its sign', { remedy: 'round' });
    }
    if (fault) throw failure(`it reports a negative cycle, but ${fault}`);
    return { witness, work };
  }
}

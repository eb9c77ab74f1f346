/** Certified answers for a list of sources, in order. If a kernel fails midway, the next takes up the rest. */
import type { Host, Kernel } from '../contract/kernel.ts';
import {
  reader,
  type CycleFound,
  type DistanceRow,
  type PathFinder,
  type Sweeper,
  type SweepRequest,
} from '../contract/rows.ts';
import { summarise } from '../contract/summary.ts';
import { addWork } from '../contract/work.ts';
import type { Graph } from '../graph/graph.ts';
import { withoutCopies } from '../graph/copies.ts';
import { Race, unitOf } from '../race/race.ts';
import { timed, type Timings } from '../support/timings.ts';
import { acrossThreads, SPREADABLE } from './across-threads.ts';
import { after, rowsToTargets } from './to-targets.ts';
import { CertifiedSolver } from './certified.ts';
import { Fallback, gaveWay, requireSensible } from './fallback.ts';
import type { SharedKernel } from '../contract/tables.ts';

/** Below this many arcs over all sources, starting threads costs more than they save. */
const LEAST_THREADED_ARCS = 20_000_000;

function oneByOne(graph: Graph, solver: CertifiedSolver): Sweeper {
  return {
    async *rows({ sources, cutoff, work, timings }) {
      solver.timings = timings;
      for (const source of sources) {
        const answer = await solver.solve({ source, cutoff });
        addWork(work, answer.work);
        if ('witness' in answer) {
          yield { source, witness: answer.witness };
          return;
        }
        yield {
          source,
          summary: summarise(withoutCopies(graph, answer.distances), graph.facts),
          read: reader(answer.distances),
        };
      }
    },
    dispose: () => solver.dispose(),
  };
}

export class Sweep extends Fallback implements Sweeper {
  /** In a race, how many sources of the last request each kernel has answered. */
  readonly shares = new Map<Kernel, number>();
  private rival: Kernel | undefined;
  private readonly open: (kernel: Kernel) => Promise<Sweeper> | Sweeper;
  private readonly graph: Graph;
  private sweeper: Sweeper | null = null;

  /** `sources` is about how many there will be, and `name` gives a vertex's id, for messages. A `rival` on the GPU races the kernel in use. */
  constructor(
    graph: Graph,
    kernels: readonly Kernel[],
    host: Host,
    sources: number,
    name: (vertex: number) => string = String,
    rival?: Kernel,
  ) {
    super(kernels, graph.facts);
    this.graph = graph;
    const threaded = host.threads > 1 && sources > 2 && sources * graph.targets.length >= LEAST_THREADED_ARCS;
    const opener =
      (kernel: Kernel) =>
      (own: Host): Promise<Sweeper> | Sweeper => {
        if (kernel.sweep)
          return kernel.sweep(graph, kernel === kernels.at(-1) ? own : { ...own, rivalSolves: sources }, sources);
        if (threaded && SPREADABLE.includes(kernel)) return acrossThreads(kernel, graph, own);
        return oneByOne(graph, new CertifiedSolver(graph, [kernel], own, name));
      };
    this.rival = rival;
    this.open = (cpu) => {
      const gpu = this.rival;
      if (!gpu) return opener(cpu)(host);
      const solved = (device: Kernel['device']): void => {
        const kernel = device === 'cpu' ? cpu : gpu;
        this.shares.set(kernel, (this.shares.get(kernel) ?? 0) + 1);
      };
      const failed = (error: Error): void => {
        this.rival = undefined;
        this.notices.push(gaveWay(gpu, cpu, error));
      };
      const unit = unitOf(gpu, host.threads);
      return new Race({ cpu: opener(cpu), gpu: opener(gpu), unit, vertices: graph.vertices, solved, failed }, host);
    };
  }

  /** In a race, the one that did more, unless it has failed. */
  override get kernel(): Kernel {
    const { rival, shares } = this;
    return rival && (shares.get(rival) ?? 0) > (shares.get(super.kernel) ?? 0) ? rival : super.kernel;
  }

  async *rows(request: SweepRequest): AsyncGenerator<DistanceRow | CycleFound> {
    requireSensible(this.facts, request.cutoff);
    this.shares.clear();
    for (let done = 0; done < request.sources.length;) {
      try {
        const [kernel, sweeper] = [super.kernel, await this.opened(request.timings)];
        const { graph } = this;
        const rest = after(request, done);
        const takesTargets = kernel.takesTargets && !(sweeper instanceof Race);
        const rows =
          rest.targetSet && !takesTargets
            ? rowsToTargets(graph, sweeper, { ...rest, columns: null }, rest.targetSet)
            : sweeper.rows(rest);
        for await (const row of rows) {
          done++;
          yield row;
        }
        return;
      } catch (error) {
        await this.replace(error);
      }
    }
  }

  async share(timings: Timings): Promise<SharedKernel | null> {
    for (;;) {
      try {
        const shared = await (await this.opened(timings)).share?.(timings);
        if (!shared) return null;
        return { ...shared, recover: (error) => shared.recover(error).catch((cause: unknown) => this.replace(cause)) };
      } catch (error) {
        await this.replace(error);
      }
    }
  }

  get findPath(): PathFinder | undefined {
    return this.sweeper?.findPath;
  }

  async dispose(): Promise<void> {
    const { sweeper } = this;
    this.sweeper = null;
    await sweeper?.dispose();
  }

  private async opened(timings: Timings): Promise<Sweeper> {
    this.requireWilling();
    const kernel = super.kernel;
    return (this.sweeper ??= await timed(timings, 'prepareMs', () => this.open(kernel)));
  }

  private async replace(error: unknown): Promise<void> {
    await this.dispose();
    this.giveWay(error);
  }
}

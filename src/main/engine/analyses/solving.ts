/** Certified solves for an analysis, on the kernels that its settings choose, with their time and work added up. */
import { withSuperSource } from '../../../kernels/graph/derive.ts';
import { idOf } from '../../../kernels/graph/network.ts';
import { noWork, type Host } from '../../../kernels/kernel.ts';
import { addWork, type Row } from '../../../kernels/many/rows.ts';
import { CertifiedSolver } from '../../../kernels/solve.ts';
import { Sweep } from '../../../kernels/sweep.ts';
import { noTimings, timed } from '../../../kernels/timings.ts';
import type { NegativeCycle } from '../../../shared/runs.ts';
import type { Project } from '../../store/database.ts';
import { chooseKernels, hostFor, type Chosen } from '../runs/choose.ts';
import type { RunFacts } from '../runs/outcome.ts';
import { negativeCycle } from '../runs/paths.ts';
import type { Question } from '../runs/question.ts';
import type { Context } from '../tasks.ts';

/** Ends an analysis with a certified negative cycle as its answer. */
export class CycleMet extends Error {
  readonly cycle: NegativeCycle;

  constructor(cycle: NegativeCycle) {
    super('A negative cycle is reachable.');
    this.cycle = cycle;
  }
}

export class Solving {
  readonly timings = noTimings();
  readonly work = noWork();
  readonly notices: string[] = [];
  readonly host: Host;
  readonly context: Context;
  kernel: RunFacts['kernel'];
  reason: string | null = null;
  private readonly project: (() => Project) | null;

  constructor(question: Question, context: Context, project: (() => Project) | null) {
    this.kernel = { name: question.settings.analysis?.kind ?? '', device: 'cpu' };
    this.host = hostFor(question, context, null);
    this.context = context;
    this.project = project;
  }

  /** Each vertex's distance from the nearest of the sources, in one pass. */
  async distances(question: Question): Promise<Float64Array> {
    const { network, sources, cutoff } = question;
    const joined = sources.length > 1;
    const graph = joined ? withSuperSource(question.graph, sources) : question.graph;
    const source = joined ? network.vertices : sources[0];
    const { kernels } = await this.choose({ ...question, graph, sources: Uint32Array.of(source) }, this.host);
    const solver = new CertifiedSolver(graph, kernels, this.host, (v) =>
      v < network.vertices ? idOf(network, v) : 'the sources',
    );
    solver.timings = this.timings;
    try {
      const answer = await solver.solve({ source, cutoff });
      addWork(this.work, answer.work);
      if ('distances' in answer) return answer.distances.slice(0, network.vertices);
      const { lead, cycle } = answer.witness;
      throw new CycleMet(
        negativeCycle(question, joined ? graph.targets[lead[0]] : source, { lead: lead.slice(+joined), cycle }),
      );
    } finally {
      await this.leave(solver);
    }
  }

  async *rows(question: Question, distances: boolean): AsyncGenerator<Row> {
    const { graph, network, sources, cutoff } = question;
    const host = hostFor(question, this.context, this.project);
    const sweep = new Sweep(graph, (await this.choose(question, host)).kernels, host, sources.length, (v) =>
      idOf(network, v),
    );
    try {
      let done = 0;
      for await (const row of sweep.rows({ sources, cutoff, distances, work: this.work, timings: this.timings })) {
        if ('witness' in row) throw new CycleMet(negativeCycle(question, row.source, row.witness));
        yield row;
        this.context.progress('Solving', ++done / sources.length);
      }
    } finally {
      await this.leave(sweep);
    }
  }

  private async choose(question: Question, host: Host): Promise<Chosen> {
    const chosen = await timed(this.timings, 'prepareMs', () => chooseKernels(question, host));
    this.reason = chosen.reason;
    this.notices.push(...chosen.notices);
    return chosen;
  }

  private async leave(solver: CertifiedSolver | Sweep): Promise<void> {
    this.kernel = solver.kernel;
    this.notices.push(...solver.notices);
    await solver.dispose();
  }
}

/** A worker's batch. The last graph stays prepared, as more of its batches tend to follow. */
import { demandOf } from '../../../kernels/auto/cpu-plan.ts';
import { cpuHost } from '../../../kernels/contract/kernel.ts';
import type { SweepRequest } from '../../../kernels/contract/rows.ts';
import { sparseOf } from '../../../kernels/contract/sparse.ts';
import { noWork } from '../../../kernels/contract/work.ts';
import { searchesFor } from '../../../kernels/places/searches.ts';
import { Sweep } from '../../../kernels/solve/sweep.ts';
import { noTimings } from '../../../kernels/support/timings.ts';
import { Refusal } from '../../../shared/problem.ts';
import type { BatchTask, SentResult } from '../../queue/protocol.ts';
import { chooseFor, deviceOf } from '../devices/choose.ts';
import { reducerNamed } from '../questions/list.ts';
import type { Handlers } from './tasks.ts';

let prepared: { readonly key: string; readonly sweep: Sweep } | null = null;

async function rowsToSend(sweep: Sweep, request: SweepRequest, { graph, columns }: BatchTask): Promise<SentResult[]> {
  const { distances, targetSet } = request;
  const results: SentResult[] = [];
  for await (const row of sweep.rows(request)) {
    if ('witness' in row) results.push(row);
    else if (distances && !columns && !targetSet && 2 * row.summary.reached < graph.vertices)
      results.push({ summary: row.summary, sparse: row.sparse ?? sparseOf(row.read()) });
    else results.push({ summary: row.summary, distances: distances ? row.read(columns).slice() : undefined });
  }
  return results;
}

export const batchHandlers: Handlers<'batch.solve'> = {
  async 'batch.solve'(task, context) {
    const { job, graph, columns, reduction, threads } = task;
    const host = { ...cpuHost(() => {}), threads: threads ?? context.threads, gpu: () => context.gpu() };
    const sources = Uint32Array.from(job.sources);
    const pairs = Array.isArray(job.targetSet) ? Uint32Array.from(job.targetSet) : undefined;
    const targets = pairs ?? (job.targetSet && columns);
    const targetSet = targets && { targets, paired: pairs !== undefined };
    const query = reduction && { ...reduction.query, graph };
    const count = query ? query.vertices + (query.points?.locations.length ?? 0) : graph.vertices;
    if ([sources, columns, pairs].some((list) => list?.some((v) => v >= count)))
      throw new Refusal('queue', 'The batch names a vertex that its graph lacks.');

    const cutoff = job.cutoff ?? Infinity;
    const reducer = job.reducer && reducerNamed(job.reducer.name);
    if (job.reducer && !reducer)
      throw new Refusal('queue', `This worker cannot work out "${job.reducer.name}". Update it.`);

    const key = JSON.stringify([
      job.graph,
      job.kernel,
      job.cutoff,
      job.total,
      reducer?.kernel?.name,
      targetSet?.paired,
    ]);
    const name = (v: number): string => `number ${v + 1}`;
    if (prepared?.key !== key) {
      await prepared?.sweep.dispose();
      const demand = demandOf(query ? searchesFor(query, { sources, cutoff }) : { sources, cutoff, targetSet });
      const searches = Math.ceil((job.total * demand.sources) / sources.length);
      const { kernels } = await chooseFor(graph, job.kernel, { ...demand, sources: searches }, host, reducer);
      prepared = { key, sweep: new Sweep(graph, kernels, host, job.total, name) };
    }
    const { sweep } = prepared;
    const effort = { work: noWork(), timings: noTimings() };
    const common = { ...effort, sources, cutoff };
    const results =
      query && reducer && job.reducer
        ? await Array.fromAsync(
            reducer.batches({
              ...{ ...common, query, host, name, solver: sweep, data: reduction.data },
              ...{ first: job.reducer.first, batch: sources.length, progress() {} },
            }),
          )
        : await rowsToSend(sweep, { ...common, targetSet, distances: job.columns !== 'none' }, task);
    return {
      ...effort,
      results,
      kernel: sweep.kernel.name,
      device: await deviceOf(sweep.kernel, host),
      notices: sweep.notices,
    };
  },
};

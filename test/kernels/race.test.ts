import { afterEach, describe, expect, test, vi } from 'vitest';
import { speedOf } from '../../src/kernels/auto/calibrate.ts';
import { closeness } from '../../src/kernels/centrality/by-distance.ts';
import { noWork } from '../../src/kernels/contract/work.ts';
import { deltaStepping } from '../../src/kernels/cpu/delta-stepping.ts';
import { gpuPhast } from '../../src/kernels/gpu/phast.ts';
import { gridNetwork } from '../../src/kernels/network/generate.ts';
import { upTo } from '../../src/kernels/graph/up-to.ts';
import { phast } from '../../src/kernels/hierarchy/phast.ts';
import { Sweep } from '../../src/kernels/solve/sweep.ts';
import { Cancelled, CertificateFailure, Declined } from '../../src/kernels/support/errors.ts';
import { noTimings } from '../../src/kernels/support/timings.ts';
import { weighed } from '../support/graphs.ts';
import { testHost } from '../support/host.ts';
import { withoutPoints } from '../../src/kernels/places/query-graph.ts';

const real = testHost();
const graph = weighed(gridNetwork(12, 1));
const request = (sources, more = {}) => ({
  sources,
  cutoff: Infinity,
  distances: true,
  work: noWork(),
  timings: noTimings(),
  ...more,
});
const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
afterEach(() => void vi.useRealTimers());

describe('simulated devices', () => {
  const COUNT = 6400;
  /** Takes `ms(n)` for its nth group of 32 sources. Like a real kernel, it writes every row in one place. */
  function device(name, ms, warmUpMs = 0) {
    const seen = { groups: 0, furthest: 0, open: 0 };
    const cell = new Float64Array(1);
    const sweep = async (_, host) => {
      await sleep(warmUpMs);
      seen.open++;
      return {
        async *rows({ sources }) {
          for (const [i, source] of sources.entries()) {
            if (i % 32 === 0) await sleep(ms(seen.groups++));
            host.checkpoint();
            cell[0] = source;
            seen.furthest = Math.max(seen.furthest, source);
            yield { source, summary: { reached: 1, sum: source, max: source }, read: () => cell };
          }
        },
        dispose: () => void seen.open--,
      };
    };
    return { ...deltaStepping, name, device: name === 'card' ? 'gpu' : 'cpu', sweep, seen };
  }
  const failing = (at, error, ms) => (n) => {
    if (n >= at) throw error;
    return ms;
  };

  async function race(cpus, card, { onRow = async (_) => {}, ...host } = {}) {
    vi.useFakeTimers();
    const sweep = new Sweep(graph, cpus, { ...real, ...host }, COUNT, String, card);
    const started = performance.now();
    const run = async () => {
      const values = [];
      try {
        for await (const row of sweep.rows(request(upTo(COUNT)))) await onRow(values.push(row.read()[0]));
      } finally {
        await sweep.dispose();
      }
      return { values, ms: performance.now() - started };
    };
    const [outcome] = await Promise.allSettled([run(), vi.runAllTimersAsync()]);
    expect([...cpus, card].map(({ seen }) => seen.open)).toEqual([...cpus, card].map(() => 0));
    if (outcome.status === 'rejected') throw outcome.reason;
    expect(outcome.value.values).toEqual([...upTo(COUNT)]);
    return { ms: outcome.value.ms, sweep, share: (sweep.shares.get(card) ?? 0) / COUNT };
  }
  /** Alone, it takes 20 s. */
  const cores = () => device('cores', () => 100);

  test.each([
    ['an equal card does half', () => 100, 0, [0.4, 0.55], 11_500],
    ['a faster one does more', () => 25, 0, [0.7, 0.85], 5500],
    ['a much faster one does nearly all', () => 2, 0, [0.95, 1], 1200],
    ['a slow warm-up is not taken for its speed', (n) => (n ? 2 : 1500), 1500, [0.75, 0.9], 4500],
    ['a much slower one does nothing', () => 1000, 0, [0, 0], 22_500],
    ['one that never warms up is not waited for', () => 1e6, 0, [0, 0], 21_500],
    ['one that stalls midway loses its batch', (n) => (n < 20 ? 100 : 1e6), 0, [0.05, 0.1], 24_500],
  ])('%s', async (_, ms, warmUpMs, [least, most], limit) => {
    const result = await race([cores()], device('card', ms, warmUpMs));
    expect(result.share).toBeGreaterThanOrEqual(least);
    expect(result.share).toBeLessThanOrEqual(most);
    expect(result.ms).toBeLessThan(limit);
    expect(result.sweep.notices).toEqual([]);
    if (least > 0.5 || most < 0.5) expect(result.sweep.kernel.name).toBe(least > 0.5 ? 'card' : 'cores');
  });

  test.each([
    ['warming up', 0, 100, new Declined('the GPU ran out of memory')],
    ['in its trial', 3, 100, new Declined('the GPU was lost')],
    ['beside the CPU', 31, 100, new CertificateFailure('an arc is not relaxed')],
    ['alone', 151, 2, new Declined('the GPU was lost')],
  ])('a card that fails %s hands its sources back', async (_, at, ms, error) => {
    const { sweep } = await race([cores()], device('card', failing(at, error, ms)));
    expect([sweep.kernel.name, sweep.notices]).toEqual(['cores', [`card gave way to cores: ${error.message}.`]]);
  });

  test('the card races on against the next kernel when the first declines', async () => {
    const first = device('narrow', failing(20, new Declined('too narrow'), 100));
    const { sweep, share } = await race(
      [first, cores()],
      device('card', () => 100),
    );
    expect(sweep.notices).toEqual(['narrow gave way to cores: too narrow.']);
    expect(share).toBeGreaterThan(0.35);
  });

  test('neither side runs far ahead of a slow reader', async () => {
    const sides = [cores(), device('card', () => 100)];
    let lead = 0;
    const onRow = async (done) => {
      lead = Math.max(lead, ...sides.map(({ seen }) => seen.furthest - done));
      if (done % 500 === 0) await sleep(60_000);
    };
    expect((await race([sides[0]], sides[1], { onRow })).share).toBeGreaterThan(0.3);
    expect(lead).toBeLessThanOrEqual(4 * 64);
  });

  test('cancelling stops both sides', async () => {
    const card = device('card', () => 100);
    const checkpoint = () => {
      if (card.seen.groups > 20) throw new Cancelled();
    };
    await expect(race([cores()], card, { checkpoint })).rejects.toThrow(Cancelled);
    expect(card.seen.furthest).toBeLessThan(2000);
  });

  test('a race that was broken off goes on from the next source', async () => {
    vi.useFakeTimers();
    const card = device('card', () => 100);
    const sweep = new Sweep(graph, [cores()], real, COUNT, String, card);
    const values = [];
    const run = async () => {
      for (const end of [1001, COUNT])
        for await (const row of sweep.rows(request(upTo(COUNT).subarray(values.length))))
          if (values.push(row.read()[0]) === end) break;
      await sweep.dispose();
    };
    await Promise.all([run(), vi.runAllTimersAsync()]);
    expect(values).toEqual([...upTo(COUNT)]);
    expect(sweep.shares.get(card)).toBeGreaterThan(2000);
  });

  test('a calibration parts warm-up, fixed costs and costs for each arc', async () => {
    vi.useFakeTimers();
    let compiling = 900;
    const sweep = async ({ targets: { length: arcs } }) => {
      await sleep(compiling + 30 + 2 * arcs);
      compiling = 0;
      return {
        async *rows({ sources, timings }) {
          timings.solveMs += sources.length * (5 + arcs);
          timings.certifyMs += sources.length * 3 * arcs;
          for (const source of sources) yield { source };
        },
        dispose() {},
      };
    };
    const networks = [gridNetwork(4, 1), gridNetwork(9, 1)];
    const [speed] = await Promise.all([
      speedOf({ ...deltaStepping, sweep }, networks, 2, real),
      vi.runAllTimersAsync(),
    ]);
    const expected = { warmUpMs: 900, fixedPrepareMs: 30, prepare: 2e6, fixedSolveMs: 5, solve: 4e6 };
    for (const [key, value] of Object.entries(expected)) expect(speed[key], key).toBeCloseTo(value);
  });
});

describe('the real shaders', () => {
  const sources = upTo(1280).map((i) => i % graph.vertices);
  /** Each call takes one tick of a clock that is otherwise still, and the CPU waits for the GPU's first: an even race. */
  function evenly() {
    let now = 0;
    const clock = vi.spyOn(performance, 'now').mockImplementation(() => now);
    const warm = Promise.withResolvers();
    const paced = (kernel) => ({
      ...kernel,
      takesTargets: false,
      async sweep(...given) {
        if (kernel === gpuPhast) await given[1].gpu().catch(warm.resolve);
        const sweeper = await kernel.sweep(...given);
        return {
          async *rows(asked) {
            if (kernel === phast) await warm.promise;
            yield* sweeper.rows(asked);
            now += 10_000;
            warm.resolve();
          },
          dispose: () => sweeper.dispose(),
        };
      },
    });
    return { clock, cpu: paced(phast), gpu: paced(gpuPhast) };
  }
  const read = async (sweep, more) => {
    const asked = request(sources, { batch: 100, progress() {}, ...more });
    const parts = await Array.fromAsync(
      more.reducer?.batches({ ...asked, query: withoutPoints(graph), first: 0, solver: sweep }) ?? sweep.rows(asked),
      (part) => (part.totals ? part : [part.source, part.summary, part.read(more.columns).join()]),
    );
    await sweep.dispose();
    return parts;
  };

  test.each([
    ['whole rows', false, {}],
    ['some columns', false, { columns: Uint32Array.of(7, 3) }],
    ['a set of targets', false, { targetSet: { targets: Uint32Array.of(9, 100), paired: false } }],
    ['a reducer', false, { reducer: closeness.reducer }],
    ['a software GPU, which is refused', true, {}],
  ])('%s', async (_, software, more) => {
    const opened = await real.gpu();
    const dressed = Object.create(opened, { info: { value: { ...opened.info, software } } });
    const cache = { has: () => false, load: vi.fn(() => null), save: vi.fn() };
    const { clock, cpu, gpu } = evenly();
    const sweep = new Sweep(graph, [cpu], { ...real, cache, gpu: async () => dressed }, sources.length, String, gpu);
    const rows = await read(sweep, more).finally(() => clock.mockRestore());
    expect(rows).toEqual(await read(new Sweep(graph, [deltaStepping], real, 1), more));
    expect([...sweep.shares.keys()]).toEqual(software ? [cpu] : [cpu, gpu]);
    expect(sweep.notices).toEqual(software ? ['gpu-phast gave way to phast: only a software GPU is left.'] : []);
    expect(cache.save).toHaveBeenCalledOnce();
  });
});

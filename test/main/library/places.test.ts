/** Through the library, every question gives what brute force does on a graph whose edges were cut at the points. */
import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../../src/kernels/graph/random.ts';
import { edgeTag, tails } from '../../../src/kernels/graph/graph.ts';
import { KERNELS } from '../../../src/kernels/kernels.ts';
import { idOf } from '../../../src/kernels/network/network.ts';
import { readNetwork } from '../../../src/main/formats/index.ts';
import { NONE, open } from '../../../src/main/library/index.ts';
import { scratch } from '../../support/cli.ts';
import { cutGraph } from '../../support/cut-graph.ts';
import { randomOsm, randomTable } from '../../support/random-maps.ts';
import { context } from '../formats/support/files.ts';

const { write } = scratch();
const upTo = (count) => Array.from({ length: count }, (_, i) => i);
const sum = (values) => values.reduce((a, b) => a + b, 0);
const MAPS = Number(process.env.SUREPATH_RANDOM_MAPS ?? 14);
const SLOW = ['speculative', ...KERNELS.filter(({ device }) => device === 'gpu').map(({ name }) => name)];
const QUICK = ['auto', 'delta-stepping', 'local', 'tarjan', 'lanes', 'phast', 'johnson'];

/** How each map is made and weighed. `cost` turns a value of the weight into what an edge costs. */
const KINDS = [
  { title: 'bans and zones', weight: 'seconds', unique: true },
  { title: 'whole minutes', weight: 'minutes', minutes: (random) => () => Math.floor(4 * random()) },
  { title: 'hops', weight: 'none', minutes: () => () => 1 },
  { title: 'bans and zones, on a grid', weight: 'metres', strength: true, cost: (value) => 1 / value, unique: true },
  { title: 'bans and zones, in metres', weight: 'metres', unique: true },
  { title: 'float64', weight: 'minutes', minutes: (random) => () => 10 ** (12 * random() - 9), inexact: true },
  {
    title: 'negative weights',
    weight: 'minutes',
    minutes: (random) => (u, v) => 1 + Math.floor(3 * random()) + (u % 5) - (v % 5),
    negative: true,
  },
];

describe.each(upTo(MAPS).map((seed) => ({ seed, ...KINDS[seed % KINDS.length] })))(
  'map $seed, with $title',
  async (kind) => {
    const { seed, weight, strength, cost = (value) => value, minutes, negative, inexact } = kind;
    const random = seededRandom(seed + 1);
    const file = minutes
      ? write(`${seed}.csv`, randomTable(random, minutes(random)))
      : write(`${seed}.osm`, randomOsm(random));
    const [graph, { network }] = [await open(file), await readNetwork(file, {}, context)];
    const { vertices, targets, edges, coordinates } = network;
    const points = upTo(9).map((i) => ({ id: `p${i}`, lon: 0.002 + 0.007 * random(), lat: 0.002 + 0.005 * random() }));
    // One at a junction, one at another's address, and one just beside another.
    points.push(
      { id: 'p9', lon: coordinates[2], lat: coordinates[3] },
      { ...points[0], id: 'p10' },
      { id: 'p11', lon: points[1].lon + 1e-4, lat: points[1].lat + 1e-4 },
    );
    const names = [...upTo(vertices).map((v) => idOf(network, v)), ...points.map(({ id }) => id)];
    const [places, ofPoints] = [upTo(names.length), upTo(names.length).slice(vertices)];
    const named = (some) => some.map((place) => names[place]);
    const ask = (question, options) => graph.ask(question, { weight, strength, points, ...options });

    const from = tails(network);
    const values = network.columns.find(({ name }) => name === weight)?.values ?? targets.map(() => 1);
    const { points: standing } = await ask('paths', { sources: ['p0'] });
    const positions = standing.map(({ at }) => at);
    const [closed, changed] = [Math.floor(vertices * random()), Math.floor(targets.length * random())];
    const isChanged = (arc) => edgeTag(edges, arc) >> 1 === edgeTag(edges, changed) >> 1;
    const newValue = Math.abs(values[changed]) + 7.125;
    const scenario = {
      closed: [names[closed]],
      edges: [{ from: names[from[changed]], to: names[targets[changed]], weight: newValue }],
    };
    const plain = cutGraph(network, positions, (arc) => cost(values[arc]));
    const altered = cutGraph(network, positions, (arc, u, v) =>
      u === closed || v === closed ? Infinity : cost(isChanged(arc) ? newValue : values[arc]),
    );

    const tolerance = 3e-6 * Math.max(cost(newValue), ...Array.from(values, (value) => Math.abs(cost(value))));
    const expectClose = (got, wanted, within = tolerance) =>
      expect(Array.from(got, (value, i) => (Math.abs(value - wanted[i]) <= within ? wanted[i] : value))).toEqual(
        wanted,
      );
    const finite = places
      .map((place) => plain.distance(vertices, place))
      .filter(Number.isFinite)
      .sort((a, b) => a - b);
    const cutoff = negative ? undefined : 1.0371 * finite[finite.length >> 1] + 7 * tolerance;
    const within = (distance) => (distance > (cutoff ?? Infinity) ? Infinity : distance);
    const own = weight === 'none' ? ['bit-bfs'] : [];
    const kernels = negative
      ? ['auto', 'tarjan', 'johnson']
      : inexact
        ? QUICK.slice(0, 4)
        : [...QUICK, strength ? 'near-far' : SLOW[seed % SLOW.length]];
    const sides = [
      [plain, undefined],
      [altered, scenario],
    ];

    test.for([...kernels, ...own])('matrices, rows and pairs on %s', async (kernel) => {
      for (const [brute, changes] of kernel === 'bit-bfs' || SLOW.includes(kernel) ? sides.slice(0, 1) : sides) {
        const reverse = changes !== undefined;
        const distance = (a, b) => (reverse ? brute.distance(b, a) : brute.distance(a, b));
        const common = { kernel, reverse, scenario: changes };
        const sources = SLOW.includes(kernel) ? [0, ...ofPoints.slice(0, 2)] : places;
        const matrix = await ask('paths', { ...common, sources: named(sources), targets: names, paths: true });
        expectClose(
          matrix.distances,
          sources.flatMap((a) => places.map((b) => distance(a, b))),
        );
        matrix.paths.forEach((row, i) =>
          row.forEach(({ vertices: stops, distance: length, why }, b) => {
            expect([length ?? Infinity, why === undefined]).toEqual([
              matrix.distances[i * names.length + b],
              length !== null,
            ]);
            if (length !== null)
              expect([stops[0], stops.at(-1)]).toEqual(named(reverse ? [b, sources[i]] : [sources[i], b]));
            expect(stops.slice(1, -1).filter((id) => id.startsWith('p'))).toEqual([]);
          }),
        );
        const rows = await ask('paths', { ...common, sources: named(sources), cutoff });
        const wanted = sources.map((a) => upTo(vertices).map((b) => within(distance(a, b))));
        expectClose(rows.distances, wanted.flat());
        expectClose(
          rows.summaries.map((row) => row.sum),
          wanted.map((row) => sum(row.filter(Number.isFinite))),
          vertices * tolerance,
        );
        const ends = sources.map((a) => (7 * a + seed) % names.length);
        const pairs = await ask('paths', {
          ...common,
          sources: named(sources),
          targets: named(ends),
          paired: true,
          cutoff,
        });
        expectClose(
          pairs.distances,
          sources.map((a, i) => within(distance(a, ends[i]))),
        );
      }
    });

    test('nearest, what-if and routes', async () => {
      const sources = [vertices + 1, 1, vertices + 2, vertices + 3];
      const listed = ofPoints.filter((place) => !sources.includes(place));
      const least = (brute, place) => within(Math.min(...sources.map((source) => brute.distance(source, place))));
      // Strengths tie only in float64, which few kernels add in.
      for (const kernel of strength ? QUICK.slice(0, 4) : kernels.filter((name) => !SLOW.includes(name))) {
        const { columns } = await ask('nearest', { sources: named(sources), cutoff, kernel });
        expect([...columns.vertex]).toEqual(listed);
        expectClose(
          columns.distance,
          listed.map((place) => least(plain, place)),
        );
        expectClose(
          columns.distance,
          listed.map((place, i) => (columns.source[i] === NONE ? Infinity : plain.distance(columns.source[i], place))),
        );
        const [start, end] = [vertices + (kernel.length % 12), (seed + 5 * kernel.length) % names.length];
        const { report } = await ask('routes', {
          source: names[start],
          to: names[end],
          kernel,
        });
        expectClose([report.routes[0]?.distance ?? Infinity], [plain.distance(start, end)]);
      }
      const { columns } = await ask('what-if', { sources: named(sources), cutoff, scenario });
      const [before, after] = [plain, altered].map((brute) => listed.map((place) => least(brute, place)));
      expectClose(columns.before, before);
      expectClose(columns.after, after);
      // A change on no path changes no answer, though this one has more decimals than the graph's weights.
      listed.forEach((_, i) => {
        if (before[i] === after[i] && before[i] < Infinity) expect(columns.change[i]).toBe(0);
      });
    });

    test('flows and reach', async () => {
      const pairs = places.flatMap((a) => [1, 2].map((step) => [a, (5 * a + 11 * step) % names.length, a + step]));
      const demand = write(
        `demand${seed}.csv`,
        `source,target,trips\n${pairs.map(([a, b, trips]) => `${names[a]},${names[b]},${trips}\n`).join('')}`,
      );
      const { report, columns } = await ask('flows', { demand });
      const served = pairs.filter(([a, b]) => plain.distance(a, b) < Infinity);
      expect(report.unassignedPairs).toBe(pairs.length - served.length);
      expectClose(
        [report.total],
        [sum(served.map(([a, b, trips]) => trips * plain.distance(a, b)))],
        report.trips * tolerance,
      );
      if (kind.unique) {
        const onEdge = (edge) =>
          sum(served.map(([a, b, trips]) => trips * plain.tagsOf(a, b).filter((tag) => tag >> 1 === edge).length));
        const found = (edge) => sum([...columns.flow].filter((_, row) => columns.edge[row] === edge + 1));
        expect(upTo(network.edgeCount).map(found)).toEqual(upTo(network.edgeCount).map(onEdge));
      }
      const reach = await ask('reach', { source: 'p2' });
      expect([...reach.columns.vertex]).toEqual(
        upTo(vertices).filter((v) => plain.distance(vertices + 2, v) < Infinity),
      );
    });

    if (negative) return;

    test('access, isochrones and centrality', async () => {
      const jobs = points.slice(0, 11).map(({ id, lon, lat }, i) => `${id},${lon},${lat},${2 ** i}\n`);
      const opportunities = write(`jobs${seed}.csv`, `id,lon,lat,jobs\n${jobs.join('')}`);
      const common = { sources: names, opportunities, value: 'jobs', scenario };
      const reached = (brute, source) => upTo(11).map((i) => brute.distance(source, vertices + i));
      const totals = (brute, share) =>
        places.map((source) => sum(reached(brute, source).map((d, i) => (d <= cutoff ? 2 ** i * share(d) : 0))));
      const step = await ask('access', { ...common, cutoff });
      expect([[...step.columns.before], [...step.columns.value]]).toEqual(
        [plain, altered].map((brute) => totals(brute, () => 1)),
      );
      const linear = await ask('access', { ...common, cutoff, decay: 'linear' });
      expectClose(
        linear.columns.value,
        totals(altered, (d) => 1 - d / cutoff),
        (2 ** 11 * tolerance) / cutoff,
      );
      const nearest = await ask('access', { ...common, nearest: 3 });
      const firstThree = (brute) =>
        places.flatMap((source) =>
          reached(brute, source)
            .sort((a, b) => a - b || 0)
            .slice(0, 3),
        );
      expectClose(nearest.columns.distance, firstThree(altered));
      expectClose(nearest.columns.before, firstThree(plain));

      const sources = [0, vertices, vertices + 1, vertices + 9];
      if (!inexact) {
        const { columns } = await ask('isochrones', { sources: named(sources), bands: [cutoff] });
        expectClose(
          columns.length,
          sources.map((source) => plain.streetWithin(source, cutoff)),
          0.1,
        );
      }
      const { columns } = await ask('centrality', { measure: 'closeness', sources: named(sources) });
      upTo(vertices).forEach((v) => {
        const others = sources.filter((source) => source !== v);
        const distances = others.map((source) => plain.distance(source, v)).filter(Number.isFinite);
        if (columns.value[v] === 0) expect(sum(distances)).toBeLessThanOrEqual(4 * tolerance);
        else expectClose([distances.length ** 2 / others.length / columns.value[v]], [sum(distances)], 4 * tolerance);
      });
    });
  },
);

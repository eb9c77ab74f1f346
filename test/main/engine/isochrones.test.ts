import { describe, expect, test } from 'vitest';
import { cpuHost } from '../../../src/kernels/contract/kernel.ts';
import { metresBetween, metresPerDegree } from '../../../src/kernels/maps/geodesy.ts';
import { seededRandom } from '../../../src/kernels/graph/random.ts';
import { sharedF64, sharedI32, sharedU32 } from '../../../src/kernels/graph/shared-arrays.ts';
import { settingsOf } from '../../../src/main/engine/library/options.ts';
import { areaOf, DistanceField } from '../../../src/kernels/isochrones/outline.ts';
import { carryOut } from '../../../src/main/engine/runs/pipeline.ts';
import { resolveRun } from '../../../src/main/engine/runs/resolve.ts';
import { describeNetwork } from '../../../src/main/formats/index.ts';
import { costOf, isAllowed, restrictedSample } from '../../support/restricted.ts';
import { workbench } from './fixture.ts';

const { ask, add, addTown, solve, reaches, path, read } = workbench();
const context = { ...cpuHost(() => {}), progress() {}, announce() {}, changed() {}, project: () => '' };
const [EAST, NORTH] = metresPerDegree(0);
const at = (x, y) => [x / EAST, y / NORTH];
const shares = (count) => Array.from({ length: count }, (_, i) => (i + 0.5) / count);

function inRing(ring, [x, y]) {
  let inside = false;
  for (let i = 1; i < ring.length; i++) {
    const [a, b] = [ring[i - 1], ring[i]];
    if (a[1] > y !== b[1] > y && x < a[0] + ((b[0] - a[0]) * (y - a[1])) / (b[1] - a[1])) inside = !inside;
  }
  return inside;
}

const covers = (polygons, place) =>
  polygons.some(([outer, ...holes]) => inRing(outer, place) && !holes.some((hole) => inRing(hole, place)));

describe('against every allowed walk', () => {
  const [BANDS, BUFFER, SAMPLES] = [[1500, 7000, 12_000], 20, 100];
  const endsOf = ({ from, to }) => [from, to].sort().join();

  test.each(Array.from({ length: 24 }, (_, i) => [i + 1, i % 4 > 1, i % 8 > 3]))(
    'seed %i, reverse %s, from a point %s',
    async (seed, reverse, fromPoint) => {
      const rules = restrictedSample(seed, 5000);
      const random = seededRandom(seed + 1000);
      const coordinates = sharedF64(2 * rules.vertices).map(() => 0.005 * random());
      const geography = { starts: sharedU32(rules.network.edgeCount + 1), bends: sharedI32(0), credit: null };
      const network = { ...rules.network, coordinates, geography };
      const placeOn = ({ from, to }, share) =>
        [0, 1].map((axis) => coordinates[2 * from + axis] * (1 - share) + coordinates[2 * to + axis] * share);
      const home = rules.steps.find(({ from, to }) => from !== to);
      const origin = placeOn(home, fromPoint ? 0.3 : 0);

      // `spent` is the cost between the source and the nearer end of the walk's farthest step.
      const passes = [];
      const follow = (walk, unused) => {
        const step = reverse ? walk[0] : walk.at(-1);
        const spent = costOf(walk) - step.weight - unused;
        if (spent > BANDS[2] || !isAllowed(rules, walk)) return;
        passes.push({ step, spent });
        for (const next of rules.steps) {
          if (reverse ? next.to === step.from : next.from === step.to)
            follow(reverse ? [next, ...walk] : [...walk, next], unused);
        }
      };
      for (const step of rules.steps) {
        const near = (reverse ? step.to : step.from) === home.from;
        if (fromPoint ? endsOf(step) === endsOf(home) : near)
          follow([step], fromPoint ? step.weight * (near ? 0.3 : 0.7) : 0);
      }
      const streets = Map.groupBy(passes, ({ step }) => endsOf(step));
      const samples = [...streets.values()].flatMap((own) => {
        const [{ step: street }] = own;
        const metres = metresBetween(...placeOn(street, 0), ...placeOn(street, 1)) / SAMPLES;
        return shares(SAMPLES).map((share) => {
          const costs = own.map(
            ({ step, spent }) => spent + step.weight * ((step.from === street.from) !== reverse ? share : 1 - share),
          );
          return { place: placeOn(street, share), metres, cost: Math.min(...costs.filter((cost) => cost >= 0)) };
        });
      });

      const imported = {
        name: 'g',
        network,
        origin: { copyOf: 'g' },
        report: describeNetwork(network, 'arrays', 'weight'),
      };
      const sources = [fromPoint ? `geo:${origin[1]},${origin[0]}` : home.from];
      const settings = settingsOf(network, 'isochrones', { sources, bands: BANDS, buffer: BUFFER, reverse });
      const { answered } = await carryOut({ request: resolveRun(imported, settings) }, context);
      await answered.write(path('areas.geojson'));
      const { features } = JSON.parse(read('areas.geojson'));
      expect(features.map(({ properties }) => properties.band)).toEqual(BANDS.toReversed());

      for (const { properties, geometry } of features) {
        const reached = samples.filter(({ cost }) => cost <= properties.band);
        const cuts = samples.filter(({ cost }) => Math.abs(cost - properties.band) < 5003 / SAMPLES);
        const sum = (some) => some.reduce((total, { metres }) => total + metres, 0);
        expect(Math.abs(properties.length - sum(reached))).toBeLessThan(sum(cuts) + 1);
        const places = [origin, ...reached.map(({ place }) => place)];
        expect(places.filter((place) => !covers(geometry.coordinates, place))).toEqual([]);

        const misplaced = shares(200)
          .map(() => [0.005 * random(), 0.005 * random()])
          .filter(([x, y]) => {
            const gap = Math.sqrt(
              places.reduce(
                (least, p) => Math.min(least, ((p[0] - x) * EAST) ** 2 + ((p[1] - y) * NORTH) ** 2),
                Infinity,
              ),
            );
            return covers(geometry.coordinates, [x, y]) ? gap > 1.7 * BUFFER : gap < 0.8 * BUFFER;
          });
        expect(misplaced).toEqual([]);
      }
    },
  );
});

describe('an outline', () => {
  const square = (side, x = 0) => [at(x, x), at(x + side, x), at(x + side, x + side), at(x, x + side), at(x, x)];
  function trace(positions, buffer) {
    const lines = positions.map((line) => line.flat());
    const field = new DistanceField(lines, buffer);
    for (const line of lines) field.add(line);
    return field
      .outline()
      .map((rings) => rings.map((ring) => ring.flatMap((x, i) => (i % 2 ? [] : [[x, ring[i + 1]]]))));
  }

  test('keeps a large block as a hole, wound against its shell, and fills a small one', () => {
    const [[shell, hole, ...more]] = trace([square(1000), square(130)], 50);
    expect(more).toEqual([]);
    expect(areaOf(shell.flat()) / (1100 ** 2 - (4 - Math.PI) * 50 ** 2)).toBeCloseTo(1, 2);
    expect(areaOf(hole.flat()) / (900 ** 2 - 130 ** 2)).toBeCloseTo(-1, 1);
  });

  test('gives an island inside a hole its own hole', () => {
    const polygons = trace([square(2000), square(600, 700)], 50);
    expect(polygons.map((rings) => rings.length)).toEqual([2, 2]);
    expect([0, 300, 700, 1000].map((x) => covers(polygons, at(x, 1000)))).toEqual([true, false, true, false]);
  });

  test('runs on across the date line', () => {
    const [[shell]] = trace(
      [
        [
          [179.999, 0],
          [-179.999, 0],
        ],
      ],
      50,
    );
    expect(inRing(shell, [180.001, 0])).toBe(true);
    expect(areaOf(shell.flat()) / (0.002 * EAST * 100 + Math.PI * 50 ** 2)).toBeCloseTo(1, 1);
  });

  test('widens its buffer to keep the grid in bounds', () => {
    const { buffer, width, height } = new DistanceField([square(200_000).flat()], 50);
    expect(buffer).toBeGreaterThan(290);
    expect(width * height).toBeLessThan(4_100_000);
  });
});

describe('a saved run', () => {
  const analysis = { kind: 'isochrones', bands: [1500, 400] };

  test('cuts a street along its bend, and has a table and a picture', async () => {
    const geometry = { type: 'LineString', coordinates: [at(0, 0), at(1000, 0), at(1000, 1000)] };
    const graph = await add(
      'bend.geojson',
      JSON.stringify({ type: 'FeatureCollection', features: [{ type: 'Feature', properties: {}, geometry }] }),
    );
    const run = await solve(graph, '1', { analysis, out: path('bend.csv') });
    expect(read('bend.csv')).toMatch(/^source,band,area,length\n1,400,4[78]\d{3},400\n1,1500,15\d{4},1500\n$/);
    await ask('run.export', { run, out: path('bend-areas.geojson') });
    const [
      {
        geometry: { coordinates },
      },
    ] = JSON.parse(read('bend-areas.geojson')).features;
    expect([at(1000, 540), at(1000, 560), at(500, 500)].map((place) => covers(coordinates, place))).toEqual([
      true,
      false,
      false,
    ]);
    const { scene, range } = await ask('run.picture', { run });
    expect(range).toEqual([0, 1500]);
    expect(scene.areas.map(({ shade, rings }) => [shade, rings.length])).toEqual([
      [8, 1],
      [1, 1],
    ]);
  });

  test('needs a map', async () => {
    const run = await ask('run.start', { graph: await addTown(), settings: { sources: { ids: ['a'] }, analysis } });
    expect(JSON.stringify(await reaches(run, 'failed'))).toContain('Isochrones need a map');
  });
});

import { expect, test } from 'vitest';
import { seededRandom } from '../../../src/kernels/graph/random.ts';
import { open } from '../../../src/main/library/index.ts';
import { scratch } from '../../support/cli.ts';
import { randomOsm } from '../../support/random-maps.ts';

const { write } = scratch();

// A new street cuts the edges at its ends, and their one-ways and banned turns must hold for the parts.
test.for([1, 2, 3, 4, 5, 6, 7, 8])('new streets too slow to take change no distance on map %i', async (seed) => {
  const random = seededRandom(seed);
  const text = randomOsm(random);
  const map = await open(write(`${seed}.osm`, text));
  const nodes = [...text.matchAll(/<node [^>]*>/g)].map(([node]) =>
    ['lon', 'lat'].map((key) => Number(new RegExp(`${key}="(.*?)"`).exec(node)?.[1])),
  );
  const somewhere = () =>
    nodes[Math.floor(random() * nodes.length)].map((degrees) => degrees + (random() - 0.5) / 2000);
  const addedStreets = Array.from({ length: 6 }, () => ({ line: [...somewhere(), ...somewhere()], speed: 0.001 }));
  const places = Uint32Array.from({ length: map.vertices }, (_, v) => v);
  const [before, after] = [
    await map.ask('paths', { sources: places, targets: places }),
    await map.ask('paths', { sources: places, targets: places, scenario: { addedStreets } }),
  ];
  expect(after.graph.vertices).toBeGreaterThan(map.vertices);
  const tidy = (distances) => Array.from(distances, (seconds: number) => (seconds > 5000 ? 'far' : seconds.toFixed(2)));
  expect(tidy(after.distances)).toEqual(tidy(before.distances));
});

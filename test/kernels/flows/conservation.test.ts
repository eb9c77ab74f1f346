import { expect, test } from 'vitest';
import { conservationFault } from '../../../src/kernels/flows/conservation.ts';

// The arcs are 0-1, 0-2 and 1-2, and the way round by 1 is the shorter.
const graph = {
  vertices: 3,
  offsets: Uint32Array.of(0, 2, 3, 3),
  targets: Uint32Array.of(1, 2, 2),
  weights: Int32Array.of(1, 5, 1),
  edges: null,
  facts: { exact: true, scale: 0, min: 1, max: 5, bound: 6 },
};
const journeys = { from: [0], to: [2], trips: [4], distances: [2] };
const faultOf = (...flows) => conservationFault(graph, journeys, Float64Array.from(flows));

test('only flows that balance and keep to shortest paths pass', () => {
  expect(faultOf(4, 0, 4)).toBeNull();
  expect(faultOf(4, 0, 3)).toMatch(/4 trips enter vertex number 2, and 3 leave/);
  expect(faultOf(0, 0, 0)).toMatch(/vertex number 1/);
  expect(faultOf(0, 4, 0)).toMatch(/differ from trips times distances/);
  expect(faultOf(5, -1, 5)).toMatch(/carries -1/);
});

import { expect, test } from 'vitest';
import { textTable } from '../../../src/kernels/network/text-table.ts';
import { frameOf } from '../../../src/main/engine/graphs/frame.ts';
import { positionsOf } from '../../../src/main/engine/path-pictures/positions.ts';
import { Raster } from '../../../src/main/engine/map-drawing/raster.ts';
import { drawRoads } from '../../../src/main/engine/map-drawing/roads.ts';
import { buildNetwork } from '../../support/graphs.ts';
import { ROAD_CLASS } from '../../../src/kernels/network/text-column.ts';

test('a view with too many roads keeps the heavy ones, and thins out the light ones', () => {
  // Twenty roads run east, one above another; every fifth is a motorway.
  const classes = ['', 'footway', 'motorway'];
  const geography = { starts: new Uint32Array(21), bends: new Int32Array(0), credit: null };
  const codes = Uint32Array.from({ length: 20 }, (_, edge) => (edge % 5 ? 1 : 2));
  const network = {
    ...buildNetwork(20, (i) => [2 * i, 2 * i + 1, 1], { vertices: 40 }),
    coordinates: Float64Array.from({ length: 80 }, (_, i) => (i % 2 ? (i >> 2) / 19 : (i >> 1) % 2)),
    geography,
    texts: [{ name: ROAD_CLASS, codes, texts: textTable(3, (i) => classes[i]) }],
  };
  const frame = frameOf(network) ?? expect.unreachable();
  const map = { network, geography, frame, positions: positionsOf(network) ?? expect.unreachable() };
  const drawn = (most: number) => {
    const view = { x: 5000, y: -500, scale: 0.02, width: 1, height: 220 };
    const pen = new Raster(view);
    drawRoads(pen, map, null, most);
    const column = Buffer.from(pen.pixels);
    const roads = column.toString('latin1').split('\0').filter(Boolean);
    return { all: roads.length, heavy: roads.filter(({ length }) => length > 2).length };
  };
  expect([drawn(100), drawn(12), drawn(4)]).toEqual([20, 12, 4].map((all) => ({ all, heavy: 4 })));
});

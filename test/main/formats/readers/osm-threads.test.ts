/** A PBF file that is large enough to be read by several threads. */
import { randomBytes } from 'node:crypto';
import { expect, test } from 'vitest';
import { readNetwork } from '../../../../src/main/formats/index.ts';
import { LEAST_THREADED_BYTES } from '../../../../src/main/formats/readers/osm/pbf.ts';
import { IdFinder, sortedIds } from '../../../../src/main/formats/readers/osm/sorted-ids.ts';
import { hashOfNetwork } from '../../../../src/main/store/network-parts.ts';
import { pbfBlock, pbfHeader } from '../../../support/osm-pbf.ts';
import { elementsOf } from '../support/drawn-map.ts';
import { context, refusal, save } from '../support/files.ts';

const { nodes, ways, relations } = elementsOf({
  map: 'a-b-c-d\n  | |\n  e-f',
  ways: { abcd: '', be: '', ef: 'oneway=yes', cf: 'access=destination' },
});
const filler = new Map([['note', randomBytes(LEAST_THREADED_BYTES).toString('base64')]]);
const blocks = [
  pbfHeader(),
  ...ways.map((way) => pbfBlock({ ways: [way] })),
  pbfBlock({ nodes: [{ id: -5, longitude: 0, latitude: 0, tags: filler }], relations }),
  ...nodes.toReversed().map((node) => pbfBlock({ nodes: [node] })),
];
const readOn = (threads, file, options = {}) => readNetwork(file, options, { ...context, threads });

test.for([{}, { area: [-1, -1, 0.0015, 1] }])('gives the same network as on one, with %j', async (options) => {
  const file = save('town.osm.pbf', Buffer.concat(blocks));
  const [one, many] = [await readOn(1, file, options), await readOn(5, file, options)];
  expect(one.network.edgeCount).toBeGreaterThan(3);
  expect([hashOfNetwork(many.network), many.report]).toEqual([hashOfNetwork(one.network), one.report]);
});

test('has a damaged block refused at its place', async () => {
  const bytes = Buffer.concat(blocks);
  const offset = bytes.length - blocks.at(-1).length;
  const { message } = await refusal(readOn(3, save('town.osm.pbf', bytes.fill(7, bytes.length - 12))));
  expect(message).toContain(`the block at byte ${offset.toLocaleString('en')} is damaged`);
});

test('ids are found in any order', () => {
  const ids = Array.from({ length: 300 }, (_, i) => ((i * 37) % 101) * 3 - 90);
  const sorted = sortedIds(Float64Array.from(ids));
  const finder = new IdFinder(sorted);
  expect([...sorted]).toEqual([...new Set(ids)].sort((a, b) => a - b));
  for (let i = 0; i < 2000; i++) expect(finder.find(((i * i) % 401) - 150)).toBe(sorted.indexOf(((i * i) % 401) - 150));
});

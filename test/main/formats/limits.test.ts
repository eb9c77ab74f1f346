/** Small files that ask for gigabytes are refused, or cost what their size does. `npm run bench -- limits` times them. */
import { afterEach, describe, expect, test, vi } from 'vitest';
import { requireSound } from '../../../src/main/engine/runs/resolve.ts';
import { Layer } from '../../../src/main/formats/toolkit/layer/layer.ts';
import {
  busyJunction,
  dotGroup,
  driveways,
  identicalLines,
  longRestriction,
  pastFeatureLimit,
} from './support/demanding.ts';
import { read, refusal } from './support/files.ts';

afterEach(() => void vi.restoreAllMocks());

describe('DOT', () => {
  const [a, b] = ['a', 'b'].map((name) => dotGroup(name, 2000));
  const few = `{${dotGroup('a', 300)}} -> {${dotGroup('b', 300)}}`;

  test.for([
    ['groups', `{${a}} -> {${b}}`, /250,000 edges between groups/],
    ['lists', `${dotGroup('a', 2000, ',')} -> ${dotGroup('b', 2000, ',')}`, /250,000 edges between groups/],
    [
      'subgraphs opened again',
      `subgraph s {${a}} subgraph t {{${b}}} subgraph s {} -> subgraph t {}`,
      /between groups/,
    ],
    ['a long default', `edge [note="${'x'.repeat(20_000)}"] ${few}`, /MiB of attributes/],
    ['a long attribute', `${few} [note="${'x'.repeat(20_000)}"]`, /MiB of attributes/],
    ['many attributes', `${few} x -> y [${dotGroup('k', 3000, '=1 ')}=1]`, /MiB of attributes/],
  ])('that multiplies by %s is refused before Graphviz sees it', async ([, body, message]) => {
    expect((await refusal(read('a.dot', `digraph {\n${body}}`))).message).toMatch(
      new RegExp(`line 2: .*${message.source}`),
    );
  });

  test('large groups that are not joined to each other are read', async () => {
    const { network } = await read('a.dot', `digraph { {${a}} {${b}} subgraph s {${a}} hub -> {${b}} x -> y }`);
    expect(network.edgeCount).toBe(2001);
  });
});

describe('turn restrictions', () => {
  test.for([
    ['way 2', longRestriction(8000)],
    ['node 1', busyJunction(3000, 'only_straight_on')],
    ['node 1', busyJunction(3000, 'no_left_turn')],
  ])('past the limit are refused, naming %s', async ([via, text]) => {
    expect((await refusal(read('a.osm', text))).message).toMatch(new RegExp(`past the limit.* through ${via}\\.`));
  });

  test('far larger than any real one still hold', async () => {
    expect((await read('a.osm', longRestriction(300))).report.turnRestrictions).toBe(1);
    expect((await read('a.osm', busyJunction(100, 'only_straight_on'))).report.turnRestrictions).toBe(100);
  });
});

describe('gaps', () => {
  test('of 20,000 driveways beside one long line are all found and closed', async () => {
    const { network, report } = await read('a.geojson', driveways(20_000), { joinWithin: 2 });
    expect(network.edgeCount).toBe(3 * 20_000 + 1);
    expect(report.warnings.join()).toMatch(/20,000 short edges were added/);
    expect(report.warnings.join()).not.toMatch(/island/);
  });

  test('of 15,000 identical lines are none', async () => {
    const { network, report } = await read('a.geojson', identicalLines(15_000), { joinWithin: 2 });
    expect([network.vertices, network.edgeCount, report.warnings]).toEqual([2, 15_000, []]);
  });
});

test.for([
  [
    'a.geojson.gz',
    '{"type":"FeatureCollection","features":[',
    '{"geometry":{"type":"Point","coordinates":[#,0]}},',
    '{}]}',
  ],
  ['a.csv.gz', 'wkt\n', '"LINESTRING (# 0, # 1)"\n', ''],
])('%s with too many features is refused before any is held', async ([name, head, row, tail]) => {
  const add = vi.spyOn(Layer.prototype, 'add').mockImplementation(() => expect.unreachable());
  expect((await refusal(read(name, pastFeatureLimit(head, row, tail)))).message).toMatch(/2,097,152 features/);
  expect(add).not.toHaveBeenCalled();
});

test('3,600 bands are refused before the graph is read', () => {
  const ask = (count) => () =>
    requireSound({
      sources: 'all',
      kernel: 'auto',
      analysis: { kind: 'isochrones', bands: Array.from({ length: count }, (_, i) => i + 1) },
    });
  expect(ask(3600)).toThrow('3,600 bands, and the limit is 500');
  expect(ask(500)).not.toThrow();
});

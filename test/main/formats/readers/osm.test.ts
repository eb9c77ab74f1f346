import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { pbfBlock, pbfFrame, pbfHeader, type PbfStyle } from '../../../support/osm-pbf.ts';
import { elementsOf, readDrawing } from '../support/drawn-map.ts';
import { arcs, read, refusal } from '../support/files.ts';

const fixture = (name: string): Buffer => readFileSync(join(import.meta.dirname, '../../../fixtures/formats', name));
const message = async (name: string, content: string | Buffer): Promise<string> =>
  (await refusal(read(name, content))).message;

it('JSON and XML, gzipped or not, give the network of the PBF that osmium made', async () => {
  const { network, report } = await read('map', fixture('triangle.osm.pbf'));
  expect(report).toMatchObject({
    format: 'osm-pbf',
    weight: 'seconds',
    profile: 'car',
    turnRestrictions: 1,
    barriers: 1,
  });
  expect((await read('map', fixture('triangle.osm'))).network).toEqual(network);
  expect((await read('map.json', fixture('triangle.osm.json'))).network).toEqual(network);
  expect((await read('map.gz', gzipSync(fixture('triangle.osm')))).network).toEqual(network);
});

describe('PBF', () => {
  const drawing = {
    map: 'a-b-c\n  d e',
    ways: { abce: 'name=Über', bd: '' },
    nodes: { c: 'barrier=block' },
    turns: ['abce b bd: restriction=no_right_turn'],
  };
  const { nodes, ways, relations } = elementsOf(drawing);
  const file = (...blocks: Buffer[]): Buffer => Buffer.concat([pbfHeader(), ...blocks]);
  const styled = (style: PbfStyle): Buffer => file(pbfBlock({ nodes, ways, relations }, style));

  it.each([
    ['plain nodes', styled({ dense: false })],
    ['raw blobs', styled({ packing: 1 })],
    ['a granularity and offsets', styled({ granularity: 1000, offset: -7_000_000_000 })],
    ['any order', file(pbfBlock({ relations }), pbfBlock({ ways }), pbfBlock({ nodes: nodes.toReversed() }))],
    ['two joined extracts', Buffer.concat([styled({}), file(pbfBlock({ nodes, ways }))])],
  ])('reads the same with %s', async (_, bytes) => {
    expect((await read('a.pbf', bytes)).network).toEqual((await readDrawing(drawing)).network);
  });

  it('has no lines for its findings to name', async () => {
    const { report } = await readDrawing({ map: 'a-b', ways: { ab: '', ba: '' } });
    expect(report.findings.parallel).toEqual({ count: 1, lines: [] });
  });

  it('takes locations from ways, and keeps large and negative ids', async () => {
    const way = {
      ...ways[1],
      nodes: [2 ** 40 + 1, -5, 7],
      longitudes: [0, 1e4, 2 ** 31 - 1],
      latitudes: [0, 0, 2 ** 31 - 1],
    };
    const imported = await read('a.pbf', file(pbfBlock({ ways: [way] })), { weight: 'metres' });
    expect(arcs(imported)).toEqual(['-5>1099511627777:111.32', '1099511627777>-5:111.32']);
  });

  it('tells apart thousands of nodes whose ids share their low bits', async () => {
    const many = Array.from({ length: 3000 }, (_, i) => ({ ...nodes[0], id: (i - 9) * 2 ** 32, longitude: 100 * i }));
    const way = { ...ways[1], nodes: many.map(({ id }) => id) };
    const { network } = await read('a.pbf', file(pbfBlock({ nodes: many, ways: [way] })));
    expect([network.vertices, network.columns[0].values[0]]).toEqual([2, 3338.47]);
  });

  it.each([
    ['packed with lz4', styled({ packing: 6 })],
    ['packed with zstd', styled({ packing: 7 })],
    ['a history file', pbfHeader('HistoricalInformation')],
    ['it needs "Wings"', pbfHeader('Wings')],
    ['no OpenStreetMap header', pbfBlock({ nodes })],
    ['no roads', file(pbfBlock({ nodes }))],
    ['the limit is 65,536', file(Buffer.of(0, 1, 0, 1))],
    ['the limit is 33,554,432', file(pbfFrame('OSMData', Buffer.alloc(2 ** 25 + 1)))],
    // A group of dense nodes, whose ids claim 4 GB.
    ['is damaged', file(pbfFrame('OSMData', Buffer.from('120812060affffffff0f', 'hex')))],
  ])('is refused with "%s"', async (words, bytes) => expect(await message('a.pbf', bytes)).toContain(words));

  it('is refused wherever it is cut', async () => {
    const bytes = styled({});
    for (let end = 1; end < bytes.length; end += 7)
      expect(await message('a.pbf', bytes.subarray(0, end))).toMatch(/cut off|zero byte/);
  });
});

describe('XML', () => {
  const NODES = '<node id="-1" lat="0" lon="0"/><node id="-2" lat="0" lon="0.001"/>';
  const ROAD = '<tag k="highway" v="service"/><tag k="oneway" v="yes"/>';
  const WAY = `<way id="-1"><nd ref="-1"/><nd ref="-2"/>${ROAD}</way>`;

  it.each([
    ['JOSM', `${NODES}${WAY}<way id="5" action="delete"><nd ref="-2"/><nd ref="-1"/>${ROAD}</way>`],
    ['Overpass', `<note>Data</note><meta osm_base="2020"/>${WAY}${NODES}${NODES}`],
    [
      'Overpass with geometry',
      `<way id="1"><bounds/><nd ref="-1" lat="0" lon="0"/><nd ref="-2" lat="0" lon="0.001"/><nd ref="3"/>${ROAD}</way>`,
    ],
  ])('is read as %s writes it', async (_, body) => {
    expect(arcs(await read('a.xml', `<osm>${body}</osm>`, { weight: 'metres' }))).toEqual(['-1>-2:111.32']);
  });

  it.each([
    ['line 2: this is a history file', '<osm><node id="1" version="1"/>\n<node id="1" version="2"/></osm>'],
    ['a file of changes', `<osmChange><create>${NODES}${WAY}</create></osmChange>`],
    ['Overpass stopped early', `<osm>${NODES}${WAY}<remark> runtime error: Query timed out </remark></osm>`],
    ['Overpass stopped early', '{"osm3s": {}, "elements": [], "remark": "runtime error: Query timed out"}'],
    ['this is OPL', 'n1 v1 dV c1 t2020-01-01T00:00:00Z i1 u T x1 y2\n'],
    ['cut off', `<osm>${NODES}${WAY}`],
    ['2 nodes are missing', `<osm>${WAY}</osm>`],
    ['the ref of this <nd> is "x"', `<osm>${WAY.replace('-2', 'x')}</osm>`],
  ])('is refused with "%s"', async (words, text) => expect(await message('a.osm', text)).toContain(words));
});

it('a profile on another format is said to be unused', async () => {
  expect((await read('a.csv', 'from,to\na,b\n', { profile: 'foot' })).report.warnings).toEqual([
    expect.stringContaining('had no effect'),
  ]);
});

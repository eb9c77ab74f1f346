import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { labelOf } from '../../../../src/kernels/network/network.ts';
import { readNetwork } from '../../../../src/main/formats/index.ts';
import { arcs, context, read, refusal } from '../support/files.ts';

const TRIANGLE = join(import.meta.dirname, '../../../fixtures/formats/triangle.net');

describe('Pajek', () => {
  it('reads arcs', async () => {
    const graph = await readNetwork(TRIANGLE, {}, context);
    expect(arcs(graph)).toEqual(['1>2:1.5', '1>3:9', '2>3:2']);
    expect(graph.report).toMatchObject({ format: 'pajek', directed: true, warnings: [] });
  });

  it('keeps labels and positions', async () => {
    const { network } = await read('g.net', '*Vertices 3\n2 Zoë .5 .25 box\n1 "a b" 1 0 .5\n3 "not closed\n*Edges\n');
    expect([0, 1, 2].map((vertex) => labelOf(network, vertex))).toEqual(['a b', 'Zoë', 'not closed']);
    expect(Array.from(network.coordinates ?? [])).toEqual([1, 0, 0.5, -0.25, NaN, NaN]);
  });

  it.each(['\x01', '\x1a', '\x1b', '\f'])('takes %j for a blank in every kind of line', async (blank) => {
    const content = '_*Vertices_2_\n_1_"a b"_1_2\n_2_c\n_*Arcs\n_1_2_3\n'.replaceAll('_', blank);
    const graph = await read('g.net', content);
    expect([arcs(graph), labelOf(graph.network, 0), labelOf(graph.network, 1)]).toEqual([['1>2:3'], 'a b', 'c']);
    expect(Array.from(graph.network.coordinates ?? [])).toEqual([1, -2, NaN, NaN]);
  });

  it.each([
    ['*vertices 3\n*edges :1 "a"\n1 2 c Red\n*arcs\n4: 2 3\n', '1>2 2>1 2>3'],
    ['% a comment\n*Network n\n*Vertices 3\n*Arcs\n*Edges\n1 2 0 l "x"\n', '1>2:0 2>1:0'],
    ['*Vertices 3\n*Arcslist\n1 2 3\n*Edgeslist\n2 3\n', '1>2 1>3 2>3 3>2'],
    ['*Vertices 2\n*Matrix\n0 4\n5 0\n', '1>2:4 2>1:5'],
    ['*Vertices 3 1\n*Matrix\n0 4\n', '1>3:4 3>1:4'],
    [
      '*Network a\n*Vertices 2\n*Arcs\n1 2\n*Partition p\n*Vertices 2\n1\n1\n*Network b\n*Vertices 2\n*Arcs\n2 1\n',
      '1>2',
    ],
  ])('reads %j under any name', async (content, wanted) => {
    expect(arcs(await read('g.txt', content)).join(' ')).toBe(wanted);
  });

  it.each([
    ['*Vertices 2\n1 "a"\n', /line 2: .*cut off/],
    ['*Vertices 2\n*Arcs\n1', /line 3: .*cut off/],
    ['*Vertices 2\n*Arcs 2\n1 2\n', /1 arc, but line 2 declares 2/],
    ['*Vertices 2\n*Matrix\n0 1\n', /2 matrix cells, but line 2 declares 4/],
    ['*Vertices 2\n*Arcs\n1 3\n', /line 3: the vertex "3"/],
    ['*Vertices 2\n*Arcs\n1 2 NaN\n', /line 3: the weight "NaN"/],
    ['*Vertices 2\n*Arcs\n1 2 1 500\n', /line 3: .*more numbers/],
    ['*Vertices 2\n1 a\n1 2\n*Arcs\n', /line 3: .*twice/],
    ['*Vertices 2\n*Hyperedges\n', /line 2: .*none of/],
    ['*Vertices 99999999999\n', /line 1: .*limit/],
    ['1 2\n', /line 1: expected/],
  ])('refuses %j', async (content, message) => {
    expect((await refusal(read('g.net', content))).message).toMatch(message);
  });

  it('skips and counts bad rows when asked', async () => {
    const graph = await read('g.net', '*Vertices 2\n*Arcs\n1 2 far\n2 1 3\n', { skipBadRows: true });
    expect(arcs(graph)).toEqual(['2>1:3']);
    expect(graph.report.findings.skipped).toEqual({ count: 1, lines: [3] });
  });
});

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { labelOf } from '../../../../src/kernels/network/network.ts';
import { arcs, read, refusal } from '../support/files.ts';

const TRIANGLE = readFileSync(join(import.meta.dirname, '../../../fixtures/formats/triangle.gexf'), 'utf8');
const NODES = '<nodes><node id="a" label="A"><viz:position x="1" y="2"/><nodes><node id="b"/></nodes></node></nodes>';
const document = (edges: string, attributes = ''): string =>
  `<gexf><graph><attributes class="edge">${attributes}</attributes>${NODES}<edges>\n${edges}</edges></graph></gexf>`;

describe('GEXF', () => {
  it('is recognised under any name', async () => {
    expect(arcs(await read('g.xml', TRIANGLE))).toEqual(['1>2:1.5', '1>3:9', '2>3:2']);
  });

  it('is undirected unless it says otherwise, and keeps nested vertices, labels and positions', async () => {
    const { network } = await read('g.gexf', document('<edge source="a" target="b"/>'));
    expect(network.directed).toBe(false);
    expect([labelOf(network, 1), ...network.coordinates!]).toEqual(['A', NaN, NaN, 1, 2]);
  });

  it('reads mixed edges, attribute values and defaults', async () => {
    const edges = `<edge source="a" target="b" type="directed" weight="1"/>
      <edge source="a" target="b" type="mutual"><attvalues><attvalue for="0" value="0.5"/></attvalues></edge>`;
    const content = document(edges, '<attribute id="0" title="time" type="float"><default>3</default></attribute>');
    const graph = await read('g.gexf', content, { weight: 'time' });
    expect(arcs(graph)).toEqual(['a>b:0.5', 'a>b:3', 'b>a:0.5']);
    expect(graph.report.weights).toEqual(['weight', 'time']);
  });

  it.each([
    [document('<edge source="a" target="b" weight="NaN"/>'), /g\.gexf, line 2: the weight "NaN"/],
    [document('<edge source="a" target="c"/>'), /line 2: .*"c", which is not declared/],
    [document('<edge source="a" target="b" type="up"/>'), /line 2: the edge's type/],
    [
      document(
        '<edge source="a" target="b"><attvalue for="weight" value="1"/><attvalue for="weight" value="2"/></edge>',
      ),
      /the weight "1; 2"/,
    ],
    [TRIANGLE.replace('<edges>', '<edges count="4">'), /line 9: count is "4", but there follow 3/],
    [TRIANGLE.slice(0, -20), /cut off/],
  ])('refuses bad file %#', async (content, message) => {
    expect((await refusal(read('g.gexf', content))).message).toMatch(message);
  });
});

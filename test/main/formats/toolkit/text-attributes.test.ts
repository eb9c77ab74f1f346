import { expect, it } from 'vitest';
import { subnetwork } from '../../../../src/kernels/network/subnetwork.ts';
import { fieldNames } from '../../../../src/main/formats/layers/layer.ts';
import { edgeLayer, LIMITS } from '../../../../src/main/formats/index.ts';
import { requireMap } from '../../../../src/main/formats/layers/network.ts';
import { TextAttributes } from '../../../../src/main/formats/toolkit/network/text-attributes.ts';
import { read, save } from '../support/files.ts';
import { collection, feature } from '../support/layers.ts';
import { edgeText } from '../../../../src/kernels/network/text-column.ts';

const written = (columns = []) =>
  Object.fromEntries(columns.map((column) => [column.name, Array.from(column.codes, (_, i) => edgeText(column, i))]));

it.each([
  [
    'a.graphml',
    `<graphml><key id="k" for="node" attr.name="house"/><key id="r" for="edge" attr.name="tie"/><graph>
    <node id="a"><data key="k">Stark</data></node><node id="b"/><edge source="a" target="b"><data key="r">2</data></edge>
    <edge source="b" target="a"><data key="r">kin</data></edge></graph></graphml>`,
  ],
  [
    'a.gexf',
    `<gexf><graph><attributes class="node"><attribute id="0" title="house"/></attributes>
    <attributes class="edge"><attribute id="0" title="tie"/></attributes>
    <nodes><node id="a"><attvalues><attvalue for="0" value="Stark"/></attvalues></node><node id="b"/></nodes><edges>
    <edge source="a" target="b"><attvalues><attvalue for="0" value="2"/></attvalues></edge>
    <edge source="b" target="a"><attvalues><attvalue for="0" value="kin"/></attvalues></edge></edges></graph></gexf>`,
  ],
  [
    'a.gml',
    'graph [ node [ id 1 label "A" house "Stark" ] node [ id 2 ] edge [ source 1 target 2 tie 2 ] edge [ source 2 target 1 tie "kin" ] ]',
  ],
  [
    'a.json',
    '{"nodes":[{"id":"a","house":"Stark"},{"id":"b"}],"links":[{"source":"a","target":"b","tie":2},{"source":"b","target":"a","tie":"kin"}]}',
  ],
])('%s keeps the text of vertices and edges', async (name, content) => {
  const { network } = await read(name, content);
  expect(written(network.texts)).toEqual({ tie: ['2', 'kin'] });
  expect(written(network.vertexTexts)).toEqual({ house: ['Stark', ''] });
});

it('a table keeps text that starts late, and its vertex table survives merging and copying', async () => {
  const vertexFile = save('v.csv', 'id,label,house\na,Ann,\nA,,Stark\nb,Bo,Tully\n');
  const edges = `from,to,weight,road,bridge\n${'a,b,1,lane,\n'.repeat(3000)}A,b,1,,viaduct\n`;
  const { network, report } = await read('a.csv', edges, { vertexFile, mergeIds: true });
  expect(report).toMatchObject({ textColumns: ['road', 'bridge'], unusedColumns: [] });
  expect(written(network.texts).bridge.slice(-2)).toEqual(['', 'viaduct']);
  expect(written(network.vertexTexts)).toEqual({ house: ['Stark', 'Tully'] });
  expect(written(subnetwork(network, Uint32Array.of(1)).vertexTexts)).toEqual({ house: ['Tully'] });
});

it('a layer keeps its text, and is written with no field twice', async () => {
  const ends = [0, 0.001].map((lon) => [lon, 0]);
  const { network } = await read(
    'a.geojson',
    collection([feature('LineString', ends, { surface: 'sett', Edge: 'x' })]),
  );
  expect(written(network.texts)).toEqual({ surface: ['sett'], Edge: ['x'] });
  const { names } = fieldNames(edgeLayer(requireMap(network, 'a')));
  expect(names).toEqual(['edge', 'from', 'to', 'oneway', 'surface', 'Edge_2', 'metres']);
});

it('leaves out geometry, and with a warning the largest attribute past the limit', () => {
  const [texts, warnings] = [new TextAttributes(), []];
  texts.set('shape', 0, 'LINESTRING (0 0, 1 1)');
  texts.set('small', 0, 'a');
  texts.set('large', LIMITS.textBytes / 4, 'b');
  expect(written(texts.finish(1, 'edges', (sentence) => warnings.push(sentence)))).toEqual({ small: ['a'] });
  expect(warnings).toEqual(['The edges have more text than is kept. Left out: "large".']);
});

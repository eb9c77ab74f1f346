import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { idOf, labelOf } from '../../../../src/kernels/network/network.ts';
import { findColumn, readNetwork, writeNetwork } from '../../../../src/main/formats/index.ts';
import type { Imported } from '../../../../src/main/formats/toolkit/network/builder.ts';
import { previewFile } from '../../../../src/main/formats/read.ts';
import { MAX_DEPTH, MAX_TOKEN_CHARACTERS } from '../../../../src/main/formats/toolkit/document/limits.ts';
import { arcs, context, read, refusal, save, scratch } from '../support/files.ts';

const TRIANGLE = readFileSync(join(import.meta.dirname, '../../../fixtures/formats/triangle.graphml'), 'utf8');
const KEY = '<key id="w" for="edge" attr.name="weight" attr.type="string"/>';
const NODES = '<node id="a"/><node id="b"/>';
const edge = (weight: string, target = 'b'): string =>
  `<edge source="a" target="${target}"><data key="w">${weight}</data></edge>`;
const document = (body: string, keys = KEY, direction = 'directed'): string =>
  `<graphml>${keys}<graph edgedefault="${direction}">\n${body}</graph></graphml>`;

describe('reading GraphML', () => {
  it('is recognised under any name', async () => {
    const graph = await read('g.txt', `\n${TRIANGLE}`);
    expect(arcs(graph)).toEqual(['1>2:1.5', '1>3:9', '2>3:2']);
    expect(labelOf(graph.network, 0)).toBe('Zürich');
  });

  it('applies defaults and the directions of single edges and nested graphs', async () => {
    const keys = '<key id="w" attr.name="cost"><default>4</default></key>';
    const inner =
      '<node id="c"><graph edgedefault="directed"><node id="d"/><edge source="d" target="a"/></graph></node>';
    const body = `${edge(' 0 ')}<edge source="b" target="c" directed="true"/>${NODES}${inner}`;
    expect(arcs(await read('g.graphml', document(body, keys, 'undirected')))).toEqual([
      'a>b:0',
      'b>a:0',
      'b>c:4',
      'd>a:4',
    ]);
  });

  it("takes labels and centres from yEd's drawings", async () => {
    const drawing = '<y:Geometry x="1" y="2" width="4" height="6"/><y:NodeLabel>Ivrea<y:Model/></y:NodeLabel>';
    const body = `<node id="a"><data key="g"><y:ShapeNode>${drawing}</y:ShapeNode></data></node>`;
    const { network } = await read('g.graphml', document(body, '<key id="g" for="node" yfiles.type="nodegraphics"/>'));
    expect([labelOf(network, 0), ...network.coordinates!]).toEqual(['Ivrea', 3, -5]);
  });

  it('skips and counts bad rows on request', async () => {
    const body = [edge('NaN'), edge('2'), edge('3', 'z'), NODES, NODES].join('\n');
    const graph = await read('g.graphml', document(body), { skipBadRows: true });
    expect(arcs(graph)).toEqual(['a>b:2']);
    expect(graph.report.findings.skipped).toEqual({ count: 4, lines: [2, 4, 6, 6] });
  });

  it('previews the first edges with their weight and direction', async () => {
    const preview = await previewFile(save('g.graphml', document(NODES + edge('7').repeat(30), KEY, 'undirected')), {});
    expect(preview).toMatchObject({ problem: null, reading: { weight: 'weight', directed: false } });
    expect(preview.edges[9]).toEqual({ from: 'a', to: 'b', weight: 7 });
  });

  it.each([
    [document(`${NODES}${edge('1')}\n${edge('far')}`), /g\.graphml, line 3: the weight "far"/],
    [document(NODES + edge('1', 'z')), /line 2: .*"z", which is not declared/],
    [document(NODES + edge('<v>1</v>')), /the weight "<v>"/],
    [document(`${NODES}<hyperedge/>`), /line 2: a <hyperedge>/],
    [document(NODES, KEY, 'both'), /line 1: edgedefault/],
    [document(NODES).replace('<graph ', '<graph parse.nodes="3" '), /parse.nodes is "3"/],
    [`<!DOCTYPE graphml [<!ENTITY a "b">]>${document(NODES)}`, /line 1: .*entities/],
    [document('<node id="&a;"/>'), /line 2: .*undefined entity/],
    [document('<a>'.repeat(MAX_DEPTH)), /nesting/],
    ['<!DOCTYPE html><html></html>', /HTML page/],
  ])('refuses bad file %#', async (content, message) => {
    expect((await refusal(read('g.graphml', content))).message).toMatch(message);
  });

  it('refuses an endless token', async () => {
    const content = `<graphml><!--${'a'.repeat(MAX_TOKEN_CHARACTERS + 2 ** 20)}`;
    expect((await refusal(read('g.graphml', content))).message).toMatch(/longer than the limit/);
  });

  it('refuses the file wherever it is cut', async () => {
    for (let end = TRIANGLE.indexOf('?>'); end < TRIANGLE.trimEnd().length; end += 5) {
      const cut = read('g.graphml', TRIANGLE.slice(0, end), { skipBadRows: true });
      expect((await refusal(cut)).message).toMatch(/line \d+: .*cut off/);
    }
  });
});

describe('writing GraphML', () => {
  async function roundTrip({ network, report }: Imported): Promise<Imported> {
    const file = scratch('g.graphml');
    await writeNetwork(network, findColumn(network, report.weight ?? 'none'), file);
    return readNetwork(file, {}, context);
  }

  it('keeps attributes, the chosen weight, labels, positions, isolated vertices and mixed directions', async () => {
    const nodes = [{ id: 'a', label: ' <A> ', x: 0.1, y: -2 }, { id: 'b' }, { id: 'alone' }];
    const links = [
      { source: 'a', target: 'b', length: 1e-30, time: 'inf', undirected: true },
      { source: 'b', target: 'b', time: -0.1 },
    ];
    const graph = await read('g.json', JSON.stringify({ nodes, links }), { weight: 'time' });
    const copy = await roundTrip(graph);
    expect(arcs(copy)).toEqual(['a>b:Infinity', 'b>a:Infinity', 'b>b:-0.1']);
    expect(findColumn(copy.network, 'length')).toEqual(findColumn(graph.network, 'length'));
    expect([...copy.network.coordinates!]).toEqual([0.1, -2, NaN, NaN, NaN, NaN]);
    expect([labelOf(copy.network, 0), idOf(copy.network, 2)]).toEqual([' <A> ', 'alone']);
  });

  it('keeps any id', async () => {
    const id = fc.string({ unit: fc.constantFrom(...'a0é😀 <>&\'"\t\r\n\x01\x85\u2028'), minLength: 1, maxLength: 5 });
    const survives = fc.asyncProperty(id, id, fc.boolean(), async (source, target, directed) => {
      const graph = await read('g.json', JSON.stringify({ directed, links: [{ source, target }] }));
      const copy = await roundTrip(graph);
      expect(arcs(copy)).toContain(`${source}>${target}`);
      expect([arcs(copy), copy.network.directed]).toEqual([arcs(graph), directed]);
    });
    await fc.assert(survives, { seed: 1, numRuns: 100 });
  });
});

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { labelOf } from '../../../../src/kernels/network/network.ts';
import { MAX_DEPTH } from '../../../../src/main/formats/toolkit/document/limits.ts';
import { Refusal } from '../../../../src/shared/problem.ts';
import { arcs, read, refusal } from '../support/files.ts';

const TRIANGLE = readFileSync(join(import.meta.dirname, '../../../fixtures/formats/triangle.gml'), 'utf8');
const NODES = 'node [ id 1 ] node [ id 2 ]';

describe('GML', () => {
  it('is recognised under any name, after comments and a creator', async () => {
    const graph = await read('g.txt', `# graph\nCreator "me"\nVersion 1\n${TRIANGLE}`);
    expect(arcs(graph)).toEqual(['1>2:1.5', '1>3:9', '2>3:2']);
    expect(labelOf(graph.network, 0)).toBe('Zürich');
  });

  it('is undirected unless it says otherwise, wherever it does', async () => {
    const body = `edge[source 1 target 2 value 1.E-1 graphics[width 3]] ${NODES}`;
    const graph = await read('g.gml', `graph[${body}]`);
    expect([arcs(graph), graph.report.weights]).toEqual([['1>2:0.1', '2>1:0.1'], ['value']]);
    expect(arcs(await read('g.gml', `graph[${body} directed 1]`))).toEqual(['1>2:0.1']);
  });

  it('keeps positions, and brackets and entities in labels', async () => {
    const nodes = 'node [ id 1 label "#]&#x41;&#66;&yuml;" graphics [ x 1 y 2 ] ] node [ id 2 Latitude 4 Longitude 3 ]';
    const { network } = await read('g.gml', `graph [ ${nodes} ]`);
    expect([labelOf(network, 0), ...network.coordinates!]).toEqual(['#]ABÿ', 1, -2, 3, 4]);
  });

  it.each([
    [`graph [ label "a\rb" ${NODES}\r\nedge [ source 1 target 2 weight NAN ] ]`, /g\.gml, line 3: the weight "NAN"/],
    [`graph [ ${NODES} edge [ source 1 target 3 ] ]`, /"3", which is not declared/],
    [`graph [ ${NODES} edge [ source 1 target 2 weight 1 5 ] ]`, /expected a key, but found "5"/],
    [`graph [ ${NODES} ] edge [ source 1 target 2 ]`, /outside the graph/],
    ['graph [ node [ id ] ]', /"id" has no value/],
    ['graph [ '.repeat(MAX_DEPTH + 1), /nesting/],
  ])('refuses bad file %#', async (content, message) => {
    expect((await refusal(read('g.gml', content))).message).toMatch(message);
  });

  it('takes no-break spaces for spaces', async () => {
    expect(arcs(await read('g.gml', TRIANGLE.replaceAll(' ', '\xa0')))).toEqual(['1>2:1.5', '1>3:9', '2>3:2']);
  });

  it('reads or refuses a damaged file, and does not crash', async () => {
    const damage = fc.string({ unit: fc.constantFrom(...'[]"#&; 1e-\n'), maxLength: 3 });
    const survives = fc.asyncProperty(fc.nat(TRIANGLE.length), fc.nat(3), damage, async (at, removed, added) => {
      const outcome = await read('g.gml', TRIANGLE.slice(0, at) + added + TRIANGLE.slice(at + removed)).then(
        ({ report }) => report.format,
        (error: unknown) => (error instanceof Refusal ? 'refused' : error),
      );
      expect(['gml', 'refused']).toContain(outcome);
    });
    await fc.assert(survives, { seed: 1, numRuns: 200 });
  });

  it('refuses the file wherever it is cut', async () => {
    for (let end = 1; end < TRIANGLE.trimEnd().length; end += 2) {
      expect((await refusal(read('g.gml', TRIANGLE.slice(0, end)))).message).toMatch(/line \d+: .*cut off/);
    }
  });
});

import { describe, expect, it } from 'vitest';
import { verticesCalled } from '../../../../src/kernels/network/labels.ts';
import { idOf, labelOf, vertexOf } from '../../../../src/kernels/network/network.ts';
import { textTable } from '../../../../src/kernels/network/text-table.ts';
import { arcs, read, refusal } from '../support/files.ts';

const broken = (one, other) => `from,to,weight\n"p","${one}",4\n"${other}","q",5\n`;
const gml = (labels) =>
  `graph [ ${labels.map((label, id) => `node [ id ${id} label "${label}" ]`).join(' ')} edge [ source 0 target 1 ] ]`;
const [COMPOSED, DECOMPOSED] = ['caf\u00e9', 'cafe\u0301'];

describe('ids that look alike', () => {
  it.each([
    ['Elm', 'elm', 'Elm', 'letter case'],
    ['Élan', 'éLAN', 'Élan', 'letter case'],
    ['b ', 'b', 'b', 'a space'],
    ['東京。', '東京', '東京', 'a full stop'],
    ['Омск', 'омск', 'Омск', 'letter case'],
    ['ｶﾞ', 'ガ', 'ガ', 'the form of a character'],
    ['Oak  St', 'Oak St', 'Oak St', 'a space'],
    ['Oak\u00a0St', 'Oak St', 'Oak St', 'a space'],
    ['b\u200b', 'b', 'b', 'an invisible character'],
    ['Oak St.', 'Oak St', 'Oak St', 'a full stop'],
    ['Ａ１', 'A1', 'A1', 'the form of a character'],
    ['King’s', "King's", "King's", 'the form of a character'],
    ['2.0', '2', '2', 'how the number is written'],
    ['-2', '-2.00', '-2', 'how the number is written'],
    ['1e+05', '100000', '100000', 'how the number is written'],
    ['1.20E+05', '120000', '120000', 'how the number is written'],
    ['007', '7', '7', 'how the number is written'],
  ])('warns of %j and %j, and merges them when asked', async (one, other, kept, difference) => {
    const apart = await read('g.csv', broken(one, other));
    expect(apart.network.vertices).toBe(4);
    for (const part of [`"${one}"`, `"${other}"`, difference, '--merge-ids'])
      expect(apart.report.warnings.join()).toContain(part);
    const merged = await read('g.csv', broken(one, other), { mergeIds: true });
    expect(arcs(merged)).toEqual([`p>${kept}:4`, `${kept}>q:5`].sort());
    expect(merged.report.warnings.join()).toContain('1 id was merged');
  });

  it.each([
    ['1.1', '1.10'],
    ['2.5', '2'],
    ['-2', '2'],
    ['1e5', '100000'],
    ['9007199254740993.0', '9007199254740992'],
    ['resume', 'résumé'],
  ])('keeps %j and %j apart', async (one, other) => {
    const { network, report } = await read('g.csv', broken(one, other), { mergeIds: true });
    expect([network.vertices, report.warnings]).toEqual([4, []]);
  });

  it('says nothing once told to keep them apart', async () => {
    expect((await read('g.csv', broken('Elm', 'elm'), { mergeIds: false })).report.warnings).toEqual([]);
  });

  it('merges declared vertices with their labels and positions', async () => {
    const nodes = [{ id: 'a' }, { id: 'A', label: 'Ash', x: 1, y: 2 }, { id: 'b', label: 'Birch', x: 3, y: 4 }];
    const text = JSON.stringify({ nodes, links: [{ source: 'A', target: 'b' }] });
    const graph = await read('g.json', text, { mergeIds: true });
    expect(arcs(graph)).toEqual(['a>b']);
    expect([0, 1].map((v) => labelOf(graph.network, v))).toEqual(['Ash', 'Birch']);
    expect(Array.from(graph.network.coordinates ?? [], Math.abs)).toEqual([1, 2, 3, 4]);
  });
});

describe('canonically equal Unicode', () => {
  it.each([
    [COMPOSED, DECOMPOSED],
    [DECOMPOSED, COMPOSED],
    ['\u212a', 'K'],
    ['s\u0323\u0307', 's\u0307\u0323'],
  ])('makes one id of %j and %j', async (one, other) => {
    const graph = await read('g.csv', broken(one, other));
    expect(arcs(graph)).toEqual([`p>${one}:4`, `${one}>q:5`].sort());
    expect([one, other].map((id) => vertexOf(graph.network, id))).toEqual([1, 1]);
  });

  it('finds each of two spellings that a stored graph holds apart', async () => {
    const { network } = await read('g.csv', 'from,to\na,b\n');
    const stored = { ...network, ids: textTable(2, (v) => [DECOMPOSED, COMPOSED][v]) };
    expect([DECOMPOSED, COMPOSED].map((id) => vertexOf(stored, id))).toEqual([0, 1]);
  });
});

describe('labels', () => {
  it('finds an id first, and else every vertex with the label', async () => {
    const { network } = await read('g.gml', gml(['1', 'Elm', DECOMPOSED, 'Elm', '', 'Elm']));
    const found = ['1', 'label:1', 'Elm', COMPOSED, '', 'Oak'].map((text) => verticesCalled(network, text));
    expect(found).toEqual([[1], [0], [1, 3, 5], [2], [], []]);
  });

  it.each([
    ['g.gml', gml([1, 2]), /labelled "1" has the id "0".*"label:1"/],
    ['g.gml', gml([50, 70]), /labels are numbers that differ/],
    ['g.net', '*vertices 2\n1 0\n2 1\n*edges\n1 2\n', /labelled "1" has the id "2"/],
    ['g.gml', gml([0, 1]), /^$/],
    ['g.gml', gml(['Ash', 1984]), /^$/],
  ])('warns only of those that mislead, in %s %j', async (name, content, warning) => {
    expect((await read(name, content)).report.warnings.join()).toMatch(warning);
  });
});

describe('Pajek numbers outside the count', () => {
  it('are the ids when every vertex is listed', async () => {
    const graph = await read('g.net', '*vertices 3\n50 Ash\n1 Elm\n0 Oak\n*arcs\n50 1 4\n1 0 5\n');
    expect(arcs(graph)).toEqual(['1>0:5', '50>1:4']);
    const { network } = graph;
    expect([0, 1, 2].map((v) => idOf(network, v) + labelOf(network, v))).toEqual(['1Elm', '50Ash', '0Oak']);
  });

  it.each([
    ['*vertices 3\n50 Ash\n*arcs\n1 2\n', /line 2: the vertex "50" is not a number from 1 to 3/],
    ['*vertices 2\n50 a\n70 b\n*arcs\n50 2\n', /line 5: the vertex "2" is not listed/],
    ['*vertices 2\n50 a\n50 b\n*arcs\n', /line 3: .*twice/],
    ['*vertices 1\n50 a\n*matrix\n0\n', /line 3: a matrix needs/],
  ])('are refused in %j', async (content, message) => {
    expect((await refusal(read('g.net', content))).message).toMatch(message);
  });
});

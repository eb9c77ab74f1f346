/** Traits of files that people make for their own projects. */
import { describe, expect, it } from 'vitest';
import { labelOf } from '../../../src/kernels/network/network.ts';
import { arcs, read, refusal } from './support/files.ts';

describe('numbers that may be no weights', () => {
  it('leaves a column of codes out of the weights, and says so', async () => {
    const graph = await read('g.csv', 'from,to,relationship\na,b,1\nb,c,2\n');
    expect(arcs(graph)).toEqual(['a>b', 'b>c']);
    expect(graph.report.warnings.join()).toContain('To weigh by "relationship"');
  });

  it('says when the labels of TGF edges are taken as weights', async () => {
    expect((await read('g.tgf', '1\n2\n#\n1 2 12\n')).report.warnings.join()).toContain('--weight none');
  });
});

it('reads a Pajek file that does not count its vertices', async () => {
  const graph = await read('g.txt', '*vertices\n0 "Ash"\n1 "Elm"\n2 "Oak"\n*arcs\n0 2 4\n');
  expect([arcs(graph), graph.network.vertices, labelOf(graph.network, 2)]).toEqual([['0>2:4'], 3, 'Oak']);
  expect((await refusal(read('g.net', '*vertices\n1 a\n*arcs\n1 2\n'))).message).toContain('"2" is not listed');
});

describe('matrices', () => {
  const TRIANGLE = 'a,1 High St,0,,,\nb,2 Low St,4,0,,\nc,3 Mill Rd,5,6,0,\nd,4 Quay,7,8,9,0\n';

  it.each([TRIANGLE, `place,address,A,B,C,D\n${TRIANGLE}`])('reads one with two columns at its side', async (text) => {
    const found = arcs(await read('g.csv', text));
    expect([found.length, ...found.slice(0, 3)]).toEqual([12, 'a>b:4', 'a>c:5', 'a>d:7']);
  });

  it('takes a huge number for no edge, unless others are near it', async () => {
    const matrix = (far) => `,a,b,c\na,0,4,999\nb,4,0,${far}\nc,999,5,0\n`;
    const graph = await read('g.csv', matrix(5));
    expect(arcs(graph)).toEqual(['a>b:4', 'b>a:4', 'b>c:5', 'c>b:5']);
    expect(graph.report.warnings.join()).toContain('999 or an empty cell is no edge');
    expect(arcs(await read('g.csv', matrix(850)))).toContain('a>c:999');
  });

  it('asks about a row and a column with no name', async () => {
    const text = ',a,,b,c\na,0,1,1,0\n,1,0,0,1\nb,0,0,0,1\nc,0,1,0,0\n';
    expect((await refusal(read('g.csv', text))).choice?.option).toBe('nullEnds');
    expect(arcs(await read('g.csv', text, { nullEnds: 'skip' }))).toEqual(['a>b:1', 'b>c:1']);
  });
});

describe('lists of edges', () => {
  it('warns of a huge weight that may stand for no edge', async () => {
    const { report } = await read('g.csv', 'from,to,weight\na,b,4\na,c,99999\nc,a,99999\n');
    expect(report.warnings.join()).toContain('99999 is far above');
  });

  it.each([
    'Red,North,Ash,Elm,4\nRed,North,Elm,Oak,5\nRed,South,Oak,Ash,6\n',
    'Red,Ash,Elm,4\nRed,Elm,Oak,5\nRed,Oak,Yew,6\n',
  ])('asks for the ends when a line is named before them', async (text) => {
    expect((await refusal(read('g.csv', text))).choice?.option).toBe('fromColumn');
  });

  it.each(['3,2\na,1.5,2\nb,3,4\nc,5,6\na,b\nb,c\n', '3 2\n1 0 0\n2 5 0\n3 5 5\n1 2 4\n2 3 5\n'])(
    'refuses vertices that are listed above the edges',
    async (text) => {
      expect((await refusal(read('g.txt', text))).message).toMatch(/3 rows of vertices and then 2 .*--vertex-file/);
    },
  );
});

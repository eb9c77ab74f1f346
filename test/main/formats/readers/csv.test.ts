import { describe, expect, it } from 'vitest';
import { labelOf, vertexOf } from '../../../../src/kernels/network/network.ts';
import { describeNetwork, findColumn, previewFile } from '../../../../src/main/formats/index.ts';
import type { ImportOptions } from '../../../../src/shared/import-options.ts';
import { arcs, read, refusal, save } from '../support/files.ts';

describe('an edge table', () => {
  it.each([
    ['commas', 'source,target,weight\n1,2,0.5\n2,3,1500\n'],
    ['no header and no last line end', '1,2,0.5\n2,3,1500'],
    ['semicolons and decimal commas', 'Von;Nach;Länge\r\n1;2;0,5\r\n2;3;1.500\r\n'],
    ['quoted decimal commas', 'from,to,cost\n1,2,"0,5"\n2,3,1500\n'],
    ['grouped thousands', 'from,to,cost\n1,2,0.5\n2,3,"1,500"\n'],
    ['tabs and CR', 'SRC\tDST\tDIST\r1\t2\t.5\r2\t3\t1.5e3\r'],
    ['aligned blanks', '  1   2  0.5\n  2   3 1500\n'],
    ['blanks and decimal commas', '1 2 0,5\n2 3 1500\n'],
    ['spaces and tabs together', '1 2\t0.5\n2 3\t1500\n'],
    ['bars', 'u|v|w\n1|2|0.5\n2|3|1500\n'],
    ['a sep= line', 'sep=:\nfrom:to:km\n1:2:0.5\n2:3:1500\n'],
    ['titles and blank rows', 'Roads, as surveyed\nMarch 2024,,\n,,\nfrom,to,km\n\n1,2,0.5\n,,\n2,3,1500\n'],
    ['a title above blanks', 'Ways from here to there\nfrom to km\n1 2 0.5\n2 3 1500\n'],
    ['a header in a comment', '# roads\n# from to line time\n1 2 9 0.5\n2 3 9 1500\n'],
    ['columns in any order', 'id,Length (m),to_node,from_node\n7,0.5,2,1\n8,1500,3,2\n'],
    ['an index column', ',station1,station2,time\n0,1,2,0.5\n1,2,3,1500\n'],
    ['row names outside the header', '"from" "to" "w"\n"1" 1 2 0.5\n"2" 2 3 1500\n'],
    ['empty columns around it', ',1,2,0.5,\n,2,3,1500,\n'],
    ['blanks around cells', 'from , to , cost\n 1 , "2" , 0.5\n2,3\u00a0,1500\n'],
    ['a repeated header', 'from,to,cost\n1,2,0.5\nfrom,to,cost\n2,3,1500\n'],
    ['unusual names', 'pump,tank,head loss\n1,2,0.5\n2,3,1500\n'],
  ])('reads the same with %s', async (_, content) => {
    expect(arcs(await read('edges.csv', content))).toEqual(['1>2:0.5', '2>3:1500']);
  });

  it('keeps ids as they are written', async () => {
    const rows = ['007,7', '9007199254740993,"a,""b""\nc"', '#tag,"Big" Ben', 'New York,5" pipe'];
    expect(arcs(await read('e.csv', `from,to\n${rows.join('\n')}\n`))).toEqual(
      ['007>7', '9007199254740993>a,"b"\nc', '#tag>"Big" Ben', 'New York>5" pipe'].sort(),
    );
  });

  it.each(['u,v,3\nv,w,4\n', 'n1,n2,3\nn3,n4,4\n', 'u,v\nv,w\n', 'a,b,\nc,d,4\n'])(
    'does not take the first edge of %j for a header',
    async (content) => expect((await read('e.csv', content)).network.edgeCount).toBe(2),
  );

  it('keeps every numeric column, and reports on the weight', async () => {
    const content = 'from,to,road,weight,toll,lanes\na,b,A1,,2,1\n\nb,c,A2,-1,,two\nc,a,A3,inf,0.5,2\n';
    const { network, report } = await read('e.csv', content);
    expect(report).toMatchObject({ fromColumn: 'from', weights: ['weight', 'toll'], directionFrom: 'assumed' });
    expect(report.findings).toMatchObject({
      missing: { lines: [2] },
      negative: { lines: [4] },
      infinite: { lines: [5] },
    });
    expect(report.warnings).toEqual([expect.stringMatching(/line 4, "two"/), expect.stringMatching(/1 edge has no/)]);
    expect([...(findColumn(network, 'TOLL')?.values ?? [])]).toEqual([2, NaN, 0.5]);
    expect(findColumn(network, 'none')).toBeNull();
    expect(() => findColumn(network, 'speed')).toThrow(/"weight", "toll"/);
    expect(describeNetwork(network, 'csv', 'toll').findings.missing).toEqual({ count: 1, lines: [] });
  });

  it('never passes over a numeric column in silence', async () => {
    const { report } = await read('e.csv', 'from,to,year\na,b,1999\n');
    expect(report).toMatchObject({ weight: null, warnings: [expect.stringMatching(/"year"/)] });
  });

  it("follows Gephi's Type column unless told otherwise", async () => {
    const content = 'Source,Target,Type\na,b,Undirected\nb,c,directed\n';
    expect(arcs(await read('e.csv', content))).toEqual(['a>b', 'b>a', 'b>c']);
    expect(arcs(await read('e.csv', content, { directed: true }))).toEqual(['a>b', 'b>c']);
    const { report } = await read('e.csv', 'Source,Target,Type\na,b,Undirected\nb,a,Undirected\n');
    expect(report).toMatchObject({ directed: false, directionFrom: 'file', findings: { parallel: { count: 1 } } });
  });

  it.each<[string, string, ImportOptions, string[]]>([
    ['from,to,length,time\na,b,1,2\n', '--weight', { weight: 'Time' }, ['a>b:2']],
    ['from,to,cost\na,b,12 apples\n', '--weight', { weight: 'none' }, ['a>b']],
    ['cat,dog\nowl,bat\n', '--no-header', { header: false }, ['cat>dog', 'owl>bat']],
    ['from;to;km\na;b;1,234\n', '--decimal', { decimal: ',' }, ['a>b:1.234']],
    ['from;to;km\na;b;1.234\n', '--decimal', { decimal: ',' }, ['a>b:1234']],
    ['p,q,r,cost\na,b,c,1\n', '--from-column', { fromColumn: 'r', toColumn: '1' }, ['c>a:1']],
    ['target,name,cost\na,b,1\n', '--from-column', { fromColumn: 'name' }, ['b>a:1']],
  ])('asks about %j', async (content, flag, answer, expected) => {
    const { message, choice } = await refusal(read('e.csv', content));
    expect(message).toContain(flag);
    expect(choice?.option).toBe(Object.keys(answer)[0]);
    expect(arcs(await read('e.csv', content, answer))).toEqual(expected);
  });

  it('meets a decimal comma far below the rows that it sampled', async () => {
    const graph = await read('e.csv', `from;to;km\n${'a;b;1\n'.repeat(5000)}b;c;2,5\n`);
    expect(arcs(graph).at(-1)).toBe('b>c:2.5');
  });

  it.each([
    ['a,b,1\nb,c,NaN\n', /e\.csv, line 2: the weight "NaN"/],
    ['a,b,heavy\nb,c,2\n', /line 1: the weight "heavy"/],
    ['from,to,km\n"a\nb",c,1\nb,c,1,5\n', /line 4: the row has 4 cells/],
    ['from,to,km\na,,1\n', /line 2: .*no vertex in "to"/],
    ['from,to,km\na,b,1\nb,c', /line 3: .*cut off/],
    ['from,to\na,b\n"b,c\nc,d\n', /line 3: a quote/],
    ['from,to,type\na,b,directed\nb,c,sideways\n', /line 3: the direction/],
    ['from,to\n', /no vertices/],
    ['1\n2\n', /line 1: .*one column/],
  ])('refuses %j', async (content, message) => {
    expect((await refusal(read('e.csv', content))).message).toMatch(message);
  });

  it('takes no vertex from a row that it skips', async () => {
    const { network, report } = await read('e.csv', 'from,to,km\na,b,1\nx,y,far\nb,a,2\n', { skipBadRows: true });
    expect(network.vertices).toBe(2);
    expect(report.findings.skipped).toEqual({ count: 1, lines: [3] });
  });
});

describe('a vertex table', () => {
  const EDGES = 'from,to\na,b\n';

  it('gives labels, positions and isolated vertices', async () => {
    const vertexFile = save('v.csv', 'Name;Lat;Lon;Id\nBrook;51,5;-0,25;b\nCove;;;c\nAsh;1;2;a\n');
    const { network } = await read('e.csv', EDGES, { vertexFile });
    expect(['a', 'b', 'c'].map((id) => labelOf(network, vertexOf(network, id)))).toEqual(['Ash', 'Brook', 'Cove']);
    expect([...(network.coordinates ?? [])]).toEqual([2, 1, -0.25, 51.5, NaN, NaN]);
  });

  it.each([
    ['id,label\nx,X\n', /v\.csv, line 2: no id/],
    ['id,label\na,A\na,B\n', /v\.csv, line 3: .*twice/],
    ['id,x,y\na,1,north\n', /v\.csv, line 2: the coordinate "north"/],
  ])('refuses %j', async (content, message) => {
    expect((await refusal(read('e.csv', EDGES, { vertexFile: save('v.csv', content) }))).message).toMatch(message);
  });
});

describe('a preview', () => {
  it('reads only the start', async () => {
    const preview = await previewFile(save('e.csv', `from,to,km\n${'a,b,1.5\n'.repeat(100_000)}a,b,far\n`), {});
    expect(preview).toMatchObject({ problem: null, reading: { format: 'csv', encoding: 'utf-8', weight: 'km' } });
    expect(preview.edges).toEqual(Array(10).fill({ from: 'a', to: 'b', weight: 1.5 }));
  });

  it('shows the table beside its question', async () => {
    expect(await previewFile(save('e.csv', 'from,to,length,time\na,b,1,2\n'), {})).toMatchObject({
      table: { columns: ['from', 'to', 'length', 'time'], rows: [['a', 'b', '1', '2']] },
      problem: { choice: { option: 'weight', candidates: ['length', 'time', 'none'] } },
    });
  });
});

describe('tables as they are pasted and typed', () => {
  it('pass over a Markdown fence', async () => {
    expect(arcs(await read('g.csv', '```csv\nfrom,to,weight\na,b,2\n```\n'))).toEqual(['a>b:2']);
  });

  it('read full-width digits', async () => {
    expect(arcs(await read('g.csv', 'from,to,weight\na,b,－１．５\n'))).toEqual(['a>b:-1.5']);
  });

  it('warn of ids that are written both whole and as floats', async () => {
    const { report } = await read('g.csv', 'from,to\n1,2.0\n2,3.0\n');
    expect(report.warnings.join()).toContain('"2.0" and "2" (how the number is written)');
  });

  it('name the line of a stray zero byte', async () => {
    expect((await refusal(read('g.csv', 'from,to\na,b\nc\0,d\n'))).message).toMatch(/line 3: there is a zero byte/);
  });
});

import { describe, expect, it } from 'vitest';
import { previewFile } from '../../../../src/main/formats/read.ts';
import { arcs, read, refusal, save } from '../support/files.ts';
import { row, workbook } from '../support/workbooks.ts';
import { zipOf } from '../support/zips.ts';

const HEADER = row('from', 'to', 'weight');
const EDGES = HEADER + row('a', 'b', 2);
const NODES = row('id', 'label', 'x', 'y') + row('b', 'Bern', 1.5, 2);

describe('workbooks', () => {
  it('read shared strings, sparse cells and title rows', async () => {
    const strings = '<si><r><t>Zü</t></r><r><t>rich</t></r><rPh><t>x</t></rPh></si><si><t>007</t></si>';
    const sparse =
      '<row r="9"><c r="A9" t="s"><v>0</v></c><c r="B9" t="s"><v>1</v></c><c r="D9"><v>1.1000000000000001</v></c></row>';
    const imported = await read(
      'g.xlsx',
      workbook({ S: row('Roads') + row('from', 'to', 'name', 'km') + sparse }, strings),
    );
    expect(arcs(imported)).toEqual(['Zürich>007:1.1']);
    expect(imported.network.columns[0].lossy).toBe(false);
  });

  it('repeat a cell that is merged down its column', async () => {
    const first = `<row><c r="A2"><v>1</v></c><c><v>2</v></c><c r="C2"><v>4</v></c></row>`;
    const merges = '<mergeCell ref="A2:A3"/><mergeCell ref="C2:C3"/>';
    const book = workbook({ S: HEADER + first + row('<c/>', 3) + row(2, 3, 5) + merges });
    expect(arcs(await read('g.xlsx', book))).toEqual(['1>2:4', '1>3:4', '2>3:5']);
  });

  it('read durations in seconds', async () => {
    const rows = [330 / 86_400, 1.5, 0].map((days, i) => row('a', i, `<c s="2"><v>${days}</v></c>`));
    const imported = await read('g.xlsx', workbook({ S: HEADER + rows.join('') }));
    expect([arcs(imported), imported.report.units]).toEqual([['a>0:330', 'a>1:129600', 'a>2:0'], { weight: 's' }]);
  });

  it('read a matrix', async () => {
    const book = workbook({ S: row('<c/>', 'a', 'b') + row('a', 0, 4) + row('b', 1.5, 0) });
    expect(arcs(await read('g.xlsx', book))).toEqual(['a>b:4', 'b>a:1.5']);
  });

  it('keep numbers apart from text with a decimal comma', async () => {
    const book = workbook({ S: HEADER + row('a', 'b', '2,5') + row('b', 'c', 1.234) });
    expect(arcs(await read('g.xlsx', book))).toEqual(['a>b:2.5', 'b>c:1.234']);
  });

  it('take an obvious vertex sheet, and pass over notes and empty sheets', async () => {
    const { network } = await read('g.xlsx', workbook({ About: row('Hi'), Towns: NODES, Roads: EDGES, Sheet3: '' }));
    expect(network.coordinates).toEqual(Float64Array.of(NaN, NaN, 1.5, 2));
  });

  it('ask which of several edge sheets is meant', async () => {
    const book = workbook({ Road: EDGES, Rail: HEADER + row('c', 'd', 3) });
    expect((await refusal(read('g.xlsx', book))).choice).toEqual({ option: 'part', candidates: ['Road', 'Rail'] });
    expect(arcs(await read('g.xlsx', book, { part: 'rail' }))).toEqual(['c>d:3']);
  });

  it('serve as the vertex file', async () => {
    const vertexFile = save('v.xlsx', workbook({ Edges: EDGES, Nodes: NODES }));
    const { network } = await read('g.csv', 'from,to\nb,c\n', { vertexFile });
    expect(network.coordinates).toEqual(Float64Array.of(1.5, 2, NaN, NaN));
  });

  it('are previewed', async () => {
    const { table, edges } = await previewFile(
      save('g.xlsx', workbook({ S: HEADER + row('a', 'b', 2).repeat(20) })),
      {},
    );
    expect([table?.columns, edges.length]).toEqual([['from', 'to', 'weight'], 10]);
  });

  it.each([
    ['a date as a weight', row('b', 'c', '<c s="1"><v>45413</v></c>'), /row 3: the weight "2024-05-01"/],
    ['an error as a vertex', row('b', '<c t="e"><v>#REF!</v></c>', 1), /row 3: the vertex "#REF!"/],
    ['a formula with no value', row('b', 'c', '<c><f>1+1</f><v/></c>'), /row 3: the weight "=1\+1"/],
    ['a missing string', row('b', '<c t="s"><v>4</v></c>'), /missing string/],
    ['broken XML', '<row>', /well-formed/],
  ])('refuse %s', async (_, last, cause) => {
    expect((await refusal(read('g.xlsx', workbook({ S: EDGES + last })))).message).toMatch(cause);
  });

  it.each([
    ['g.xls', Buffer.from('d0cf11e0a1b11ae10000', 'hex'), /old Excel workbook/],
    ['g.ods', zipOf({ mimetype: 'x', 'content.xml': '<a/>' }), /OpenDocument/],
    ['g.xlsx', '<!doctype html><html>', /HTML page/],
  ])('say what %s is instead', async (name, content, cause) => {
    expect((await refusal(read(name, content))).message).toMatch(cause);
  });
});

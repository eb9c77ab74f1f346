/** Delimited text as a table. */
import { BadFile } from '../../toolkit/basics/messages.ts';
import type { Text } from '../../toolkit/source/text.ts';
import type { TableRow, SampleRow, Table } from '../../toolkit/table/table.ts';
import { endOfLines, feedBlocks, LF } from '../../toolkit/text/blocks.ts';
import { detectDelimiter, parseDelimiter } from './delimiter.ts';
import { Tokeniser } from './tokeniser.ts';

const SAMPLE_ROWS = 2000;

/** The delimiter beside a geometry in WKT, whose own commas and blanks would outnumber it. */
const BESIDE_WKT =
  /(?:^|(?<!SRID=\d+)([;\t|]))"?(?:MULTI)?(?:LINESTRING|POLYGON)[ ZM]*\([-+\d .,()e]*?\)"?(?:([;\t|])|$)/m;

export function openTable(text: Text, givenDelimiter?: string): Table {
  const { file, head, whole } = text;
  // Excel reads and writes a first line that names the delimiter.
  const declared = /^"?sep=([\t -~])"?[,;\t]*[\r\n]/i.exec(head.toString('latin1', 0, 256))?.[1];
  const tokeniser = (delimiter: string, onRow: (row: TableRow) => void): Tokeniser =>
    new Tokeniser(file, delimiter, (row) => {
      if (declared === undefined || row.line > 1) onRow(row);
    });

  const sampleWith = (delimiter: string, strict = false): SampleRow[] => {
    const rows: SampleRow[] = [];
    const bytes = Buffer.concat([head, Buffer.of(LF)]);
    const end = whole ? bytes.length : endOfLines(bytes, 0, head.length);
    const reader = tokeniser(delimiter, (row) => rows.length < SAMPLE_ROWS && rows.push(row.sample()));
    try {
      if (reader.read(bytes, end, false) < end && whole) throw reader.unclosed('before the file ends');
    } catch (error) {
      // A fault under one delimiter only counts against that delimiter.
      if (strict || !(error instanceof BadFile)) throw error;
    }
    if (strict && end === 0) throw new BadFile(file, 1, 'the line is too long to be a row of a table.');
    return rows;
  };

  const named =
    givenDelimiter ??
    declared ??
    BESIDE_WKT.exec(head.toString('latin1', 0, 65_536))
      ?.slice(1)
      .find(Boolean);
  const delimiter = named === undefined ? detectDelimiter(sampleWith) : parseDelimiter(named);
  const sample = sampleWith(delimiter, true);
  return {
    file,
    sample,
    partial: !whole || sample.length === SAMPLE_ROWS,
    continental: delimiter === ';',
    async forEach(onRow) {
      const reader = tokeniser(delimiter, onRow);
      if (!(await feedBlocks(text, reader))) throw reader.unclosed('before the file ends');
    },
  };
}

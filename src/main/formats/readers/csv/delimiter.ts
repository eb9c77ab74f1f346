/** Tells which character sets a table's cells apart. */
import { Refusal } from '../../../../shared/problem.ts';
import { option } from '../../../system/job.ts';
import { quote } from '../../toolkit/basics/messages.ts';
import { namedEnds } from '../../toolkit/table/endpoints.ts';
import type { SampleRow } from '../../toolkit/table/table.ts';

/** Stands for any run of spaces and tabs. */
const BLANKS = ' ';
/** The rarer a character is inside cells, the earlier it comes. */
const MARKS = ['\t', ';', '|', ','];
const SPELLED = new Map(Object.entries({ comma: ',', semicolon: ';', tab: '\t', space: BLANKS, pipe: '|' }));

export function parseDelimiter(given: string): string {
  const delimiter = given === '\\t' ? '\t' : (SPELLED.get(given.toLowerCase()) ?? given);
  if (/^[\t -~]$/.test(delimiter) && delimiter !== '"') return delimiter;
  const candidates = [...SPELLED.keys()];
  const message = `${quote(given)} cannot be a delimiter. Give ${option('delimiter')} as one character, or ${candidates.join(', ')}.`;
  throw new Refusal('invalid-option', message, { choice: { option: 'delimiter', candidates } });
}

type Cells = readonly string[];

export function detectDelimiter(sampleWith: (delimiter: string) => readonly SampleRow[]): string {
  const rowsWith = (delimiter: string): Cells[] =>
    sampleWith(delimiter).flatMap(({ comment, cells, count }) => {
      // "7," has an empty second cell, but "1 2 3;" only ends in a sign.
      const emptySecond = cells.length === 1 && count > 1 && !/\d\s+-?\d/.test(cells[0]) && delimiter !== '\t';
      return comment ? [] : [emptySecond ? [...cells, ''] : cells];
    });
  const scored = MARKS.map((mark) => {
    const all = rowsWith(mark);
    // Titles are at the top, so the lower half shows the table itself.
    const rows = all.slice(all.length < 3 ? 0 : all.length >> 1);
    const share = (test: (cells: Cells) => boolean): number => rows.filter(test).length / (rows.length || 1);
    const splits = share((cells) => cells.length > 1);
    const unmixed = share((cells) => cells.length > 1 && !/[\t;|,]/.test(cells[0] + cells[1]));
    const blanksInstead = share((cells) => isSplitByBlanks(mark, cells)) >= (mark === '\t' ? 0.01 : splits);
    const padded = mark === '\t' && isPadded(all, rowsWith(BLANKS));
    // The usual names at the very top outweigh whatever the cells below them hold.
    const headed = splits >= 0.5 && namedEnds(all[0]).length > 0 && !all[0].some((name) => /[\t;|,]/.test(name));
    return { mark, splits: padded || (blanksInstead && !headed) ? 0 : splits + Number(headed), unmixed };
  });
  const [best] = scored.sort((a, b) => b.splits - a.splits || b.unmixed - a.unmixed);
  return best.splits >= 0.5 ? best.mark : BLANKS;
}

/** In `1 2 0,5` the comma is a decimal mark, and in `1 2<tab>3` the tab is one blank among others. */
function isSplitByBlanks(mark: string, cells: Cells): boolean {
  if (mark === '\t') return cells.slice(0, 2).some((cell) => /^\d+ +-?[\d.]+( +-?[\d.]+)*$/.test(cell));
  return mark === ',' && /^\S+\s+\S+\s+-?\d+$/.test(cells[0]) && /^\d+(\s|$)/.test(cells[1] ?? '');
}

/** Columns that were lined up with runs of tabs are even only when a run counts as one. */
function isPadded(byTabs: readonly Cells[], byBlanks: readonly Cells[]): boolean {
  const even = (rows: readonly Cells[]): boolean => rows.every((cells) => cells.length === rows[0].length);
  return even(byBlanks) && !even(byTabs) && byTabs.some((cells) => cells.includes(''));
}

/** Splits delimited text into rows, in place: RFC 4180, with any line end and with blanks around cells ignored. */
import { isGuarded } from '../../toolkit/basics/csv-cell.ts';
import { LIMITS, MIB } from '../../toolkit/basics/limits.ts';
import { BadFile, counted } from '../../toolkit/basics/messages.ts';
import { TableRow } from '../../toolkit/table/table.ts';
import { afterLine, CR, LF, SPACE, TAB, type BlockReader } from '../../toolkit/text/blocks.ts';

const [QUOTE, HASH, PERCENT, BACKTICK] = Buffer.from('"#%`');
/** In place of a position: the row goes on past the end of the block. */
const UNFINISHED = -1;

export class Tokeniser implements BlockReader {
  line = 0;
  private readonly row = new TableRow();
  private readonly file: string;
  /** A space stands for any run of blanks. */
  private readonly delimiter: number;
  private readonly onRow: (row: TableRow) => void;
  private innerLines = 0;
  /** The row's cells that hold doubled quotes. They are undone last, because an unfinished row is read again. */
  private readonly escaped = new Int32Array(LIMITS.columns);
  private escapedCount = 0;

  constructor(file: string, delimiter: string, onRow: (row: TableRow) => void) {
    this.file = file;
    this.delimiter = delimiter.charCodeAt(0);
    this.onRow = onRow;
  }

  read(bytes: Buffer, end: number, unended: boolean): number {
    const { row } = this;
    row.bytes = bytes;
    row.unended = unended;
    for (let at = 0; at < end;) {
      const next = this.split(bytes, at, end);
      if (next === UNFINISHED) {
        if (end - at > LIMITS.quotedCellBytes) throw this.unclosed(`within ${LIMITS.quotedCellBytes / MIB} MiB`);
        return at;
      }
      for (let i = 0; i < this.escapedCount; i++) this.unescape(this.escaped[i]);
      row.line = this.line + 1;
      this.line += 1 + this.innerLines;
      if (row.width() > 0) this.onRow(row);
      at = next;
    }
    return end;
  }

  unclosed(limit: string): BadFile {
    return new BadFile(this.file, this.line + 1, `a quote opens in this row and is not closed ${limit}.`);
  }

  private split(bytes: Buffer, from: number, end: number): number {
    const { row, delimiter } = this;
    const blanks = delimiter === SPACE;
    this.innerLines = this.escapedCount = row.count = 0;
    let at = this.skipBlanks(bytes, from);
    row.comment = (bytes[at] === HASH || bytes[at] === PERCENT) && this.isComment(bytes, at);
    while (row.comment && (bytes[at] === HASH || bytes[at] === PERCENT)) at++;
    // A table copied from Markdown keeps the fence around it.
    row.comment ||= bytes[at] === BACKTICK && /^```\w*\s*$/.test(bytes.toString('latin1', at, afterLine(bytes, at)));

    for (;;) {
      if (row.count === LIMITS.columns) {
        throw new BadFile(this.file, this.line + 1, `the row has more than ${counted(LIMITS.columns, 'cell')}.`);
      }
      at = this.skipBlanks(bytes, at);
      let start = at;
      let stop = bytes[at] === QUOTE && !row.comment ? this.closingQuote(bytes, at + 1, end) : 0;
      if (stop === UNFINISHED) return UNFINISHED;
      if (stop > 0) {
        start++;
        at = this.skipBlanks(bytes, stop + 1);
      } else {
        let byte = bytes[at];
        if (blanks) while (byte > SPACE) byte = bytes[++at];
        else while (byte !== delimiter && byte !== LF && byte !== CR) byte = bytes[++at];
        stop = trimmedEnd(bytes, start, at);
        if (blanks) at = this.skipBlanks(bytes, at);
      }
      row.starts[row.count] = isGuarded(bytes, start, stop) ? start + 1 : start;
      row.ends[row.count++] = stop;
      if (bytes[at] === LF || bytes[at] === CR) return afterLine(bytes, at);
      if (!blanks) at++;
    }
  }

  private skipBlanks(bytes: Buffer, from: number): number {
    const kept = this.delimiter === SPACE ? -1 : this.delimiter;
    for (let at = from; ; at++) {
      const byte = bytes[at];
      if (isNoBreakSpace(bytes, at)) at++;
      else if (byte > SPACE || byte === kept || byte === LF || byte === CR) return at;
    }
  }

  /** Where the quoted cell closes; or 0 when text follows its quotes, as in `"Big" Ben`, which makes them text too. */
  private closingQuote(bytes: Buffer, from: number, end: number): number {
    let lines = 0;
    let doubled = false;
    for (let at = from; at < end; at++) {
      const byte = bytes[at];
      if (byte === LF || (byte === CR && bytes[at + 1] !== LF)) lines++;
      if (byte !== QUOTE) continue;
      if (bytes[at + 1] === QUOTE) {
        doubled = true;
        at++;
        continue;
      }
      const next = bytes[this.delimiter === SPACE ? at + 1 : this.skipBlanks(bytes, at + 1)];
      if (next !== this.delimiter && next > SPACE) {
        if (lines > 0) throw this.unclosed('at the end of a cell');
        return 0;
      }
      this.innerLines += lines;
      if (doubled) this.escaped[this.escapedCount++] = this.row.count;
      return at;
    }
    return UNFINISHED;
  }

  /** An id may start with # or %, so a line that splits into cells is a comment only if a space follows the sign. */
  private isComment(bytes: Buffer, at: number): boolean {
    const next = bytes[at + 1];
    if (this.delimiter === SPACE || next === SPACE || next === bytes[at]) return true;
    if (next === TAB && this.delimiter !== TAB) return true;
    return !bytes.subarray(at, afterLine(bytes, at)).includes(this.delimiter);
  }

  private unescape(cell: number): void {
    const { bytes, starts, ends } = this.row;
    let to = starts[cell];
    for (let at = to; at < ends[cell]; at++) if ((bytes[to++] = bytes[at]) === QUOTE) at++;
    ends[cell] = to;
  }
}

const isNoBreakSpace = (bytes: Buffer, at: number): boolean => bytes[at] === 0xc2 && bytes[at + 1] === 0xa0;

function trimmedEnd(bytes: Buffer, start: number, end: number): number {
  let at = end;
  while (at > start) {
    if (bytes[at - 1] <= SPACE) at--;
    else if (at - 2 >= start && isNoBreakSpace(bytes, at - 2)) at -= 2;
    else break;
  }
  return at;
}

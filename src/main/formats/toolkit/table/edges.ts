/** Reads a table with an edge in each row. */
import { UNWEIGHTED } from '../../../../shared/imports.ts';
import { number } from '../../../../shared/words.ts';
import { option } from '../../../system/job.ts';
import { BadFile, counted, quote } from '../basics/messages.ts';
import type { ReadJob } from '../contract/format.ts';
import type { NetworkBuilder } from '../network/builder.ts';
import { Reducer } from '../network/findings.ts';
import { weightChoice } from '../network/weight-choice.ts';
import { isProhibitive, plainWord, TwoWayRows, type DirectionColumn, type Way } from './direction.ts';
import { nameUnusedColumns, planEdges, showRows, type EdgePlan, type NumberColumn } from './edge-plan.ts';
import { isUnnamed } from './endpoints.ts';
import { planMatrix } from './matrix-plan.ts';
import { readMatrix } from './matrix.ts';
import { askAboutNullEnds, hasCodes, NULL_WORDS } from './null-ends.ts';
import { checkCounts, checkMelted } from './shape.ts';
import { ERROR, type TableRow, type Table } from './table.ts';

export async function readEdgeTable(table: Table, job: ReadJob): Promise<void> {
  const { options, builder } = job;
  // The rows are worth seeing most when the layout is in question.
  showRows(builder.notes, table.sample);
  const matrix = planMatrix(table, options);
  if (matrix) return readMatrix(table, matrix, job);

  const plan = planEdges(table, job);
  const asks = options.nullEnds === undefined && !options.skipBadRows;
  if (asks) askAboutNullEnds(table.file, plan, builder.notes);
  reserveRows(table, job);
  const reader = new EdgeReader(table, plan, job);
  await table.forEach((row) => reader.read(row));
  const isId = (word: string): boolean => builder.vertices.find(Buffer.from(word), 0, word.length) >= 0;
  if (asks) askAboutNullEnds(table.file, plan, builder.notes, isId);
  reader.finish();
}

/** A guess from the opening rows, which spares growing every array many times. Room that is not used takes no memory. */
function reserveRows({ sample, typed }: Table, { source, builder }: ReadJob): void {
  const bytes = sample.reduce((sum, { cells }) => sum + cells.join().length + 1, 0);
  if (!typed && sample.length > 1) builder.reserve(Math.min(2 ** 27, (1.1 * source.size * sample.length) / bytes));
}

class EdgeReader {
  private readonly comments = new Reducer();
  private readonly nullRows = new Reducer();
  private readonly overruled = new Reducer();
  private readonly twoWayRows = new TwoWayRows();
  private rows = 0;
  private zeros = 0;
  private closed = 0;
  private readonly job: ReadJob;
  /** The words that are no vertex, where such rows are to be left out. */
  private readonly nullWords: ReadonlySet<string> | null;
  private readonly file: string;
  /** Cells to the right of a sheet's header are notes, not values that were split or columns that were missed. */
  private readonly allowsNotes: boolean;
  private readonly plan: EdgePlan;
  private readonly builder: NetworkBuilder;
  private readonly fromName: Buffer;
  private readonly named: boolean;
  private sawShortRow = false;
  /** Rows mostly repeat the word above them, which then need not become a string. */
  private lastWord: Buffer = Buffer.alloc(0);
  private lastWay: Way | undefined;

  constructor({ file, typed = false }: Table, plan: EdgePlan, job: ReadJob) {
    const { builder, options } = job;
    this.job = job;
    const skips = options.nullEnds ? options.nullEnds === 'skip' : options.skipBadRows;
    // NA may be a real code, so it goes only when that is asked for.
    const words = options.nullEnds
      ? ['', ...NULL_WORDS]
      : [...NULL_WORDS].filter((word) => word !== 'NA' || !hasCodes(plan));
    this.nullWords = skips ? new Set(words) : null;
    this.file = file;
    this.allowsNotes = typed && plan.layout.headerLine !== null;
    this.plan = plan;
    this.named = !isUnnamed(plan.layout);
    this.builder = builder;
    this.fromName = Buffer.from(plan.layout.names[plan.from]);
  }

  read(row: TableRow): void {
    const { layout, direction, eachWay } = this.plan;
    if (row.line < layout.firstLine) return;
    if (row.comment || this.repeatsHeader(row)) return this.comments.add(row.line);
    this.rows++;
    if (this.nullWords && this.leavesOut(row, this.nullWords)) return;
    const fault = this.shapeFault(row);
    if (fault) return this.badRow(row, fault);
    if (eachWay) return this.readEachWay(row, eachWay);
    if (direction) return this.readDirected(row, direction);
    this.add(row, 'forward');
  }

  finish(): void {
    const { builder, plan, job, file, comments, nullRows, overruled } = this;
    const { layout, direction, eachWay, weight, others } = plan;
    const { notes } = builder;
    const { directed, zeros } = job.options;
    checkCounts(file, plan, this.rows, job);
    if (zeros === undefined) checkMelted(file, this.zeros, builder);
    const say = (count: number, one: string, many: string, rest: string): void => {
      if (count > 0) notes.warn(`${counted(count, one, many)} ${rest}.`);
    };
    const passed = `passed over as a comment or a repeated header, first line ${comments.places[0]}`;
    say(comments.count, 'line among the edges was', 'lines among the edges were', passed);
    say(
      nullRows.count,
      'row has',
      'rows have',
      `NULL or its like as an end and gave no edge, first line ${nullRows.places[0]}`,
    );
    if (zeros === 'skip') say(this.zeros, 'edge of weight 0 was', 'edges of weight 0 were', 'left out');
    if (direction) {
      const name = layout.names[direction.cell];
      this.twoWayRows.settle(builder, name);
      const flag = directed ? option('directed', true) : option('directed', false);
      say(
        overruled.count,
        'row is',
        'rows are',
        `read by ${flag} against ${quote(name)}, first line ${overruled.places[0]}`,
      );
    } else if (eachWay) {
      const [forth, back] = [eachWay.cell, eachWay.back].map((cell) => quote(layout.names[cell]));
      notes.warn(
        `Each row gives an edge by ${forth} and one back by ${back}. A negative or missing value closes that way.`,
      );
      if (directed === false)
        notes.warn(`${option('directed', false)} overrules ${back}: every open way runs in both directions.`);
    }
    if (!eachWay) say(this.closed, 'row is', 'rows are', 'marked as closed, and gave no edge');
    const kept = others.filter(({ values }) => !values.fault && values.filled > 0);
    const texts = layout.used.filter((cell) => builder.edgeTexts.has(layout.names[cell]));
    nameUnusedColumns(plan, notes, [...(weight ? [weight, ...kept] : kept).map(({ cell }) => cell), ...texts]);
  }

  /** The end that is there stays a vertex. */
  private leavesOut(row: TableRow, nullWords: ReadonlySet<string>): boolean {
    const { from, to } = this.plan;
    const isNull = (cell: number): boolean => row.ends[cell] - row.starts[cell] < 7 && nullWords.has(row.text(cell));
    const lacks = (cell: number): boolean => (row.has(cell) ? isNull(cell) : nullWords.has(''));
    if (!lacks(from) && !lacks(to)) return false;
    for (const cell of [from, to]) if (row.has(cell) && !lacks(cell)) this.vertex(row, cell);
    this.nullRows.add(row.line);
    return true;
  }

  private readEachWay(row: TableRow, { cell, back, numbers }: NumberColumn): void {
    const isOpen = (at: number): boolean => {
      const cost = row.has(at) ? numbers.read(row, at) : -1;
      if (isProhibitive(cost) && at === back)
        this.job.builder.notes.warn(`A cost of ${number(cost)} for the way back is taken to close it.`);
      return !(cost < 0) && !(isProhibitive(cost) && at === back);
    };
    this.add(row, isOpen(cell) ? 'forward' : 'closed');
    if (isOpen(back)) this.add(row, 'backward');
  }

  private readDirected(row: TableRow, direction: DirectionColumn): void {
    const way = this.wayOf(row, direction);
    const { directed } = this.job.options;
    if (directed !== undefined) {
      if (way !== (directed ? 'forward' : 'both')) this.overruled.add(row.line);
      return this.add(row, 'forward');
    }
    if (way) return this.add(row, way);
    const word = `the direction ${quote(row.text(direction.cell))} in ${quote(this.plan.layout.names[direction.cell])}`;
    if (this.job.options.skipBadRows) return this.badRow(row, `${word} is not known`);
    const reason = `${word} is not known. Give ${option('directed', true)} or ${option('directed', false)} to overrule the column, or correct it.`;
    throw new BadFile(this.file, row.line, reason, { option: 'directed', candidates: ['true', 'false'] });
  }

  private vertex({ bytes, starts, ends }: TableRow, cell: number): number {
    return this.builder.vertices.intern(bytes, starts[cell], ends[cell]);
  }

  private add(row: TableRow, way: Way): void {
    const { from, to, direction, weight, others, words } = this.plan;
    const { builder } = this;
    const backward = way === 'backward';
    const weightCell = weight === null ? -1 : backward ? weight.back : weight.cell;
    const weighed = weight !== null && way !== 'closed' && row.has(weightCell);
    const value = weighed ? weight.numbers.read(row, weightCell) : 1;
    if (weighed && Number.isNaN(value)) return this.badWeight(row, { ...weight, cell: weightCell });

    const u = this.vertex(row, from);
    const v = this.vertex(row, to);
    if (way === 'closed') return void this.closed++;
    if (value === 0) {
      const skips = this.job.options.zeros === 'skip';
      if (skips || u !== v) this.zeros++;
      if (skips) return;
    }
    const edge = backward ? builder.addEdge(v, u, row.line) : builder.addEdge(u, v, row.line);
    if (way === 'both') {
      if (direction?.ofStreets) this.twoWayRows.add(edge, u, v);
      else builder.markTwoWay(edge);
    }
    if (weighed) weight.values.set(edge, value, weight.numbers.lossy);
    for (let i = 0; i < others.length; i++) {
      const { numbers, values } = others[i];
      const cell = backward ? others[i].back : others[i].cell;
      if (!row.has(cell)) continue;
      if (!values.fault) {
        const other = numbers.read(row, cell);
        if (Number.isNaN(other)) values.reject(row.line, row.text(cell));
        else values.set(edge, other, numbers.lossy);
      }
      // A column that was empty in the opening rows may turn out to hold text.
      if (values.filled === 0) this.keepText(row, cell, edge);
    }
    for (let i = 0; i < words.length; i++) this.keepText(row, words[i], edge);
  }

  private keepText(row: TableRow, cell: number, edge: number): void {
    const { edgeTexts } = this.builder;
    const name = this.plan.layout.names[cell];
    if (edgeTexts.takes(name)) edgeTexts.set(name, edge, row.text(cell));
  }

  private badRow(row: TableRow, cause: string): void {
    this.builder.notes.badRow(row.line, cause, { file: this.file });
  }

  /** Files that were joined end to end have their header more than once. */
  private repeatsHeader(row: TableRow): boolean {
    const { layout, from, to } = this.plan;
    return this.named && cellIs(row, from, this.fromName) && row.text(to) === layout.names[to];
  }

  private shapeFault(row: TableRow): string | null {
    const { layout, from, to } = this.plan;
    const { names } = layout;
    if (!this.allowsNotes && row.count > names.length && row.width() > names.length) {
      const cells = `the row has ${row.width()} cells where the table has ${names.length}`;
      return `${cells}; a value that holds the delimiter needs quotes`;
    }
    if (row.count < names.length) {
      if (row.unended && !this.sawShortRow)
        return `the last row stops after ${counted(row.count, 'cell')}, as if cut off`;
      this.sawShortRow = true;
    }
    if (!row.has(from) || !row.has(to)) return `the row has no vertex in ${quote(names[row.has(from) ? to : from])}`;
    if (row.kinds[from] !== ERROR && row.kinds[to] !== ERROR) return null;
    return `the vertex ${quote(row.text(row.kinds[from] === ERROR ? from : to))} is a formula with no value`;
  }

  private wayOf(row: TableRow, { cell, ways }: DirectionColumn): Way | undefined {
    if (!row.has(cell)) return ways.get('') ?? 'forward';
    if (!cellIs(row, cell, this.lastWord)) {
      this.lastWord = Buffer.from(row.text(cell));
      this.lastWay = ways.get(plainWord(row.text(cell)));
    }
    return this.lastWay;
  }

  private badWeight(row: TableRow, { cell, numbers, values }: NumberColumn): void {
    numbers.refuseIfAmbiguous(row, cell);
    const cause = `the weight ${quote(row.text(cell))} in ${quote(values.name)} cannot be read as a number`;
    const { weights = [] } = this.builder.notes.reading;
    if (weights.includes(values.name) || values.filled > 0) return this.badRow(row, cause);
    const reason = `${cause}. Correct that column, or give ${option('weight')} as another or as ${UNWEIGHTED}.`;
    throw new BadFile(this.file, row.line, reason, weightChoice(weights));
  }
}

function cellIs(row: TableRow, cell: number, text: Buffer): boolean {
  const start = row.starts[cell];
  if (cell >= row.count || row.ends[cell] - start !== text.length) return false;
  for (let i = 0; i < text.length; i++) if (row.bytes[start + i] !== text[i]) return false;
  return true;
}

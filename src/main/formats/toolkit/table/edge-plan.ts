/** Decides from a table's first rows what each of its columns means. */
import { option } from '../../../system/job.ts';
import { BadFile, counted, quote } from '../basics/messages.ts';
import { findName } from '../basics/names.ts';
import type { ReadJob } from '../contract/format.ts';
import type { ColumnBuilder } from '../network/column-builder.ts';
import { Notes } from '../network/notes.ts';
import { isLikelyWeight, WEIGHT } from '../network/weight-choice.ts';
import { findDirection, findWaysBack, type DirectionColumn } from './direction.ts';
import { chooseEnds, countsUp, isIndexColumn, isUnnamed, namedEnds } from './endpoints.ts';
import { cellsOf, countsFromZero, findLayout, type Layout } from './layout.ts';
import { NumberReader, provenMark, whatItHolds } from './numbers.ts';
import { checkRows, countLines } from './shape.ts';
import { standInForNone } from './stand-in.ts';
import type { SampleRow, Table } from './table.ts';
import { isShortClock, measureOf, unitInName } from './units.ts';

const PREVIEW_ROWS = 10;

export interface NumberColumn {
  readonly cell: number;
  readonly numbers: NumberReader;
  readonly values: ColumnBuilder;
  /** The cell that holds it for the way back: another one, or the same. */
  readonly back: number;
}

export interface EdgePlan {
  readonly layout: Layout;
  /** Lines on top that count the vertices and edges. */
  readonly counts: readonly SampleRow[];
  readonly from: number;
  readonly to: number;
  readonly direction: DirectionColumn | null;
  /** The column with a value for each way, where a negative or missing one closes that way. */
  readonly eachWay: NumberColumn | null;
  readonly weight: NumberColumn | null;
  readonly others: readonly NumberColumn[];
  /** The cells that hold text. */
  readonly words: readonly number[];
}

export function showRows(notes: Notes, rows: readonly SampleRow[], names?: readonly string[]): void {
  const top = rows.filter((row) => !row.comment).slice(0, PREVIEW_ROWS);
  const width = Math.max(0, ...top.map(({ cells }) => cells.length));
  const columns = names ?? Array.from({ length: width }, (_, i) => `column ${i + 1}`);
  notes.table = { columns, rows: top.map(({ cells }) => columns.map((_, i) => cells[i] ?? '')) };
}

export function planEdges(table: Table, job: ReadJob): EdgePlan {
  const { options, builder } = job;
  const { notes } = builder;
  const counts = countLines(table, options.header);
  const sample = table.sample.filter((row) => !counts.includes(row));
  const rows = sample.filter((row) => !row.comment);
  const chosen = [options.fromColumn, options.toColumn].filter((name) => name !== undefined && !/^\d+$/.test(name));
  const isHeader = (cells: readonly string[]): boolean =>
    namedEnds(cells).length > 0 || chosen.some((name) => name !== undefined && findName(cells, name) >= 0);
  const layout = findLayout(
    { ...table, sample },
    { minCells: 2, isHeader },
    counts.length > 0 ? undefined : options.header,
  );
  const { names, used, body, headerLine, titleLines } = layout;
  showRows(notes, body, names);
  if (used.length < 2) {
    const reason = `${quote(rows[0].cells.join(' '))} is one column, and an edge needs two. Check ${option('delimiter')} and ${option('format')}.`;
    throw new BadFile(table.file, rows[0].line, reason);
  }
  if (titleLines.length > 0) {
    notes.warn(
      `${counted(titleLines.length, 'row was', 'rows were')} passed over as a title, from line ${titleLines[0]}.`,
    );
  }

  const [from, to] = chooseEnds(table.file, layout, options, (sentence) => notes.warn(sentence));
  notes.reading.fromColumn = names[from];
  notes.reading.toColumn = names[to];

  if (!options.skipBadRows && options.nullEnds !== 'skip') checkRows(table, layout, [from, to]);
  if (headerLine === null && options.header === undefined && used.length > 2 && countsFromZero(body[0].cells)) {
    notes.warn(`Line ${body[0].line} is read as an edge. If it numbers the columns, give ${option('header', true)}.`);
  }
  const wanted = options.weight === undefined ? -1 : findName(names, options.weight);
  const numbersRows = (cell: number): boolean =>
    isIndexColumn(layout, cell) || (headerLine === null && cell < Math.min(from, to) && countsUp(cellsOf(body, cell)));
  const rest = used.filter((cell) => cell !== from && cell !== to && (cell === wanted || !numbersRows(cell)));
  const backs = findWaysBack(names, rest);
  if ([...backs.values()].includes(wanted)) backs.clear();
  const unchosen = rest.filter((cell) => cell !== wanted);
  const direction = backs.size > 0 ? null : findDirection(table.file, layout, unchosen, job);
  if (direction || backs.size > 0) builder.declareDirected(true);
  const directing = direction ? [direction.cell] : [...backs.values()];
  if (directing.length > 0 && (!direction || options.directed === undefined)) {
    notes.reading.directionColumns = directing.map((cell) => names[cell]);
  }

  const attributes = rest.filter((cell) => !directing.includes(cell));
  const [weight, others] = planNumbers(table, layout, { cells: attributes, backs, after: Math.max(from, to) }, job);
  const standIn = weight && standInForNone(cellsOf(body, weight.cell));
  if (standIn) {
    notes.warn(`The weight ${standIn} is far above all others, and is read as written. For no edge, write inf.`);
  }
  const kept = weight ? [weight, ...others] : others;
  const eachWay = kept.find(({ cell, back }) => back !== cell) ?? null;
  const words = attributes.filter((cell) => !kept.some((column) => column.cell === cell));
  const plan = { layout, counts, from, to, direction, eachWay, weight, others, words };
  nameUnusedColumns(plan, notes, attributes);
  return plan;
}

/** Names in the report each column that is no end, gives no direction, and is not among `kept`. */
export function nameUnusedColumns({ layout, from, to }: EdgePlan, { reading }: Notes, kept: readonly number[]): void {
  const taken = [from, to, ...kept];
  const unused = layout.used.filter((cell) => !taken.includes(cell)).map((cell) => layout.names[cell]);
  reading.unusedColumns = unused.filter((name) => !reading.directionColumns?.includes(name));
}

function planNumbers(
  table: Table,
  layout: Layout,
  { cells, backs, after }: { cells: readonly number[]; backs: ReadonlyMap<number, number>; after: number },
  { options, builder }: ReadJob,
): [weight: NumberColumn | null, others: NumberColumn[]] {
  const { notes } = builder;
  const { names, body } = layout;
  const attributes = cells.map((cell) => {
    const written = cellsOf(body, cell);
    const plain = whatItHolds(written);
    const measure = plain === 'words' ? measureOf(names[cell], written, options.clock) : null;
    return {
      cell,
      name: names[cell],
      measure,
      holds: measure ? 'numbers' : plain,
      amounts: measure?.amounts ?? written,
    };
  });
  const third = isUnnamed(layout) ? attributes.find(({ cell }) => cell > after) : undefined;
  if (third?.holds === 'words' && !isShortClock(third.amounts[0])) {
    notes.warn(`The table has no header and its ${third.name} holds words, so that is not the weight.`);
  } else if (third && findName([third.name], options.weight ?? '') < 0) {
    if (attributes.length > 1 && options.weight === undefined) {
      notes.warn(
        `The table has no header, so its ${third.name} is taken as the weight. Give ${option('weight')} for another.`,
      );
    }
    third.name = WEIGHT;
  }

  const numeric = attributes.filter(({ holds }) => holds === 'numbers');
  const marks = new Map(
    numeric.map(({ cell, amounts, measure }) => [cell, table.typed && !measure ? undefined : provenMark(amounts)]),
  );
  const tableMark = numeric.map(({ cell, measure }) => (measure ? undefined : marks.get(cell))).find(Boolean);
  const candidates = attributes.map(({ cell, name, holds, measure }) => ({
    cell,
    holds,
    back: backs.get(cell) ?? cell,
    numbers: new NumberReader(table, options.decimal ?? marks.get(cell) ?? tableMark, measure),
    values: builder.column(name),
  }));
  const units = numeric.map(({ name, measure }) => [name, measure?.unit ?? unitInName(name)] as const);
  notes.reading.units = Object.fromEntries(units.filter((entry): entry is [string, string] => entry[1] !== undefined));
  // A plain number under a likely name goes before a quantity, which is kept beside it.
  const hasPlain = numeric.some(({ name, measure }) => !measure && isLikelyWeight(name));
  const weightValues = builder.chooseWeight(
    attributes.map(({ name, holds, measure }) => ({ name, holds: hasPlain && measure ? 'words' : holds })),
  );
  notes.reading.weights = numeric.map(({ name }) => name);
  const weight = candidates.find(({ values }) => values === weightValues) ?? null;
  const clock =
    weight?.holds === 'words' && !options.clock && body.find((row) => isShortClock(row.cells[weight.cell] ?? ''));
  if (clock) {
    const reason = `${quote(clock.cells[weight.cell])} could be hours and minutes, or minutes and seconds. Give ${option('clock', 'h:mm')} or ${option('clock', 'm:ss')}.`;
    throw new BadFile(table.file, clock.line, reason, { option: 'clock', candidates: ['h:mm', 'm:ss'] });
  }
  return [weight, candidates.filter((column) => column !== weight && column.holds !== 'words')];
}

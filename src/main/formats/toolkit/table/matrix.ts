/** Reads a matrix: each cell is the edge from its row's vertex to its column's. */
import { option } from '../../../system/job.ts';
import { BadFile, counted, quote } from '../basics/messages.ts';
import type { ReadJob } from '../contract/format.ts';
import { WEIGHT } from '../network/weight-choice.ts';
import { cellsOf } from './layout.ts';
import { cornerOf, isInfinite, isNoEdge, isZero, type MatrixPlan } from './matrix-plan.ts';
import { NumberReader, provenMark } from './numbers.ts';
import { standInForNone } from './stand-in.ts';
import type { Table } from './table.ts';
import { measureOf } from './units.ts';

export async function readMatrix(table: Table, plan: MatrixPlan, { options, builder }: ReadJob): Promise<void> {
  const { body, size, offset, labels, side: nameCell = offset - 1 } = plan;
  const { notes, vertices } = builder;
  const corner = cornerOf(plan);
  const cells = corner.flat();
  const side = (test: (i: number, j: number) => boolean): string[] =>
    corner.flatMap((row, i) => row.filter((_, j) => test(i, j)));
  const [upper, lower] = [side((i, j) => i < j), side((i, j) => i > j)];
  const apart = [...upper, ...lower];
  const rowIds = offset > 0 ? cellsOf(body, nameCell) : null;
  if (!labels && rowIds && rowIds.length < size) {
    throw new BadFile(table.file, body[0].line, 'a matrix of this size needs the same names on top as at its side.');
  }
  const ids = labels ?? rowIds ?? Array.from({ length: size }, (_, i) => String(i));
  const hasUnnamed = ids.includes('');
  if (hasUnnamed && options.nullEnds !== 'skip') {
    const reason = `column ${offset + ids.indexOf('') + 1} of the matrix has no name. Give ${option('nullEnds', 'skip')} to leave it and its row out, or name both.`;
    throw new BadFile(table.file, null, reason, { option: 'nullEnds', candidates: ['skip'] });
  }
  if (hasUnnamed) notes.warn('The row and the column that have no name were left out.');
  const columns = ids.map((id) => (id === '' ? -1 : vertices.internText(id)));
  if (new Set(columns).size < size)
    throw new BadFile(table.file, body[0].line, 'two columns of the matrix have one name.');
  const namesRows = rowIds !== null && (!labels || !rowIds.every((id, i) => isIndex(id, i, rowIds, labels)));
  const aligned = !namesRows || rowIds.every((id, i) => id === ids[i]);

  // A matrix that marks missing edges in another way means its zeros.
  const keepsZeros = options.zeros ? options.zeros === 'keep' : apart.some(isInfinite);
  const negatives = apart.filter((text) => /^-\d/.test(text));
  const minusOne =
    negatives.length > 0 &&
    negatives.every((text) => Number(text) === -1) &&
    !apart.some((t) => isZero(t) || isInfinite(t));
  const standIn = standInForNone(apart);
  const isBlank = (text: string): boolean => isNoEdge(text) && !isInfinite(text);
  const halved = aligned && size > 2 && upper.every(isBlank) !== lower.every(isBlank);
  const triangle = halved && !options.directed;
  if (triangle && options.directed === undefined && [upper, lower].every((half) => half.some(isBlank))) {
    const reason = `the matrix has edges on one side of its diagonal only. Give ${option('directed', true)} or ${option('directed', false)}.`;
    throw new BadFile(table.file, null, reason, { option: 'directed', candidates: ['true', 'false'] });
  }
  if (triangle) builder.declareDirected(false);
  else if (size > 2 && options.directed === undefined && upper.every(isZero) !== lower.every(isZero)) {
    notes.warn(`One half of the matrix is all 0. If it mirrors the other half, give ${option('directed', false)}.`);
  }
  const absent = [
    ...(keepsZeros ? [] : ['0']),
    ...(minusOne ? ['-1'] : []),
    ...(standIn ? [standIn] : []),
    'an empty cell',
  ].join(' or ');
  const numbering = labels || rowIds ? '' : ' Its vertices are numbered from 0.';
  const naming = !labels && rowIds ? ' Columns take the names of the rows, in order.' : '';
  const how = triangle ? 'half filled, so edges run both ways' : 'with edges from row to column';
  notes.warn(`The table is read as a matrix, ${how}; ${absent} is no edge.${numbering}${naming}`);

  const measure = measureOf(
    '',
    cells.filter((text) => !isZero(text) && !isNoEdge(text)),
    options.clock,
  );
  const mark = options.decimal ?? (table.typed ? undefined : provenMark(measure?.amounts ?? cells));
  const numbers = new NumberReader(table, mark, measure);
  if (measure) notes.reading.units = { [WEIGHT]: measure.unit };
  const values = builder.column(WEIGHT);
  builder.chooseWeight([{ name: WEIGHT, holds: 'numbers' }]);
  let rows = 0;
  await table.forEach((row) => {
    if (row.line < body[0].line || row.comment) return;
    const fail = (cause: string): never => {
      throw new BadFile(
        table.file,
        row.line,
        `${cause}. Correct it, or give ${option('layout', 'edges')} if this is no matrix.`,
      );
    };
    if (row.width() > offset + size) fail(`the row has more than the matrix's ${counted(size, 'column')}`);
    if (hasUnnamed && (namesRows ? !row.has(nameCell) : columns[rows] < 0)) return void rows++;
    if (namesRows ? !row.has(nameCell) : rows === size) fail('the row belongs to no vertex');
    const from = namesRows ? vertices.internText(row.text(nameCell)) : columns[rows];
    rows++;
    for (let cell = offset; cell < row.count; cell++) {
      if (!row.has(cell)) continue;
      const value = numbers.read(row, cell);
      const to = columns[cell - offset];
      if (Number.isNaN(value)) {
        if (isNoEdge(row.text(cell))) continue;
        numbers.refuseIfAmbiguous(row, cell);
        fail(`${quote(row.text(cell))} in column ${cell + 1} cannot be read as a number`);
      }
      if (to < 0 || value === standIn) continue;
      if (value === Infinity || (value === 0 && (!keepsZeros || from === to)) || (minusOne && value === -1)) continue;
      values.set(builder.addEdge(from, to, row.line), value, numbers.lossy);
    }
  });
  if (rows === size) return;
  const shape = `matrix has ${counted(rows, 'row')} and ${counted(size, 'column')}`;
  if (!namesRows)
    throw new BadFile(table.file, null, `the ${shape}. Complete it, or give ${option('layout', 'edges')}.`);
  notes.warn(`The ${shape}.`);
}

/** pandas numbers the rows of a square matrix whose columns alone were given names. */
const isIndex = (id: string, row: number, ids: readonly string[], labels: readonly string[]): boolean =>
  ids.length === labels.length && Number(id) - Number(ids[0]) === row && !/\d/.test(labels[row]);

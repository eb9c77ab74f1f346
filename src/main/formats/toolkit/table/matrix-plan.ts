/** Tells an adjacency or distance matrix from a list of edges. */
import type { ImportOptions } from '../../../../shared/import-options.ts';
import { option } from '../../../system/job.ts';
import { BadFile } from '../basics/messages.ts';
import { namedEnds } from './endpoints.ts';
import { cellsOf, MAX_TITLE_ROWS } from './layout.ts';
import { NULL_WORDS } from './null-ends.ts';
import { isNumber } from './numbers.ts';
import type { SampleRow, Table } from './table.ts';
import { isQuantity } from './units.ts';

export interface MatrixPlan {
  /** The sample's rows of values. */
  readonly body: readonly SampleRow[];
  readonly size: number;
  /** The cell at which a row's values start. The one before it, if any, names the row, unless `side` does. */
  readonly offset: number;
  /** The cell that names the row, where others describe it too. */
  readonly side?: number;
  /** The columns' vertices; null when they are those of the rows, in order. */
  readonly labels: readonly string[] | null;
}

export const isInfinite = (text: string): boolean => /^(\+?inf(inity)?|∞)$/i.test(text);
export const isNoEdge = (text: string): boolean =>
  text === '' || NULL_WORDS.has(text) || isInfinite(text) || /^[x–—.]$/i.test(text);
export const isZero = (text: string): boolean => /^-?0+([.,]0*)?(e[+-]?0+)?$/i.test(text);
/** So much of the top left corner is looked at. */
const CORNER = 50;
/** How many columns may name and describe the rows. */
const MOST_SIDES = 4;

export const cornerOf = ({ body, offset, size }: MatrixPlan): string[][] =>
  body
    .slice(0, CORNER)
    .map(({ cells }) => Array.from({ length: Math.min(size, CORNER) }, (_, j) => cells[offset + j] ?? ''));

interface Reading {
  readonly plan: MatrixPlan;
  readonly evidence: 'sure' | 'open' | 'none';
}

/** The ways in which the rows could be a matrix, with and without names on top and at the side. */
function* readings(rows: readonly SampleRow[], partial: boolean): Generator<Reading> {
  const [top, ...below] = rows;
  const look = (plan: MatrixPlan): Record<'values' | 'square' | 'hollow' | 'mirrored', boolean> => {
    const corner = cornerOf(plan);
    const { body, size } = plan;
    const cells = corner.flat();
    const isValue = (text: string): boolean => isNumber(text) || isQuantity(text);
    const values = size > 1 && cells.some(isValue) && cells.every((text) => isNoEdge(text) || isValue(text));
    const square = values && (body.length === size || (partial && body.length < size));
    // A short row of an adjacency list has nothing on the diagonal either.
    const isHollow = (text: string, i: number): boolean =>
      isZero(text) || (isNoEdge(text) && body[i].count > plan.offset + i);
    const hollow = square && corner.every((row, i) => isHollow(row[i], i));
    const mirrored = square && corner.every((row, i) => corner.every((other, j) => row[j] === other[i]));
    return { values, square, hollow, mirrored };
  };
  const widthOf = (some: readonly SampleRow[]): number => Math.max(0, ...some.map(({ cells }) => cells.length));

  const margin = Math.min(...below.map(({ cells }) => cells.findIndex(Boolean)));
  const sides = below.map(({ cells }) => cells[margin]);
  const distinct = new Set(sides).size === sides.length;
  const corner = top.cells[margin] ?? '';
  // R leaves the corner out.
  const labels = top.cells.slice(widthOf(below) === top.count + 1 ? margin : margin + 1);
  const labelled = { body: below, size: labels.length, offset: margin + 1, labels };
  const both = look(labelled);
  const headed = namedEnds(top.cells).length > 0 && !both.hollow;
  // pandas writes a missing name as nothing, on top and at the side.
  const unnamed = below.find(({ cells }, i) => labels[i] === '' && !cells[margin]) && labels.indexOf('');
  const hasNames = labels.every((label, i) => label !== '' || i === unnamed);
  const fits = both.values && distinct && hasNames && widthOf(below) <= labelled.offset + labels.length;
  if (fits) {
    const matching = sides.every((side) => labels.includes(side)) && (both.square || sides.length > 2);
    const wordy = !isNumber(corner) || labels.length === top.cells.length;
    if (matching && (wordy || (labels.length > 3 && both.hollow))) {
      // pandas numbers the rows and columns of an edge list in the same way.
      const numbered = labels.length <= 4 && labels.every((label, i) => label === String(i));
      const binary = cornerOf(labelled).every((row) => row.every((text) => text === '1' || isZero(text)));
      yield { plan: labelled, evidence: numbered && !both.hollow && !both.mirrored && !binary ? 'open' : 'sure' };
    } else if (wordy && both.hollow && labels.length > 2 && namedEnds(top.cells.slice(0, 2)).length === 0) {
      const isIndex =
        sides.every((side, i) => Number(side) - Number(sides[0]) === i) && !labels.some((l) => /\d/.test(l));
      if (labels.length > 3 || both.mirrored) {
        yield { plan: { ...labelled, labels: isIndex ? labels : null }, evidence: 'sure' };
      }
    }
  }

  const topOnly = { body: below, size: top.cells.length, offset: 0, labels: top.cells };
  const named = top.cells.every(Boolean) && widthOf(below) <= top.cells.length ? look(topOnly) : null;
  const hasWords = top.cells.some((text) => !isNumber(text) && !isNoEdge(text));
  const plausible = topOnly.size > 3 || (topOnly.size === 3 && hasWords && named?.mirrored);
  if (named?.hollow && plausible && !headed && new Set(top.cells).size === topOnly.size) {
    yield { plan: topOnly, evidence: 'sure' };
  }

  for (const offset of [0, 1]) {
    const size = Math.max(
      widthOf(rows) - offset,
      rows.every(({ count }) => count === rows.length + offset) ? rows.length : 0,
    );
    const plan = { body: rows, size, offset, labels: null };
    const { square, hollow, mirrored } = look(plan);
    if (!square) continue;
    const full = rows.every(({ cells }) => cells.length === size + offset);
    if (size > 3 && (hollow || mirrored)) yield { plan, evidence: 'sure' };
    else if (size === 3 && hollow) yield { plan, evidence: offset > 0 && mirrored ? 'sure' : 'open' };
    else yield { plan, evidence: size > 4 && full ? 'open' : 'none' };
  }
  for (const body of [rows, below]) {
    const side = Math.min(...body.map(({ cells }) => cells.findIndex(Boolean)));
    for (let offset = side + 2; offset <= side + MOST_SIDES; offset++) {
      const plan = { body, size: widthOf(body) - offset, offset, side, labels: null };
      const isSquare = plan.size > 3 && plan.size === body.length && new Set(cellsOf(body, side)).size === plan.size;
      if (
        isSquare &&
        namedEnds(top.cells.slice(0, offset)).length === 0 &&
        look(plan).hollow &&
        cornerOf(plan).every((row, i) => i === 0 || row.some(isNumber))
      ) {
        yield { plan, evidence: 'sure' };
      }
    }
  }
  if (named?.square && hasWords) yield { plan: topOnly, evidence: !headed && topOnly.size > 4 ? 'open' : 'none' };
  if (fits) {
    const crossed = (corner === '' && !sides.every(isNumber)) || /\w\s*[/\\]\s*\w/.test(corner);
    yield { plan: labelled, evidence: crossed && !headed ? 'open' : 'none' };
  }
}

/** Null for a list of edges. */
export function planMatrix(table: Table, options: ImportOptions): MatrixPlan | null {
  const { layout, fromColumn, toColumn, header } = options;
  if (layout === 'edges' || (!layout && (fromColumn ?? toColumn) !== undefined)) return null;
  const all = table.sample.filter((row) => !row.comment);
  if (table.names) all.unshift({ line: 0, comment: false, cells: table.names, count: table.names.length });
  // Titles and counts above a matrix have one cell, or two.
  const filled = all.slice(0, MAX_TITLE_ROWS).map(({ cells }) => cells.filter(Boolean).length);
  const start = filled.findIndex((count) => count > (Math.max(...filled) > 3 ? 2 : 1));
  const partial = table.partial ?? false;
  const starts = [...new Set([0, Math.max(0, start)])].filter((first) => all.length - first > 1);
  const found = starts.flatMap((first) => [...readings(all.slice(first), partial)]);
  const best = ['sure', 'open', 'none'].flatMap((level) => found.filter(({ evidence }) => evidence === level)).at(0);
  if (best && (best.evidence === 'sure' || layout === 'matrix')) return best.plan;
  if (layout === 'matrix') {
    const reason =
      'this is no matrix: that needs a number in each cell, and as many rows as columns or names for both.';
    throw new BadFile(table.file, null, reason, { option: 'layout', candidates: ['edges'] });
  }
  if (best?.evidence !== 'open' || header !== undefined) return null;
  const reason = `this could be a matrix, or a list of edges. Give ${option('layout', 'matrix')}, or ${option('layout', 'edges')} (with ${option('header', true)} if the first row names the columns).`;
  throw new BadFile(table.file, all[0].line, reason, { option: 'layout', candidates: ['matrix', 'edges'] });
}

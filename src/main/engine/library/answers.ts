/** Answers as typed arrays in the user's units. */
import { totalmem } from 'node:os';
import { fromUnits } from '../../../kernels/graph/decimal.ts';
import { sharedF64, sharedU32 } from '../../../kernels/graph/shared-arrays.ts';
import { upTo } from '../../../kernels/graph/up-to.ts';
import { Refusal } from '../../../shared/problem.ts';
import type { Report } from '../../../shared/questions.ts';
import type { Outcome, PathResult, SourceSummary } from '../../../shared/runs.ts';
import { bytes } from '../../../shared/words.ts';
import type { Context } from '../../system/context.ts';
import { cellsOf, type RowCells } from '../file-writers/cells.ts';
import type { ResolvedRequest } from '../questions/common/question.ts';
import { carryOut } from '../runs/pipeline.ts';
import type { RowListener } from '../runs/row-sink.ts';
import { pathsOfRow, resultOf } from '../setup/paths.ts';
import { columnCount } from '../setup/setup.ts';
import { concatenated } from '../../../kernels/places/reducer.ts';
import { alsoNames } from '../setup/also.ts';

export interface MatrixAnswer extends Outcome {
  readonly sources: Uint32Array;
  readonly targets: Uint32Array;
  readonly distances: Float64Array;
  readonly also?: Readonly<Record<string, Float64Array>>;
  readonly offsets?: Uint32Array;
  readonly columns?: Uint32Array;
  readonly summaries: readonly SourceSummary[];
  readonly paths: readonly (readonly PathResult[])[];
}

/** After a negative cycle it has only its outcome. */
export interface TableAnswer extends Outcome {
  readonly columns?: Readonly<Record<string, Uint32Array | Float64Array | string[]>>;
  readonly report?: Report;
}

/** In shared memory, so that it reaches the caller without a copy. */
function emptyMatrix(rows: number, columns: number): Float64Array {
  const size = 8 * rows * columns;
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  if (size <= memory) return sharedF64(rows * columns);
  throw new Refusal(
    'too-large',
    `This matrix would take ${bytes(size)}, and the machine has ${bytes(memory)}. Ask for fewer sources at a time, or name targets.`,
  );
}

/** Compressed sparse rows. */
function joinRows(rows: readonly RowCells[], scale: number): Pick<MatrixAnswer, 'offsets' | 'columns' | 'distances'> {
  const offsets = new Uint32Array(rows.length + 1);
  rows.forEach((row, i) => (offsets[i + 1] = offsets[i] + row.distances.length));
  const [columns, distances] = [sharedU32(offsets[rows.length]), sharedF64(offsets[rows.length])];
  rows.forEach((row, i) => {
    columns.set(row.indexes ?? [], offsets[i]);
    distances.set(
      row.distances.map((units) => fromUnits(units, scale)),
      offsets[i],
    );
  });
  return { offsets, columns, distances };
}

export async function matrixOf(request: ResolvedRequest, withPaths: boolean, context: Context): Promise<MatrixAnswer> {
  if (withPaths && !request.targets)
    throw new Refusal('invalid-option', 'Paths need targets. Name the vertices that they lead to.');
  const { sources, network, scale } = request;
  const targets = request.targets ?? upTo(network.vertices);
  const { sparse } = request.settings;
  const distances = emptyMatrix(sparse ? 0 : sources.length, columnCount(request));
  const sparseRows: RowCells[] = [];
  const totals: RowCells['also'][] = [];
  const summaries: SourceSummary[] = [];
  const paths: PathResult[][] = [];
  const listener: RowListener = {
    reads: true,
    onRow(row, summary) {
      const own = cellsOf(request, row, summaries.length);
      totals.push(own.also);
      if (sparse) sparseRows.push(own);
      else {
        const cells = own.distances;
        const start = summaries.length * cells.length;
        for (let i = 0; i < cells.length; i++) distances[start + i] = fromUnits(cells[i], scale);
      }
      if (withPaths)
        paths.push(pathsOfRow(request, row, summaries.length, []).map((found) => resultOf(request, found)));
      summaries.push(summary);
    },
  };
  const { outcome } = await carryOut({ request, listener }, context);
  const also = alsoNames(request).map((name, i) => [name, concatenated(totals.map((row) => row[i]))] as const);
  return {
    ...outcome,
    sources,
    targets,
    distances,
    ...(also.length > 0 && { also: Object.fromEntries(also) }),
    ...(sparse && joinRows(sparseRows, scale)),
    summaries,
    paths,
  };
}

export async function tableOf(request: ResolvedRequest, context: Context): Promise<TableAnswer> {
  const { outcome, answered } = await carryOut({ request }, context);
  if (!answered) return outcome;
  // Always copies, as a column may be one of the graph's own shared arrays.
  const columns = Object.entries(answered.table()).map(
    ([name, cells]): [string, Uint32Array | Float64Array | string[]] => [
      name,
      'units' in cells ? cells.units.map((units) => fromUnits(units, cells.scale)) : cells.slice(),
    ],
  );
  return { ...outcome, columns: Object.fromEntries(columns), report: answered.report() };
}

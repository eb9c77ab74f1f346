/** A window on a run's origin-destination matrix. Rows that were not kept are solved again. */
import { fromUnits } from '../../../kernels/graph/decimal.ts';
import type { MatrixView } from '../../../shared/views.ts';
import { pathsFrom, type SavedRun } from '../runs/saved.ts';
import { refOf } from '../graphs/search.ts';
import { orNull } from '../../formats/index.ts';

const MOST_ROWS = 24;
const MOST_COLUMNS = 36;
/** Fewer rows are shown of a large graph, so that a window takes about a second. */
const ARC_BUDGET = 60_000_000;

/** Without targets, the columns are the sources. */
export async function matrixView(saved: SavedRun, row: number, column: number): Promise<MatrixView> {
  const { network, scale, sources, targets } = saved.setup;
  const height = Math.max(4, Math.min(MOST_ROWS, Math.floor(ARC_BUDGET / (network.targets.length + 1))));
  const rows = [...sources.subarray(row, row + height)];
  const columns = [...(targets ?? sources).subarray(column, column + MOST_COLUMNS)];
  const cells: (number | null)[][] = [];
  for (const source of rows) {
    const paths = await pathsFrom(saved, source);
    cells.push(columns.map((place) => orNull(fromUnits(paths.distanceTo(place), scale))));
  }
  return {
    rows: { first: row, step: height, total: sources.length, vertices: rows.map((v) => refOf(network, v)) },
    columns: {
      first: column,
      step: MOST_COLUMNS,
      total: (targets ?? sources).length,
      vertices: columns.map((v) => refOf(network, v)),
    },
    cells,
  };
}

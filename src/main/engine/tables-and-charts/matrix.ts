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

/** Of a sample, which may take a few times as long as a window. */
const SAMPLE = { rows: 160, columns: 400, arcs: 2 * ARC_BUDGET };

/** At most `most` of these, evenly apart. */
function sampleOf(places: Uint32Array, most: number): number[] {
  const count = Math.min(most, places.length);
  return Array.from({ length: count }, (_, i) => places[Math.floor((i * places.length) / count)]);
}

/** Without targets, the columns are the sources. With `span`, it is an even sample of so many rows and columns. */
export async function matrixView(
  saved: SavedRun,
  row: number,
  column: number,
  span?: readonly [number, number],
): Promise<MatrixView> {
  const { network, scale, sources, targets } = saved.setup;
  const height = Math.max(4, Math.min(MOST_ROWS, Math.floor(ARC_BUDGET / (network.targets.length + 1))));
  const [tall, wide] = span ?? [height, MOST_COLUMNS];
  const affordable = Math.max(height, Math.min(SAMPLE.rows, Math.floor(SAMPLE.arcs / (network.targets.length + 1))));
  const rows = sampleOf(sources.subarray(row, row + tall), affordable);
  const columns = sampleOf((targets ?? sources).subarray(column, column + wide), SAMPLE.columns);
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

/** What is written of one source's row. */
import { sparseOf, type Sparse } from '../../../kernels/contract/sparse.ts';
import { type PlaceRow, PathsFrom } from '../../../kernels/places/paths-from.ts';
import { alsoOf } from '../setup/also.ts';
import { columnPlace, columnsOf, type Setup } from '../setup/setup.ts';

/** With `indexes`, the column of each distance; without, there is a distance for every column. */
export type RowCells = Pick<Sparse, 'distances'> &
  Partial<Sparse> & {
    /** For each column that the run's `also` names, a total for each distance. */
    readonly also: readonly Float64Array[];
  };

/** `position` counts rows from 0. */
export function cellsOf(setup: Setup, row: PlaceRow, position: number): RowCells {
  const cells = distancesOf(setup, row);
  const paths = setup.settings.also && (row instanceof PathsFrom ? row : row.whole);
  if (!paths) return { ...cells, also: [] };
  const { columns, totals } = alsoOf(setup);
  const distances = cells.distances.slice();
  const also = columns.map(() => new Float64Array(distances.length));
  for (let i = 0; i < distances.length; i++)
    totals
      .to(paths, columnPlace(setup, position, cells.indexes?.[i] ?? i))
      .forEach((total, column) => (also[column][i] = total));
  return { ...cells, distances, also };
}

function distancesOf(setup: Setup, row: PlaceRow): Omit<RowCells, 'also'> {
  if (!setup.settings.sparse) return { distances: columnsOf(setup, row) };
  return !setup.targets && row instanceof PathsFrom ? row.reached() : sparseOf(columnsOf(setup, row));
}

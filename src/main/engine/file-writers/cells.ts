/** What is written of one source's row. */
import { sparseOf, type Sparse } from '../../../kernels/contract/sparse.ts';
import { type PlaceRow, PathsFrom } from '../../../kernels/places/paths-from.ts';
import { columnsOf, type Setup } from '../setup/setup.ts';

/** With `indexes`, the column of each distance; without, there is a distance for every column. */
export type RowCells = Pick<Sparse, 'distances'> & Partial<Sparse>;

export function cellsOf(setup: Setup, row: PlaceRow): RowCells {
  if (!setup.settings.sparse) return { distances: columnsOf(setup, row) };
  return !setup.targets && row instanceof PathsFrom ? row.reached() : sparseOf(columnsOf(setup, row));
}

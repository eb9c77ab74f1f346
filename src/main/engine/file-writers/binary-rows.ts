/** Distances as float64, in a NumPy matrix. */
import { fromUnits } from '../../../kernels/graph/decimal.ts';
import { bytesOf } from '../../store/arrays.ts';
import type { Setup } from '../setup/setup.ts';
import type { RowFormat } from './row-format.ts';

export const decimals = ({ query: { facts } }: Setup, units: Float64Array): Uint8Array =>
  bytesOf(facts.scale === 0 ? units : units.map((distance) => fromUnits(distance, facts.scale)));

function npyHeader(rows: number, columns: number): Buffer {
  const text = `{'descr': '<f8', 'fortran_order': False, 'shape': (${rows}, ${columns}), }`.padEnd(117);
  return Buffer.from(`\x93NUMPY\x01\x00\x76\x00${text}\n`, 'latin1');
}

export const npyRows: RowFormat = {
  extension: '.npy',
  bytesPerCell: () => 8,
  nanosecondsPerCell: 15,
  open: (setup, out) => ({
    write(position, { distances }) {
      if (position === 0) out.write(npyHeader(setup.sources.length, distances.length));
      out.write(decimals(setup, distances));
    },
    finish() {
      out.finish();
      return [];
    },
  }),
};

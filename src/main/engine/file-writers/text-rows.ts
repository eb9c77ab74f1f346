/** Distances as text, with every digit. */
import { formatUnits } from '../../../kernels/graph/decimal.ts';
import type { Place } from '../../../kernels/graph/numbering.ts';
import { idOf } from '../../../kernels/network/network.ts';
import { orNull } from '../../formats/index.ts';
import { csvCell } from '../../formats/toolkit/basics/csv-cell.ts';
import { checkpoint } from '../../system/job.ts';
import { alsoNames } from '../setup/also.ts';
import { columnPlace, type Setup } from '../setup/setup.ts';
import { keptInRows, keptValue } from './kept-columns.ts';
import type { PartialFile } from './partial-file.ts';
import type { RowFormat } from './row-format.ts';

/** Gathers lines into a few large writes, which is several times faster than one each. */
export function writeLines(out: PartialFile, count: number, line: (i: number) => string): void {
  for (let first = 0; first < count; first += 4096) {
    if (first > 0) checkpoint();
    let text = '';
    for (let i = first; i < Math.min(count, first + 4096); i++) text += line(i);
    out.write(text);
  }
}

const distanceText = ({ scale }: Setup, units: number, unreachable = ''): string =>
  units === Infinity ? unreachable : formatUnits(units, scale);

const idCell = ({ network }: Pick<Setup, 'network'>, vertex: number): string =>
  typeof network.ids === 'number' && !network.points ? idOf(network, vertex) : csvCell(idOf(network, vertex));

/** About how long two ids and a distance are. */
function textBytes({ network: { ids, vertices }, query: { facts } }: Setup): number {
  const id = typeof ids === 'number' ? String(vertices - 1).length : ids.bytes.length / vertices;
  return 2 * id + (facts.exact ? String(Math.abs(facts.max)).length + 1 : 17);
}

export const csvRows: RowFormat = {
  extension: '.csv',
  bytesPerCell: (setup) => textBytes(setup) + 3,
  nanosecondsPerCell: 150,
  open(setup, out) {
    const kept = keptInRows(setup);
    const more = (places: readonly Place[]): string =>
      kept.map((column) => `,${csvCell(column.text(places[column.of]) ?? '')}`).join('');
    return {
      write(position, { distances, indexes, also }) {
        const names = ['source', 'vertex', 'distance', ...alsoNames(setup), ...kept.map(({ name }) => name)];
        if (position === 0) out.write(`${names.map(csvCell).join()}\n`);
        const source = setup.sources[position];
        const first = idCell(setup, source);
        writeLines(out, distances.length, (v) => {
          const target = columnPlace(setup, position, indexes?.[v] ?? v);
          return `${first},${idCell(setup, target)},${distanceText(setup, distances[v])}${also.length > 0 ? also.map((totals) => `,${orNull(totals[v]) ?? ''}`).join('') : ''}${kept.length > 0 ? more([source, target]) : ''}\n`;
        });
      },
      finish() {
        out.finish();
        return [];
      },
    };
  },
};

export const jsonRows: RowFormat = {
  extension: '.json',
  bytesPerCell: (setup) => textBytes(setup) + 39,
  nanosecondsPerCell: 250,
  open(setup, out) {
    const id = (vertex: number): string => JSON.stringify(idOf(setup.network, vertex));
    const kept = keptInRows(setup);
    const more = (places: readonly Place[]): string =>
      kept.map((column) => `,${JSON.stringify(column.name)}:${JSON.stringify(keptValue(column, places))}`).join('');
    return {
      write(position, { distances, indexes, also }) {
        const names = alsoNames(setup).map((name) => JSON.stringify(name));
        const opening = out.size === 0;
        const source = id(setup.sources[position]);
        writeLines(out, distances.length, (v) => {
          const distance = distanceText(setup, distances[v], 'null');
          const target = columnPlace(setup, position, indexes?.[v] ?? v);
          let own = kept.length > 0 ? more([setup.sources[position], target]) : '';
          if (also.length > 0) own = also.map((totals, i) => `,${names[i]}:${orNull(totals[v])}`).join('') + own;
          return `${opening && v === 0 ? '[' : ','}\n{"source":${source},"vertex":${id(target)},"distance":${distance}${own}}`;
        });
      },
      finish() {
        out.write(out.size === 0 ? '[]\n' : '\n]\n');
        out.finish();
        return [];
      },
    };
  },
};

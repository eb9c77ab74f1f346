/** Reads the lines or the polygons of a map layer, or of a table with WKT. */
import type { NewStreet } from '../../../shared/scenarios.ts';
import { BadFile, counted, quote } from '../toolkit/basics/messages.ts';
import { plainName } from '../toolkit/basics/names.ts';
import { wktKind } from '../toolkit/layer/wkt.ts';
import { speedLimit } from '../toolkit/streets/rules.ts';
import type { PlaceJob, Role } from './job.ts';
import { degreesFor, locationsIn } from './location.ts';
import { BadRow, openPlaceTable } from './place-table.ts';

export interface Shapes {
  readonly streets: NewStreet[];
  /** Each is a list of rings. */
  readonly polygons: (readonly number[])[][];
  readonly warnings: readonly string[];
}

/** Only the kind that is `wanted` is given. A line may have the fields `name`, `speed` or `maxspeed`, and `oneway`. */
export async function readShapes(file: string, job: PlaceJob, wanted: 'lines' | 'polygons'): Promise<Shapes> {
  const role: Role = {
    holds: wanted,
    wantsLines: wanted === 'lines',
    isHeader: (cells) => cells.some((cell) => /^(wkt|geom\w*|the_geom)$/i.test(cell)),
    isData: (cells) => cells.some((cell) => wktKind(cell) !== undefined),
  };
  const table = await openPlaceTable(file, role, job);
  const [location, convert] = [locationsIn(table).at(0), await degreesFor(table)];
  const [name, speed, oneWay] = [['name'], ['speed', 'kmh', 'maxspeed'], ['oneway']].map((names) =>
    table.names.findIndex((own) => names.includes(plainName(own))),
  );
  const [streets, polygons]: [Shapes['streets'], Shapes['polygons']] = [[], []];
  let others = 0;
  await table.forEach((row, position) => {
    const parts = (location?.parts(row, position) ?? []).filter(
      ({ kind, xy }) => kind === (wanted === 'lines' ? 'line' : 'ring') && xy.length > 2,
    );
    for (const { xy } of parts) convert(xy, row.line);
    if (parts.length === 0) others++;
    else if (wanted === 'polygons') polygons.push(parts.map(({ xy }) => xy));
    else {
      const kmh = speedLimit(row.text(speed));
      if (kmh === Infinity && row.text(speed) !== '') throw new BadRow(`${quote(row.text(speed))} is no speed in km/h`);
      const facts = {
        ...(row.text(name) !== '' && { name: row.text(name) }),
        ...(kmh < Infinity && { speed: kmh }),
        ...(/^(yes|true|1|-1)$/i.test(row.text(oneWay)) && { oneWay: true }),
      };
      const turned = (xy: readonly number[]): number[] => xy.map((_, i) => xy[(xy.length - 1 - i) ^ 1]);
      for (const { xy } of parts) streets.push({ line: row.text(oneWay) === '-1' ? turned(xy) : xy, ...facts });
    }
  });
  if (streets.length + polygons.length === 0) throw new BadFile(table.file, null, `it holds no ${wanted}.`);
  if (others > 0)
    table.report(`${counted(others, 'row has', 'rows have')} no ${wanted}, and ${others > 1 ? 'are' : 'is'} left out.`);
  return { streets, polygons, warnings: table.notes.allWarnings() };
}

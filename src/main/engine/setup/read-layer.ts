/** Makes a layer of a file of points, zones or lines. */

import type { Host } from '../../../kernels/contract/kernel.ts';
import type { Params } from '../../../shared/contract.ts';
import type { LayerPreview } from '../../../shared/layers.ts';
import { Refusal } from '../../../shared/problem.ts';
import { type ListJob, readShapes, readPlaceList, orNull } from '../../formats/index.ts';
import type { Imported } from '../../store/graphs.ts';
import { type LayerContent, factsOf } from '../../store/layers.ts';
import { quietly } from '../graphs/open.ts';
import { nearMap } from './place-reader.ts';
import { PointSnapper } from './places.ts';
import { standingOf } from './point-report.ts';
import { weighted } from './setup.ts';
import { placesOf } from './layer-input.ts';

const NAME_COLUMN = /^(name|label|title|nome|nombre|nom|naam|navn|nazwa)$|[_ ]name$/i;
const [MOST_GAPS, MOST_SNAPPED] = [200, 10_000];

interface ReadLayer {
  readonly content: LayerContent;
  readonly warnings: readonly string[];
}

async function readLines(file: string, job: ListJob): Promise<ReadLayer> {
  const { streets, warnings } = await readShapes(file, job, 'lines');
  const columns = (['name', 'speed'] as const).map((name) => ({
    name,
    texts: streets.map((street) => String(street[name] ?? '')),
  }));
  const ids = streets.map((_, row) => String(row + 1));
  return { content: { ids, positions: [], outlines: [], columns, nameColumn: 'name', streets }, warnings };
}

export async function readLayer(
  imported: Imported,
  { file, nameColumn, ...options }: Omit<Params<'layer.preview'>, 'graph'>,
  host: Host,
): Promise<ReadLayer> {
  if (!imported.network.geography)
    throw new Refusal('not-a-map', `${imported.name} has no longitudes and latitudes, so a layer has no place on it.`);
  const job = {
    options,
    isNear: nearMap(imported),
    context: quietly(host),
    isPlace: () => false,
    requirePlace: () => {},
  };
  const {
    hasPoints,
    places,
    fields,
    amountsByField = [],
    warnings,
  } = await readPlaceList(file, job, { onlyPoints: true, allAmounts: true });
  if (!hasPoints) return readLines(file, job);
  const columns = fields.map((field, i) => ({
    name: field.name,
    texts: places.map((_, row) => field.textOf(row)),
    numbers: amountsByField[i]?.every(Number.isNaN) ? undefined : amountsByField[i]?.map(orNull),
  }));
  const content = {
    ids: places.map(({ id }) => id),
    positions: places.flatMap(({ position }) => position ?? []),
    outlines: places.some(({ outline }) => outline) ? places.map(({ outline }) => outline ?? null) : [],
    // The ids are shown anyway.
    columns: columns.filter(
      ({ name, texts }) => !/^f?id$/i.test(name) || texts.some((text, row) => text !== places[row].id),
    ),
    nameColumn:
      nameColumn === undefined ? (columns.find(({ name }) => NAME_COLUMN.test(name))?.name ?? null) : nameColumn,
    streets: [],
  };
  return { content, warnings };
}

export function previewOf(imported: Imported, { content, warnings }: ReadLayer): LayerPreview {
  const snapper = new PointSnapper(imported, weighted(imported, {}).graph);
  const step = Math.ceil(content.ids.length / MOST_SNAPPED);
  const sampled =
    step > 1
      ? [`The gaps below are those of one place in every ${step}. A run reports any place that it leaves out.`]
      : [];
  const standings = placesOf(content)
    .filter((_, row) => row % step === 0)
    .map((point) => standingOf({ ...point, id: point.label ?? point.id, snapped: snapper.snap(point) }));
  const far = standings.filter(({ at }) => !at);
  return {
    ...factsOf(content),
    warnings: [...warnings, ...sampled, ...(far.length > 0 ? [snapper.tooFar(far)] : [])],
    gaps: standings.sort((a, b) => (b.gap ?? Number.MAX_VALUE) - (a.gap ?? Number.MAX_VALUE)).slice(0, MOST_GAPS),
    isOnMap: standings.length === 0 || far.length < standings.length,
  };
}

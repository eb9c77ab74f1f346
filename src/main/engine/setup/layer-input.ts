/** A project's layer in the place of a file: `PROJECT#NAME`. */

import type { Point } from '../../../shared/points.ts';
import { Refusal } from '../../../shared/problem.ts';
import { type PlaceInput, type PlaceList, findName, type Shapes } from '../../formats/index.ts';
import { withProject } from '../../store/database.ts';
import { type Layer, loadLayer, type LayerContent } from '../../store/layers.ts';
import { isProjectFile } from '../../store/recognise.ts';
import { splitPart } from '../../system/file-part.ts';
import { option } from '../../system/job.ts';
import { recentFor } from '../../system/recent.ts';

/** Null for any other input. */
export async function layerIn(input: PlaceInput): Promise<Layer | null> {
  if (typeof input !== 'string') return null;
  const { file, part } = splitPart(input);
  return part !== undefined && isProjectFile(file) ? withProject(file, (project) => loadLayer(project, part)) : null;
}

export function placesOf({ ids, positions, columns, nameColumn }: LayerContent): (Point & { label?: string })[] {
  const labels = columns.find(({ name }) => name === nameColumn)?.texts;
  return ids.slice(0, positions.length / 2).map((id, row) => ({
    id,
    label: labels?.[row] === '' ? undefined : labels?.[row],
    lon: positions[2 * row],
    lat: positions[2 * row + 1],
  }));
}

const unsuitable = ({ name }: Layer, reason: string): Refusal =>
  new Refusal('bad-file', `The layer "${name}" ${reason}.`);

const lists = recentFor<LayerContent, Pick<PlaceList, 'places' | 'fields'>>(1);

/** `value` is a column of amounts, which the option `valueOption` named. */
export function placeListOf(layer: Layer, value: string | undefined, valueOption: string): PlaceList {
  const { name, holds, content } = layer;
  if (holds === 'lines') throw unsuitable(layer, 'holds lines, where points or zones are needed');
  const numeric = content.columns.filter(({ numbers }) => numbers);
  const names = numeric.map((column) => column.name);
  const amounts =
    value === undefined ? [] : (numeric[findName(names, value)] as (typeof numeric)[number] | undefined)?.numbers;
  if (!amounts)
    throw unsuitable(
      layer,
      `has no column "${value}" of numbers of 0 or more for ${option(valueOption)}. Such columns are: ${names.map((own) => `"${own}"`).join(', ') || 'none'}`,
    );
  const rows = lists(content).get('', () => ({
    places: placesOf(content).map(({ id, label, lon, lat }, row) => ({
      line: row + 1,
      id,
      label,
      position: [lon, lat],
      outline: content.outlines.at(row) ?? undefined,
    })),
    fields: content.columns.map((column) => ({ ...column, textOf: (row: number) => column.texts[row] })),
  }));
  return {
    file: name,
    ...rows,
    hasPoints: true,
    isLayer: true,
    numbered: false,
    amounts: amounts.map((amount) => amount ?? NaN),
    warnings: [],
  };
}

export function shapesOf(layer: Layer, wanted: 'lines' | 'polygons'): Omit<Shapes, 'warnings'> {
  const { streets, outlines } = layer.content;
  if ((wanted === 'lines' ? streets : outlines).length === 0) throw unsuitable(layer, `holds no ${wanted}`);
  return { streets: [...streets], polygons: outlines.flatMap((rings) => (rings ? [[...rings]] : [])) };
}

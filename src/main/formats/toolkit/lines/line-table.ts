/** Reads a table of edges, which is a map if it has a column of lines in WKT. */
import { option } from '../../../system/job.ts';
import { BadFile, quote } from '../basics/messages.ts';
import type { ReadJob } from '../contract/format.ts';
import { Layer, type LayerJob } from '../layer/layer.ts';
import { findWktColumn, wktLayer, wktLayout } from '../layer/table-layer.ts';
import { Notes } from '../network/notes.ts';
import { readEdgeTable } from '../table/edges.ts';
import { namedEnds } from '../table/endpoints.ts';
import type { Table } from '../table/table.ts';
import type { Piece } from './by-coordinates.ts';
import { agreement, alignWithEnds, findEndFields, metresOf, NO_FIELD, wholeLine } from './by-fields.ts';
import { drape, offerMetres, withoutMap } from './drape.ts';
import { keepLines, layerJob, readLineNetwork, reportIslands } from './line-network.ts';
import { METRES } from './shapes.ts';

export async function readTable(table: Table, job: ReadJob): Promise<void> {
  const column = findWktColumn(table, ['line']);
  if (column < 0) return readEdgeTable(table, job);
  const { options, builder } = job;
  const { names } = wktLayout(table, column, options.header);
  const linesWith = async (notes: LayerJob['notes']): Promise<Layer> =>
    keepLines(await wktLayer(table, column, { ...layerJob(job), notes }), job);
  // These notes are thrown away, so that a bad row is counted once.
  const trial = await linesWith(new Notes(table.file, options.skipBadRows ?? false)).catch((error: unknown) => {
    if (namedEnds(names).length === 0 && options.fromColumn === undefined) throw error;
    return withoutMap(error, job);
  });
  if (!trial) return readEdgeTable(table, job);
  const lines = async (): Promise<Layer> => (options.skipBadRows ? linesWith(builder.notes) : trial);
  if (!hasEnds(trial, job)) return readLineNetwork(await lines(), job, null);
  // These options are for layers, so they bring a layer's rules.
  if (options.speedColumn ?? options.profile ?? options.directionColumn ?? options.area)
    return readLineNetwork(await lines(), job);

  if (!names.includes(METRES)) offerMetres(job);
  await readEdgeTable(table, job);
  drapeRows(trial, names[column], job);
}

/** An edge table's ends need no telling names if they come first. */
function hasEnds(layer: Layer, job: ReadJob): boolean {
  const { fromColumn } = job.options;
  if (fromColumn !== undefined) return fromColumn !== NO_FIELD;
  const [first, second] = layer.fields;
  const firsts = new Set(layer.fields.length > 1 ? first.texts : []);
  const comeFirst = firsts.size > 2 && second.texts.some((id) => id !== '' && firsts.has(id));
  return (comeFirst && agreement(layer, [first, second], 5) > 0.98) || findEndFields(layer, job) !== null;
}

function drapeRows(layer: Layer, geometry: string, job: ReadJob): void {
  const { builder } = job;
  const { reading } = builder.notes;
  const rows = new Map(layer.features.map(({ line }, i) => [line, i]));
  const pieces: Piece[] = [];
  for (let edge = 0; edge < builder.edgeCount; edge++) {
    const { from, to, line } = builder.edgeAt(edge);
    const feature = rows.get(line) ?? -1;
    const drawn = feature >= 0 && layer.features[feature].parts.length > 0 ? layer.features[feature] : null;
    if (!drawn)
      return void withoutMap(new BadFile(layer.file, line, `the row has no line in ${quote(geometry)}.`), job);
    pieces.push({ feature, from, to, xy: wholeLine(drawn), metres: metresOf(drawn) });
  }
  const used = [geometry, ...drape(layer, alignWithEnds(pieces, builder.vertices), job).map(({ name }) => name)];
  reading.unusedColumns = reading.unusedColumns?.filter((name) => !used.includes(name));
  if (reading.weight === null && job.options.weight === undefined) {
    builder.notes.warn(
      `Every edge counts as 1. To weigh by the lengths of the lines, give ${option('weight', METRES)}.`,
    );
  }
  reportIslands(pieces, builder);
}

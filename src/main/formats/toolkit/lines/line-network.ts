/** Makes a network of a layer of lines. */
import { number } from '../../../../shared/words.ts';
import { BadFile, counted, listOf } from '../basics/messages.ts';
import type { Format, ReadJob } from '../contract/format.ts';
import { toDegrees } from '../layer/crs.ts';
import { Layer, type Field, type LayerJob } from '../layer/layer.ts';
import { NetworkBuilder } from '../network/builder.ts';
import { TwoWayRows } from '../table/direction.ts';
import { wantedArea, nothingInArea } from './area.ts';
import { joinByCoordinates, type Piece } from './by-coordinates.ts';
import { findEndFields, joinByFields } from './by-fields.ts';
import { Groups } from './groups.ts';
import { geoUri } from './nodes.ts';
import { Quantities } from './quantities.ts';
import { EdgeShapes, turnedRound } from './shapes.ts';
import { speedsOf } from './speeds.ts';
import { findWays, type Ways } from './ways.ts';

export const layerJob = ({ source, options, context, builder }: ReadJob): LayerJob => ({
  source,
  options,
  context,
  notes: builder.notes,
  wanted: 'lines',
  preview: builder.previewing,
});

/** Leaves only the lines in a layer, in longitude and latitude. */
export async function keepLines(layer: Layer, job: ReadJob): Promise<Layer> {
  const { features, file } = layer;
  job.builder.notes.hasLines = true;
  const convert = await toDegrees(job.options.crs ?? layer.crs, { file, notes: job.builder.notes, option: 'crs' });
  features.forEach(({ line, parts }, i) => {
    if (i % 4096 === 0) job.context.checkpoint();
    features[i] = { line, parts: parts.filter(({ kind }) => kind === 'line') };
    for (const { xy } of features[i].parts) convert(xy, line);
  });
  if (features.some(({ parts }) => parts.length > 0)) return layer;
  throw new BadFile(
    file,
    null,
    'the layer has no lines. Points and polygons can be sources and targets, but not the graph.',
  );
}

export function reportIslands(pieces: readonly Piece[], { vertices, notes }: NetworkBuilder): void {
  const groups = new Groups(vertices.count);
  for (const { from, to } of pieces) groups.join(from, to);
  const [main, ...islands] = [...Map.groupBy(pieces, ({ from }) => groups.of(from)).values()].sort(
    (a, b) => b.length - a.length,
  );
  if (islands.length === 0) return;
  const [{ xy }] = islands[0];
  const size = `${number(pieces.length - main.length)} of the ${counted(pieces.length, 'edge')}`;
  notes.warn(
    `${counted(islands.length, 'island is', 'islands are')} not joined to the main part, with ${size}. The largest is at ${geoUri(xy[0], xy[1])}.`,
  );
}

/** Returns whether any feature was cut. */
function addEdges(
  layer: Layer,
  pieces: readonly Piece[],
  { ways, backs, fields }: Ways,
  [shapes, quantities, words]: readonly [EdgeShapes, Quantities, readonly Field[]],
  builder: NetworkBuilder,
): boolean {
  const [totals, walked] = [0, 1].map(() => new Float64Array(layer.features.length));
  for (const { feature, metres, link } of pieces) if (!link) totals[feature] += metres;
  // OSMnx lists a two-way street once for each way, and tells parallel edges apart by a key.
  const listedTwice = fields.length > 0 && layer.find(['key']) ? new TwoWayRows() : null;
  // With --directed no edge runs both ways, yet a link must.
  const linksInPairs = builder.direction().directed && fields.length === 0;
  let cut = false;
  for (const piece of pieces) {
    const { feature, from, to, xy, metres, link } = piece;
    const before = walked[feature] / totals[feature] || 0;
    const after = totals[feature] > 0 ? (walked[feature] += metres) / totals[feature] : 1;
    cut ||= before > 0 && !link;
    const add = (backward: boolean): number => {
      const edge = builder.addEdge(backward ? to : from, backward ? from : to, layer.features[feature].line);
      shapes.set(edge, feature, backward ? turnedRound(xy) : xy);
      quantities.set(edge, piece, backward, before, after);
      for (const field of words) builder.edgeTexts.set(field.name, edge, field.textOf(feature));
      return edge;
    };
    const way = link ? 'both' : ways[feature];
    const edge = add(way === 'backward');
    if (way !== 'both') continue;
    // In a directed graph a loop has no way back, so a point on it could leave only one way.
    const isLoop = from === to && fields.length > 0 && !listedTwice;
    if (backs.size > 0 || isLoop || (link && linksInPairs)) add(true);
    else if (listedTwice) listedTwice.add(edge, from, to);
    else if (fields.length > 0) builder.markTwoWay(edge);
  }
  listedTwice?.settle(builder, fields[0].name);
  return cut;
}

/** `layer` has been through `keepLines`. */
export async function readLineNetwork(layer: Layer, job: ReadJob, ends = findEndFields(layer, job)): Promise<void> {
  const { builder } = job;
  const { notes } = builder;
  const ways = findWays(layer, job);
  builder.assumesDirected = false;
  if (ways.fields.length > 0) {
    builder.declareDirected(true);
    notes.reading.directionColumns = ways.fields.map(({ name }) => name);
  }
  const shapes = new EdgeShapes(layer, builder);
  const rest = layer.fields.filter((field) => ![...(ends ?? []), ...ways.fields].includes(field));
  const speeds = speedsOf(layer, job);
  const quantities = new Quantities(layer, rest, ways.backs, speeds, job);
  const words = rest.filter((field) => !quantities.fields.includes(field) && !shapes.fields.includes(field));
  notes.reading.unusedColumns = words.filter(({ texts }) => texts.length === 1).map(({ name }) => name);

  const drawn = [...layer.features.keys()].filter((i) => layer.features[i].parts.length > 0);
  const sound = drawn.filter((i) => ways.ways[i] !== undefined && !quantities.badRows.has(i));
  const inArea = wantedArea(job);
  const inside = inArea
    ? sound.filter((i) =>
        layer.features[i].parts.some(({ xy }) => xy.some((x, at) => at % 2 === 0 && inArea.holds(x, xy[at + 1]))),
      )
    : sound;
  if (inArea && inside.length === 0) throw nothingInArea(layer.file);
  const open = inside.filter((i) => ways.ways[i] !== 'closed' && speeds?.[i] !== 0);
  const [others, closed] = [layer.features.length - drawn.length, inside.length - open.length];
  if (others > 0) notes.warn(`${counted(others, 'feature is', 'features are')} no line, and gave no edge.`);
  if (closed > 0)
    notes.warn(
      `${counted(closed, 'line is', 'lines are')} marked as closed, or not for this way of travel, and gave no edge.`,
    );

  const pieces = ends ? joinByFields(layer, open, ends, job) : await joinByCoordinates(layer, open, job);
  job.context.checkpoint();
  if (addEdges(layer, pieces, ways, [shapes, quantities, words], builder) && quantities.shared.length > 0) {
    notes.warn(`Where a line is cut at a junction, its edges share its ${listOf(quantities.shared)} by their lengths.`);
  }
  notes.reading.unusedColumns = words.map(({ name }) => name).filter((name) => !builder.edgeTexts.has(name));
  reportIslands(pieces, builder);
}

/** The reader of a format that holds a layer. */
export const linesFrom =
  (readLayer: (job: LayerJob) => Promise<Layer>): Format['read'] =>
  async (job) =>
    readLineNetwork(await keepLines(await readLayer(layerJob(job)), job), job);

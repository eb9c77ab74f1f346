/** An ESRI shapefile as a layer: NAME.shp, with its .shx, .dbf, .prj and .cpg. */
import { BadFile, counted } from '../../toolkit/basics/messages.ts';
import {
  BadGeometry,
  beside,
  besideText,
  Layer,
  unreadGeometry,
  type LayerJob,
  type GeometryPart,
} from '../../toolkit/layer/layer.ts';
import { wholeOf, type Source } from '../../toolkit/source/bytes.ts';
import { CUT_OFF } from '../../toolkit/text/fields.ts';
import { readDbf } from './dbf.ts';

const [MAGIC, HEADER_BYTES, RECORD_HEADER_BYTES] = [9994, 100, 8];
/** The last digit of a shape's type. Ten more is the same with heights, and twenty more with measures. */
const [POINT, LINE, POLYGON, POINTS] = [1, 3, 5, 8];

export const isShapefile = ({ head }: Source): boolean =>
  head.length >= 32 && head.readInt32BE(0) === MAGIC && head.readInt32LE(28) === 1000;

export const isCompanion = ({ extension }: Source): boolean => ['.shx', '.dbf', '.prj', '.cpg'].includes(extension);

function partsOf(shape: Buffer): GeometryPart[] {
  const need = (bytes: number): void => {
    if (bytes > shape.length) throw new BadGeometry('the shape is damaged');
  };
  const doubles = (at: number, count: number): number[] => {
    need(at + 8 * count);
    return Array.from({ length: count }, (_, i) => shape.readDoubleLE(at + 8 * i));
  };
  need(4);
  const type = shape.readUInt32LE(0);
  if (type === 0) return [];
  if (type > 28 || ![POINT, LINE, POLYGON, POINTS].includes(type % 10)) throw unreadGeometry(`shape type ${type}`);
  if (type % 10 === POINT) return [{ kind: 'point', xy: doubles(4, 2) }];
  need(44);
  if (type % 10 === POINTS) return [{ kind: 'point', xy: doubles(40, 2 * shape.readUInt32LE(36)) }];

  const [parts, points] = [shape.readUInt32LE(36), shape.readUInt32LE(40)];
  const first = 44 + 4 * parts;
  need(first + 16 * points);
  return Array.from({ length: parts }, (_, part): GeometryPart => {
    const start = shape.readUInt32LE(44 + 4 * part);
    const end = part + 1 < parts ? shape.readUInt32LE(48 + 4 * part) : points;
    if (start > end || end > points) need(Infinity);
    const xy = doubles(first + 16 * start, 2 * (end - start));
    if (type !== 10 + LINE) return { kind: type % 10 === LINE ? 'line' : 'ring', xy };
    return { kind: 'line', xy, heights: doubles(first + 16 * points + 16 + 8 * start, end - start) };
  });
}

/** Editing leaves dead shapes between the records, so the index is followed where there is one. */
async function recordsOf(source: Source, layer: Layer): Promise<Buffer[]> {
  const bytes = await wholeOf(source);
  const cutOff = (file: string): BadFile => new BadFile(file, null, `the file is shorter than it says. ${CUT_OFF}`);
  const lengthOf = (file: string, content: Buffer): number => {
    if (content.length < HEADER_BYTES || 2 * content.readUInt32BE(24) > content.length) throw cutOff(file);
    return 2 * content.readUInt32BE(24);
  };
  const length = lengthOf(source.file, bytes);
  const records: Buffer[] = [];
  let coordinates = 0;
  const take = (at: number): number => {
    const start = at + RECORD_HEADER_BYTES;
    const end = start > bytes.length ? Infinity : start + 2 * bytes.readUInt32BE(at + 4);
    if (end > bytes.length) throw cutOff(source.file);
    // Records may overlap, so a small file can list a great many points.
    coordinates +=
      end - start >= 44 && [LINE, POLYGON].includes(bytes[start] % 10)
        ? Math.min(bytes.readUInt32LE(start + 40), (end - start) / 16)
        : 0;
    layer.requireRoom({ features: records.push(bytes.subarray(start, end)), coordinates });
    return end;
  };
  const shx = await beside(source, '.shx');
  if (shx) {
    const index = await wholeOf(shx);
    for (let at = HEADER_BYTES, end = lengthOf(shx.file, index); at + 8 <= end; at += 8)
      take(2 * index.readUInt32BE(at));
  } else {
    for (let at = HEADER_BYTES; at < length;) at = take(at);
  }
  return records;
}

export async function readShapefile(job: LayerJob): Promise<Layer> {
  const { source, notes } = job;
  if (isCompanion(source) || !isShapefile(source)) {
    throw new BadFile(
      source.file,
      null,
      'this holds no shapes. Choose the .shp file, or a zip of it with its companions.',
    );
  }
  const layer = new Layer(job);
  const records = await recordsOf(source, layer);
  const table = await beside(source, '.dbf');
  const dbf = table && (await readDbf(table, await besideText(source, '.cpg'), job));
  if (!dbf) notes.warn('No .dbf was found with the shapefile, so it has no fields. Zip its files together.');
  else if (dbf.count !== records.length) {
    const counts = `${counted(records.length, 'shape')}, but its .dbf has ${counted(dbf.count, 'record')}`;
    throw new BadFile(source.file, null, `the file has ${counts}. Export the layer again.`);
  }

  layer.crs = (await besideText(source, '.prj')) || null;
  if (layer.crs === null && job.options.crs === undefined) {
    notes.warn('No .prj was found with the shapefile, so its coordinates are taken as longitude and latitude.');
  }
  return layer.fill(() => {
    records.forEach((shape, record) => {
      const values = dbf ? dbf.valuesOf(record) : [];
      if (values) layer.add(record + 1, () => partsOf(shape), values);
    });
  });
}

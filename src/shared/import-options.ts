/** What may be asked of a graph file's reader. Whatever is left out is detected. */
import { z } from 'zod';
import { shapeOf, type OptionList } from './option.ts';

export const PROFILE_NAMES = ['car', 'bike', 'foot'] as const;
export type ProfileName = (typeof PROFILE_NAMES)[number];

export const KMH = { least: 0.1, most: 1000 } as const;

const KEEP_OR_SKIP = { schema: z.enum(['keep', 'skip']), value: 'rule', titles: { keep: 'Keep', skip: 'Leave out' } };

export const IMPORT_OPTIONS = {
  weight: {
    schema: z.string(),
    value: 'name',
    label: 'Weight',
    help: 'the column or attribute to use as the weight; "none" counts hops',
  },
  directed: {
    schema: z.boolean(),
    label: 'Edges run',
    help: 'edges run one way',
    off: { flag: 'undirected', help: 'edges run both ways' },
    titles: { true: 'One way', false: 'Both ways' },
  },
  format: { schema: z.string(), value: 'name', label: 'Format', help: 'the format, if it is not recognised' },
  fromColumn: { schema: z.string(), value: 'name', label: 'From', help: "a table's column of first vertices" },
  toColumn: { schema: z.string(), value: 'name', label: 'To', help: "a table's column of second vertices" },
  header: {
    schema: z.boolean(),
    label: 'First row',
    help: "a table's first row names its columns",
    off: { flag: 'no-header', help: "a table's first row is an edge" },
    titles: { true: 'Column names', false: 'An edge' },
  },
  layout: {
    schema: z.enum(['edges', 'matrix']),
    value: 'kind',
    label: 'Layout',
    help: 'a table has an edge in each row, or in each cell',
    titles: { edges: 'An edge in each row', matrix: 'A matrix' },
  },
  zeros: { ...KEEP_OR_SKIP, label: 'Edges of weight 0', help: "whether a table's weight of 0 is an edge" },
  nullEnds: { ...KEEP_OR_SKIP, label: 'NULL or NA as an end', help: 'whether NULL or NA is a vertex' },
  clock: {
    schema: z.enum(['h:mm', 'm:ss']),
    value: 'form',
    label: '5:30 means',
    help: 'what a duration such as 5:30 counts',
    titles: { 'h:mm': 'Hours and minutes', 'm:ss': 'Minutes and seconds' },
  },
  delimiter: { schema: z.string(), value: 'character', label: 'Separator', help: 'what separates cells' },
  decimal: {
    schema: z.enum(['.', ',']),
    value: 'mark',
    label: 'Decimals',
    help: 'the decimal mark',
    titles: { '.': '1.5', ',': '1,5' },
  },
  encoding: { schema: z.string(), value: 'name', label: 'Encoding', help: 'the text encoding, such as windows-1252' },
  part: {
    schema: z.string(),
    value: 'name',
    label: 'Part',
    help: 'the sheet of a workbook, the layer of a GeoPackage, or the member of an archive',
  },
  /** An EPSG code, a PROJ string or WKT, in place of what the file says. */
  crs: {
    schema: z.string(),
    value: 'system',
    label: 'Coordinate system',
    help: "the lines' coordinate system, such as EPSG:27700",
  },
  joinWithin: {
    schema: z.number().min(0).max(1000),
    value: 'metres',
    label: 'Join loose ends within',
    help: 'join loose ends to other lines that are this near',
  },
  vertexFile: {
    schema: z.string(),
    value: 'file',
    label: 'Add names or coordinates',
    help: 'labels and coordinates: a vertex table, a .co or a .v file',
  },
  skipBadRows: { schema: z.boolean(), label: 'Skip bad rows', help: 'skip and count the rows that cannot be read' },
  mergeIds: {
    schema: z.boolean(),
    label: 'Merge look-alike ids',
    help: 'make one vertex of ids that look alike, such as Elm and elm, or 2.0 and 2',
    off: { flag: 'no-merge-ids', help: 'keep them apart, with no warning' },
  },
  profile: {
    schema: z.enum(PROFILE_NAMES),
    value: 'mode',
    label: 'Travel by',
    help: 'who travels: on OpenStreetMap a car by default; on a layer of lines it gives travel times',
    titles: { car: 'Car', bike: 'Bike', foot: 'Foot' },
  },
  speeds: {
    schema: z.record(z.string(), z.number().min(KMH.least).max(KMH.most)),
    value: 'list',
    label: 'Speeds',
    help: 'km/h by road class where no limit is given, such as residential=20,primary=45',
  },
  speedFactor: {
    schema: z.number().min(0.01).max(100),
    value: 'times',
    label: 'Multiply speeds by',
    help: 'multiply every speed, signed limits too',
  },
  speedColumn: {
    schema: z.string(),
    value: 'name',
    label: 'Speeds from',
    help: "a layer's field of speeds in km/h, or in mph if its name says so; it gives the weight seconds",
  },
  directionColumn: { schema: z.string(), value: 'name', label: 'One-ways from', help: "a layer's field of one-ways" },
  area: {
    schema: z.union([
      z
        .tuple([z.number(), z.number(), z.number(), z.number()])
        .refine(([, south, , north]) => south < north, 'south must be less than north'),
      z.strictObject({ file: z.string() }),
    ]),
    value: 'box|file',
    label: 'Area',
    help: 'read only the streets in WEST,SOUTH,EAST,NORTH, or in the polygons of a file',
  },
} as const satisfies OptionList;

export const importOptions = z.strictObject(shapeOf(IMPORT_OPTIONS));
export type ImportOptions = z.infer<typeof importOptions>;

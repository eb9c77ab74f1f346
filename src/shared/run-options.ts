/** The plain options of a run. Its sources, targets, scenario and files have shapes of their own, in runs.ts. */
import { z } from 'zod';
import type { OptionList } from './option.ts';
import { DEFAULT_SNAP_LIMIT } from './places.ts';
import { IMPORT_OPTIONS } from './import-options.ts';

/** How an edge's weight becomes its cost. */
export const COST_OPTIONS = {
  strength: {
    schema: z.boolean(),
    label: 'A heavy edge is',
    help: 'weights are strengths: an edge costs 1 / weight, and 0 is no edge',
    titles: { false: 'A long way', true: 'A strong tie' },
  },
  round: {
    schema: z.int().min(0).max(15),
    value: 'digits',
    label: 'Round weights to',
    help: 'round weights to this many decimal places',
  },
} as const satisfies OptionList;

/** How files of places are read. One set serves all of a run's files. */
export const PLACE_OPTIONS = {
  idColumn: {
    schema: z.array(z.string()),
    value: 'name...',
    label: 'Ids',
    help: 'the first of these columns that a file of places has gives its ids; "none" numbers its rows',
  },
  xColumn: { schema: z.string(), value: 'name', label: 'Longitude or x', help: 'its column of longitudes or eastings' },
  yColumn: { schema: z.string(), value: 'name', label: 'Latitude or y', help: 'its column of latitudes or northings' },
  pointsCrs: {
    schema: z.string(),
    value: 'system',
    label: 'Coordinate system',
    help: 'its coordinate system where it states none, such as EPSG:27700',
  },
  keepColumns: {
    schema: z.array(z.string()),
    value: 'name...',
    label: 'Keep columns',
    help: 'copy these of its columns, or "all", into the output; zones keep their polygons',
  },
} as const satisfies OptionList;

/** The options for reading a graph that hold for its files of places too. */
export const TEXT_OPTIONS = {
  encoding: IMPORT_OPTIONS.encoding,
  decimal: IMPORT_OPTIONS.decimal,
  skipBadRows: IMPORT_OPTIONS.skipBadRows,
} as const;

/** Every question heeds these. */
export const COMMON_OPTIONS = {
  ...COST_OPTIONS,
  ...PLACE_OPTIONS,
  addGaps: {
    schema: z.boolean(),
    label: 'Count the way to the street',
    help: 'count the straight way between each point and its street, at walking pace if the weight is a time',
  },
  snapLimit: {
    schema: z.number().min(0),
    value: 'metres',
    label: 'Leave out beyond',
    help: `leave out points that are further from every edge (default: ${DEFAULT_SNAP_LIMIT})`,
  },
  sparse: { schema: z.boolean(), label: 'Sparse', help: 'leave unreachable rows out of what is written' },
  threads: { schema: z.int().min(1).max(256), value: 'n', label: 'Threads', help: 'use at most this many cores' },
} as const satisfies OptionList;

/** A question heeds those of these that its descriptor `takes`. */
export const TAKEN_OPTIONS = {
  kernel: { schema: z.string(), value: 'name', label: 'Kernel', help: 'auto, or one that "surepath devices" lists' },
  cutoff: {
    schema: z.number().min(0),
    value: 'distance',
    label: 'Within',
    help: "stop at this distance, inclusive: in the weight's unit, or such as 15min or 2km",
  },
  also: {
    schema: z.array(z.string()).min(1),
    value: 'column...',
    label: 'Also total',
    help: 'total these along each shortest path, such as metres beside seconds',
  },
  reverse: { schema: z.boolean(), label: 'Reverse', help: 'measure to the sources, not from them' },
  repeat: {
    schema: z.int().min(1).max(10_000),
    value: 'n',
    label: 'Repeat',
    help: 'solve this many times and report the median time',
  },
} as const satisfies OptionList;

export const RUN_OPTIONS = { ...COMMON_OPTIONS, ...TAKEN_OPTIONS, ...TEXT_OPTIONS } as const;

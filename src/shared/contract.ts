/**
 * Every request that the engine takes, with its result, and every event that it sends. The terminal,
 * the browser and the desktop all go through it, and the engine validates each request on entry.
 */
import { z } from 'zod';
import type { LayoutInfo, Mark, XY } from './layout.ts';
import type { AnswerPicture, AnswerView } from './answers.ts';
import type { DeviceCheck } from './device-check.ts';
import { importOptions } from './import-options.ts';
import type { FormatInfo, ImportPreview, ImportReport } from './imports.ts';
import type { PointStanding, RunPoint } from './places.ts';
import type { Point } from './points.ts';
import type { Reply } from './problem.ts';
import type { MapFrame } from './projection.ts';
import { item, recipe, type GraphInfo, type PathInfo, type ProjectContents } from './projects.ts';
import type { QuestionInfo, Report } from './questions.ts';
import { queueAddress, type QueueWorker } from './queue.ts';
import { runSettings, type Device, type RunAnswer, type RunSettings, type SourceSummary } from './runs.ts';
import { ordering, page, viewport } from './views.ts';
import type * as View from './views.ts';
import { shapeOf } from './option.ts';
import { COST_OPTIONS, PLACE_OPTIONS, TEXT_OPTIONS } from './run-options.ts';
import type { LayerPreview, LayerInfo, MapFeatures } from './layers.ts';

/** Wherever these keys stand in a request they hold paths, which a window may only name once granted. */
export const PATH_KEYS = {
  read: ['file', 'vertexFile', 'table', 'demand', 'opportunities'],
  write: ['out', 'project'],
} as const;

const id = z.int();
const none = z.strictObject({});
const ids = z.array(z.string());

/** A graph file, or a project and the name or number of a graph in it. */
const graphFile = z.strictObject({ file: z.string(), options: importOptions, graph: z.string().optional() });

/** One source of a saved run. Any other question than shortest paths has one picture for all its sources, and takes any. */
const origin = { run: id, source: z.string() };
const pair = { ...origin, target: z.string() };

const password = z.string().optional();
/** Where the rest of a run goes: its own queue if left out, another, or with null this machine. */
const placement = z.strictObject({ queue: queueAddress.nullable().optional(), password });

export type Placement = z.infer<typeof placement>;
export type GraphFile = z.infer<typeof graphFile>;

/** A place in the picture. */
const near = z.tuple([z.number(), z.number()]);

const backdrop = z.strictObject({
  graph: id,
  viewport,
  /** The viewport's pixels to one of the page, by which lines are thickened. */
  density: z.number().min(0.1).max(16).optional(),
  shade: z.strictObject(origin).optional(),
});

/** A file that is to become a layer of a map. */
const layerFile = z.strictObject({
  graph: id,
  file: z.string(),
  nameColumn: z.string().nullable().optional(),
  ...shapeOf(PLACE_OPTIONS),
  ...shapeOf(TEXT_OPTIONS),
});

export const PARAMS = {
  catalogue: none,
  devices: z.strictObject({ benchmark: z.boolean().optional() }),
  'job.cancel': z.strictObject({ job: id }),
  'queue.workers': z.strictObject({ address: queueAddress, password }),

  // These name their files and need no open project.
  'file.preview': z.strictObject({ file: z.string(), options: importOptions }),
  // A scenario with no changes stands for the one of that name in the project.
  'file.run': z.strictObject({
    input: graphFile,
    settings: runSettings,
    to: ids,
    // The path to each target too, in a run of pairs or for the targets only.
    paths: z.boolean().optional(),
    project: z.string().optional(),
    password,
  }),
  'file.check': z.strictObject({
    input: graphFile,
    table: z.string(),
    source: z.string(),
    ...shapeOf(COST_OPTIONS),
  }),
  'file.convert': z.strictObject({
    input: z.union([graphFile, z.strictObject({ recipe })]),
    out: z.string().optional(),
    project: z.string().optional(),
  }),
  'file.estimate': z.strictObject({ input: graphFile, settings: runSettings }),
  // With no run, the newest that is unfinished.
  'file.resume': placement.extend({ project: z.string(), run: id.optional() }),
  'file.contents': z.strictObject({ file: z.string() }),
  /** With `graph`, columns that are unnamed or swapped are known by where they put the points. */
  'points.read': z.strictObject({
    file: z.string(),
    graph: id.optional(),
    // Only so many of the first are given.
    limit: page.offset.optional(),
    ...shapeOf(PLACE_OPTIONS),
    ...shapeOf(TEXT_OPTIONS),
  }),
  'file.show': runSettings.pick({ points: true, placeFiles: true }).extend({ file: z.string(), run: id, to: ids }),

  // With no file, the last project opens, or a first one with a sample in it.
  'project.open': z.strictObject({ file: z.string().optional() }),
  'project.create': z.strictObject({ out: z.string() }),
  // With `brief`, a run of very many places leaves out its lists of them.
  'project.contents': z.strictObject({ brief: z.boolean().optional() }),
  'project.recent': none,
  'project.copy': z.strictObject({ out: z.string() }),
  'project.remember': z.strictObject({ view: z.string().max(65_536) }),
  'item.edit': z.strictObject({
    item,
    name: z.string().min(1).max(200).optional(),
    notes: z.string().max(65_536).optional(),
  }),
  'item.delete': z.strictObject({ item }),

  'graph.import': z.strictObject({ file: z.string(), options: importOptions }),
  'graph.generate': z.strictObject({ recipe }),
  'layer.preview': layerFile,
  'layer.add': layerFile.extend({ name: z.string().min(1).max(200) }),
  'layer.show': z.strictObject({ layer: id, shown: z.boolean() }),
  'layer.rows': z.strictObject({ layer: id, ...page }),
  // The places of a map's smaller layers, to be found by name or by a click.
  'layer.places': z.strictObject({ layers: z.array(id) }),
  // A picture of a whole map file, before it is imported.
  'map.preview': z.strictObject({ file: z.string(), options: importOptions }),
  // Takes water, parks, railways and place names from an OpenStreetMap file.
  'map.addBase': z.strictObject({ graph: id, file: z.string() }),
  'map.features': backdrop.extend({ layers: z.array(id) }),
  'run.start': z.strictObject({ graph: id, settings: runSettings, password }),
  // A new run with a stored one's settings and data, so it needs none of that run's files.
  'run.again': z.strictObject({ run: id, password }),
  'run.resume': placement.extend({ run: id }),
  'path.save': z.strictObject(pair),
  'path.export': z.strictObject({ ...pair, out: z.string() }),
  // Left out, `sparse` is as the run had it.
  'run.export': z.strictObject({ run: id, out: z.string(), sparse: z.boolean().optional() }),
  // With `vertices`, only the subgraph that they induce.
  'graph.export': z.strictObject({
    graph: id,
    out: z.string(),
    vertices: ids.optional(),
    weight: z.string().optional(),
  }),

  'graph.overview': z.strictObject({ graph: id, weight: z.string().optional() }),
  // On a map it finds streets too, or with `streets` nothing else.
  'graph.search': z.strictObject({ graph: id, text: z.string(), streets: z.boolean().optional() }),
  // The street as `graph.search` gave it.
  'graph.street': z.strictObject({ graph: id, name: z.string(), vertex: z.string() }),
  'graph.snap': runSettings.pick({ points: true, snapLimit: true }).extend({ graph: id }),
  'graph.frame': z.strictObject({ graph: id }),
  'graph.resolve': z.strictObject({ graph: id, texts: ids.max(100_000) }),
  // With no point, a well-connected vertex to start from.
  'graph.pick': z.strictObject({ graph: id, near: near.optional() }),
  // The first few hundred vertices that its edges lead to.
  'graph.heads': z.strictObject({ graph: id, vertex: z.string() }),
  // Between two vertices or `geo:LAT,LON` addresses. It saves nothing.
  'graph.route': runSettings
    .pick({ weight: true, scenario: true, snapLimit: true })
    .extend({ graph: id, from: z.string(), to: z.string() }),
  'graph.selection': z.strictObject({ graph: id, vertex: z.string(), near: near.optional() }),
  // The columns of a file of points, or of a table of the graph's vertices.
  'graph.columns': z.strictObject({ graph: id, file: z.string() }),
  'graph.attributes': z.strictObject({ graph: id, attribute: z.string().optional(), text: z.string().optional() }),
  'layout.find': z.strictObject({ graph: id }),
  'layout.make': z.strictObject({ graph: id }),
  'layout.places': z.strictObject({ graph: id, vertices: ids }),
  'graph.extent': z.strictObject({ graph: id }),
  'graph.map': backdrop,
  'graph.strokes': backdrop,
  'graph.around': z.strictObject({
    graph: id,
    vertices: ids.max(200),
    depth: z.int().min(0).max(3),
    shade: z.strictObject(origin).optional(),
    known: ids.max(5000).optional(),
  }),
  'graph.steps': z.strictObject({
    graph: id,
    source: z.string(),
    kernel: z.enum(['harish', 'bellman-ford']),
    weight: z.string().optional(),
    ...shapeOf(COST_OPTIONS),
  }),
  'run.estimate': z.strictObject({ graph: id, settings: runSettings }),
  'run.sources': z.strictObject({ run: id, ...page }),
  'run.source': z.strictObject(origin),
  'run.rows': z.strictObject({ ...origin, ordering, ...page }),
  // A long path is folded, except round the hop `focus`.
  'run.path': z.strictObject({ ...pair, focus: z.int().nonnegative().optional(), neighbours: z.boolean() }),
  'run.hops': z.strictObject({ ...pair, ...page }),
  // With `span`, an even sample of so many rows and columns.
  'run.matrix': z.strictObject({
    run: id,
    row: page.offset,
    column: page.offset,
    span: z.tuple([z.int().min(1), z.int().min(1)]).optional(),
  }),
  'run.tree': z.strictObject(origin),
  'run.cycle': z.strictObject({ run: id }),
  'run.compare': z.strictObject({ a: id, b: id }),
  'run.report': z.strictObject({ run: id }),
  'run.answer': z.strictObject({ run: id }),
  'run.values': z.strictObject({ run: id, ordering, ...page }),
  // `focus` is a vertex's id; for routes it is a route's number from 0, or "ties".
  'run.picture': z.strictObject({ run: id, focus: z.string().optional() }),
} as const;

interface KernelInfo {
  readonly name: string;
  readonly device: Device['type'];
  readonly summary: string;
}

export interface DeviceInfo extends Device {
  readonly detail: string;
}

/** Nanoseconds for each arc and source; the CPU's on one core. */
export interface DeviceSpeed {
  readonly job: string;
  readonly gpu: number;
  readonly cpu: number;
}

export interface Verdict {
  readonly certified: boolean;
  /** The vertex or arc at fault, in words. */
  readonly fault: string | null;
  readonly reached: number;
  readonly warnings: readonly string[];
}

export interface Conversion {
  readonly graph: {
    readonly vertices: number;
    readonly edges: number;
    readonly arcs: number;
    readonly directed: boolean;
  };
  readonly import: ImportReport;
  readonly importMs: number;
  /** The graph's number in the project, if it was stored. */
  readonly stored: number | null;
}

export interface Results {
  catalogue: {
    readonly kernels: readonly KernelInfo[];
    readonly formats: readonly FormatInfo[];
    readonly questions: readonly QuestionInfo[];
  };
  devices: {
    readonly devices: readonly DeviceInfo[];
    readonly notes: readonly string[];
    readonly speeds: readonly DeviceSpeed[];
    /** Null unless it was asked for and there is a GPU. */
    readonly check: DeviceCheck | null;
  };
  'job.cancel': null;
  'queue.workers': readonly QueueWorker[];
  'file.preview': ImportPreview;
  'file.run': RunAnswer & { readonly import: ImportReport };
  'file.check': Verdict;
  'file.convert': Conversion;
  'file.estimate': View.Estimate;
  'file.resume': RunAnswer;
  'file.contents': ProjectContents;
  'file.show': RunAnswer & { readonly settings: RunSettings };
  'project.open': ProjectContents;
  'project.create': ProjectContents;
  'project.contents': ProjectContents;
  'project.recent': readonly { readonly path: string; readonly name: string }[];
  'project.copy': null;
  'project.remember': null;
  'item.edit': null;
  'item.delete': null;
  'graph.import': GraphInfo;
  'graph.generate': GraphInfo;
  'layer.preview': LayerPreview;
  'layer.add': LayerInfo;
  'layer.show': null;
  /** Each row is a place's id, and then its columns. */
  'layer.rows': View.Page<readonly string[]>;
  'layer.places': readonly (RunPoint & { readonly layer: number })[];
  /** Null where there is nothing to show yet. A `sample` is of a file so large that only some of its nodes are drawn. */
  'map.preview': {
    readonly frame: MapFrame;
    readonly viewport: View.Viewport;
    readonly pixels: string;
    readonly sample: boolean;
  } | null;
  'map.addBase': null;
  'map.features': MapFeatures;
  /** The new run's number, at once; the run itself waits its turn. */
  'run.start': number;
  'run.again': number;
  'run.resume': number;
  'path.save': PathInfo;
  'path.export': null;
  'run.export': null;
  'graph.export': null;
  'graph.overview': View.Overview;
  'graph.search': readonly View.Suggestion[];
  /** `warning` names the points that are left out, and the likely cause. */
  'graph.snap': { readonly points: readonly PointStanding[]; readonly warning: string | null };
  'graph.resolve': { readonly found: readonly View.VertexRef[]; readonly unknown: readonly string[] };
  'graph.pick': View.VertexRef;
  'graph.heads': readonly View.VertexRef[];
  'graph.route': View.RouteView;
  /** Null for a plain list of ids. */
  'points.read': {
    readonly points: readonly Point[];
    readonly columns: readonly string[];
    readonly warnings: readonly string[];
  } | null;
  'graph.selection': View.Selection | null;
  'graph.columns': readonly string[];
  'graph.attributes': { readonly names: readonly string[]; readonly values: readonly string[] };
  /** Null until one is made. */
  'layout.find': LayoutInfo | null;
  'layout.make': LayoutInfo;
  'layout.places': readonly { readonly id: string; readonly at: XY | null }[];
  'graph.extent': View.Extent;
  'graph.street': View.Scene['lines'];
  /** Null for a graph that is no map. */
  'graph.frame': MapFrame | null;
  /** `pixels` is base64 of deflated bytes, one a pixel: its shade in the high four bits, and its ink in the low four. */
  'graph.map': {
    readonly pixels: string;
    readonly viewport: View.Viewport;
    readonly marks?: readonly Mark[];
    /** Some of the longer edges are left out, for want of room. */
    readonly thinned?: boolean;
  };
  'graph.strokes': readonly View.Stroke[];
  'graph.around': View.Scene;
  'graph.steps': View.Steps;
  'run.estimate': View.Estimate;
  /** A pair has its `target`, and its distance as `sum`. */
  'run.sources': View.Page<SourceSummary & { readonly target?: string }>;
  'run.source': View.SourceView;
  'run.rows': View.Page<View.ValueRow>;
  'run.path': View.PathView;
  'run.hops': View.Page<View.Hop>;
  'run.matrix': View.MatrixView;
  'run.tree': View.Scene;
  'run.cycle': { readonly scene: View.Scene; readonly hops: readonly View.Hop[] };
  'run.compare': View.Comparison;
  'run.report': Report;
  'run.answer': AnswerView;
  'run.values': View.Page<View.ValueRow>;
  'run.picture': AnswerPicture;
}

export type Method = keyof typeof PARAMS;
export type Input<M extends Method> = z.input<(typeof PARAMS)[M]>;
export type Params<M extends Method> = z.output<(typeof PARAMS)[M]>;
export type Request = { [M in Method]: { readonly method: M; readonly params: Input<M> } }[Method];

export interface Progress {
  readonly phase: string;
  /** From 0 to 1, or null when unknown. */
  readonly fraction: number | null;
  readonly secondsLeft: number | null;
}

export interface Job {
  readonly id: number;
  readonly title: string;
  readonly run: number | null;
  /** Null while it waits. */
  readonly progress: Progress | null;
}

export type EngineEvent =
  | { readonly type: 'jobs'; readonly jobs: readonly Job[] }
  /** Something to know before a long job, such as how long it should take. */
  | { readonly type: 'announcement'; readonly text: string }
  /** The open project, or what it holds, has changed. */
  | { readonly type: 'changed' };

/** Between the engine process and its parent. The child echoes `id` with the reply. */
export type ToEngine = { readonly id: number; readonly request: unknown };
export type FromEngine = { readonly id: number; readonly reply: Reply } | { readonly event: EngineEvent };

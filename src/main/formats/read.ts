/** Reads a graph file, whole or just its start. */
import type { ImportOptions } from '../../shared/import-options.ts';
import type { ImportPreview } from '../../shared/imports.ts';
import { ProblemError, type Problem } from '../../shared/problem.ts';
import { option } from '../system/job.ts';
import { formatOf } from './formats.ts';
import { readArea } from './places/area.ts';
import { openTable } from './readers/csv/open-table.ts';
import { isCoordinateFile, readCoordinates } from './readers/dimacs/coordinates.ts';
import { openParquetTable, parquet } from './readers/parquet/parquet.ts';
import { openVertexSheet, xlsx } from './readers/xlsx/xlsx.ts';
import { BadFile } from './toolkit/basics/messages.ts';
import type { ReadJob } from './toolkit/contract/format.ts';
import { Enough, NetworkBuilder, type Imported } from './toolkit/network/builder.ts';
import { openSource, type Source } from './toolkit/source/bytes.ts';
import { QUIET, type ReadContext } from './toolkit/source/context.ts';
import { openingOf, openText } from './toolkit/source/text.ts';
import type { Table } from './toolkit/table/table.ts';
import { readFoundVertexTable, readVertexTable } from './toolkit/table/vertices.ts';

const PREVIEW_EDGES = 10;
const LARGE_BYTES = 12 * 2 ** 20;
/** The share of the progress bar that reading takes; building the network takes the rest. */
const READING = 0.9;

export async function readNetwork(file: string, options: ImportOptions, context: ReadContext): Promise<Imported> {
  const reading: ReadContext = {
    findSiblings: context.findSiblings,
    threads: context.threads,
    checkpoint: () => context.checkpoint(),
    progress: (fraction) => context.progress(READING * fraction),
  };
  try {
    const source = await openSource(file, reading, { part: options.part });
    const format = await formatOf(source, options.format);
    const area = await readArea(options.area, { ...reading, progress() {} });
    const job = { source, options, area, context: reading, builder: new NetworkBuilder(source, options) };
    await format.read(job);
    warnOfUnusedOptions(job);
    if (options.vertexFile !== undefined) await readVertexFile(options.vertexFile, job);
    else if (options.part === undefined && !job.builder.shapes) await readArchivedVertices(job);
    context.checkpoint();
    const imported = job.builder.finish(format.name);
    context.progress(1);
    return imported;
  } catch (error) {
    if (!(error instanceof RangeError) || !/allocation failed|more than 4 GB/.test(error.message)) throw error;
    throw new BadFile(file, null, `the graph does not fit in memory (${error.message}).`);
  }
}

function warnOfUnusedOptions({ options, builder: { notes } }: ReadJob): void {
  const { hasTimes, clipped, profile } = notes.reading;
  const applied = {
    profile: hasTimes,
    speeds: hasTimes,
    speedFactor: hasTimes,
    speedColumn: hasTimes && !profile,
    directionColumn: notes.hasLines,
    area: clipped,
  };
  const unused = Object.entries(applied).flatMap(([name, used]) =>
    !used && options[name as keyof typeof applied] !== undefined ? option(name) : [],
  );
  if (unused.length > 0)
    notes.warn(
      `${unused.join(' and ')} had no effect on this file. Speeds, profiles and areas are for OpenStreetMap and layers of lines.`,
    );
}

async function readVertexFile(file: string, job: ReadJob): Promise<void> {
  const source = await openSource(file, { ...job.context, progress: () => {} }, { vertices: true });
  if (isCoordinateFile(await openingOf(source), source)) return readCoordinates(source, job.builder.vertices);
  return readVertexTable(await openVertexTable(source, job), job);
}

async function readArchivedVertices(job: ReadJob): Promise<void> {
  const source = await job.source.vertexTable();
  if (source) await readFoundVertexTable(await openVertexTable(source, job), job.source.member ?? '', job);
}

async function openVertexTable(source: Source, job: ReadJob): Promise<Table> {
  const context = { ...job.context, progress: () => {} };
  const opening = await openingOf(source);
  if (xlsx.recognises(opening, source)) return openVertexSheet(source, context);
  if (parquet.recognises(opening, source)) return openParquetTable(source, context, job.builder.notes);
  return openTable(await openText(source, job.options, job.builder.notes.onEncoding));
}

export async function previewFile(file: string, options: ImportOptions): Promise<ImportPreview> {
  let builder: NetworkBuilder | undefined;
  let problem: Problem | null = null;
  let isLarge = false;
  try {
    const source = await openSource(file, QUIET, { part: options.part });
    const format = await formatOf(source, options.format);
    isLarge = source.size > LARGE_BYTES;
    builder = new NetworkBuilder(source, options, PREVIEW_EDGES);
    builder.notes.reading.format = format.name;
    await format.read({ source, options, context: QUIET, builder }).catch((error: unknown) => {
      if (!(error instanceof Enough)) throw error;
    });
    builder.chooseWeight();
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    problem = error.problem;
  }
  if (!builder) return { reading: {}, table: null, edges: [], problem };
  const { reading, table, hasLines } = builder.notes;
  return {
    reading: { ...reading, ...builder.direction() },
    table,
    hasLines,
    ...(isLarge && { isLarge }),
    edges: builder.edges(),
    problem,
  };
}

/** Reads a table with a vertex in each row, for labels, positions and vertices that have no edge. */
import { basename } from 'node:path';
import { BadFile, counted, quote } from '../basics/messages.ts';
import { plainName } from '../basics/names.ts';
import type { ReadJob } from '../contract/format.ts';
import { isIndexColumn } from './endpoints.ts';
import { cellsOf, findLayout, type Layout } from './layout.ts';
import { NumberReader, provenMark, whatItHolds } from './numbers.ts';
import { ERROR, type Table } from './table.ts';
import { option } from '../../../system/job.ts';

/** For each role, its names from the surest down. */
const ROLES = {
  id: ['id', 'nodeid', 'vertexid', 'node', 'vertex', 'osmid', 'key'],
  label: ['label', 'name', 'title', 'displayname'],
  x: ['x', 'lon', 'lng', 'long', 'longitude', 'xcoord', 'easting'],
  y: ['y', 'lat', 'latitude', 'ycoord', 'northing'],
};

/** Each is a column, or -1. */
type Roles = Record<keyof typeof ROLES, number>;

function namedRoles(names: readonly string[]): Roles {
  const plain = names.map(plainName);
  const find = (wanted: string[]): number => wanted.map((name) => plain.indexOf(name)).find((i) => i >= 0) ?? -1;
  return { id: find(ROLES.id), label: find(ROLES.label), x: find(ROLES.x), y: find(ROLES.y) };
}

/** Whether the names are surely those of a vertex table: an id, and a position. */
export function isVertexHeader(names: readonly string[]): boolean {
  const { id, x, y } = namedRoles(names);
  return id >= 0 && x >= 0 && y >= 0;
}

function findRoles({ headerLine, names, used, body }: Layout): Roles {
  const holding = (kind: string): number[] => used.slice(1).filter((i) => whatItHolds(cellsOf(body, i)) === kind);
  if (headerLine === null) {
    const [x, y] = holding('numbers').length === 2 ? holding('numbers') : [-1, -1];
    return { id: used[0], label: holding('words')[0] ?? -1, x, y };
  }
  const roles = namedRoles(names);
  const id = roles.id >= 0 ? roles.id : used[0];
  return { ...roles, id, label: roles.label === id ? -1 : roles.label };
}

/** For a table that was found beside the edges, in the `part` of an archive or workbook, and not asked for. */
export async function readFoundVertexTable(table: Table, part: string, job: ReadJob): Promise<void> {
  const wayOut = `To read the edges alone, give ${option('part', part)}.`;
  job.builder.notes.warn(`${basename(table.file)} is read as the vertex table. ${wayOut}`);
  await readVertexTable(table, job).catch((error: unknown) => {
    if (!(error instanceof BadFile)) throw error;
    const choice = error.problem.choice ?? { option: 'part', candidates: [part] };
    throw new BadFile(error.file, error.line, `${error.reason} ${wayOut}`, choice);
  });
}

export async function readVertexTable(table: Table, { options, builder }: ReadJob): Promise<void> {
  const { file } = table;
  const { vertices, notes } = builder;
  const isHeader = (cells: readonly string[]): boolean => Object.values(namedRoles(cells)).some((i) => i >= 0);
  const allWords = table.sample.every(({ cells }) => whatItHolds(cells) !== 'numbers');
  const named = table.sample.slice(0, 5).some(({ cells }) => isHeader(cells));
  // Among words alone a header cannot be told by its look, but it is no vertex of the graph.
  const first = Buffer.from(table.sample.find((row) => !row.comment)?.cells[0] ?? '');
  const header = allWords && !named ? vertices.find(first, 0, first.length) < 0 : undefined;
  const layout = findLayout(table, { minCells: 1, isHeader }, header);
  const { id, label, x, y } = findRoles(layout);
  const mark =
    options.decimal ?? (table.typed ? undefined : provenMark([x, y].flatMap((i) => cellsOf(layout.body, i))));
  const numbers = new NumberReader(table, mark);
  const placing = x >= 0 && y >= 0 ? [x, y] : [];
  const others = layout.used.filter((cell) => ![id, label, ...placing].includes(cell) && !isIndexColumn(layout, cell));
  const listed = new Uint8Array(vertices.count);
  let matched = 0;

  await table.forEach((row) => {
    if (row.line < layout.firstLine || row.comment) return;
    const bad = (cause: string): void => notes.badRow(row.line, cause, { file });
    if (!row.has(id) || row.kinds[id] === ERROR) return bad(`the row has no id in ${quote(layout.names[id])}`);
    if (!table.typed && row.width() > layout.names.length)
      return bad('the row has more cells than the table has columns');
    const position = row.has(x) && row.has(y) ? [numbers.read(row, x), numbers.read(row, y)] : null;
    if (position && !position.every(Number.isFinite)) {
      const cell = Number.isFinite(position[0]) ? y : x;
      numbers.refuseIfAmbiguous(row, cell);
      return bad(`the coordinate ${quote(row.text(cell))} cannot be read as a number`);
    }
    const vertex = vertices[vertices.numbered ? 'find' : 'intern'](row.bytes, row.starts[id], row.ends[id]);
    if (vertex < 0) return bad(`the graph has no vertex ${quote(row.text(id))}`);
    if (listed[vertex] === 1) return bad(`the vertex ${quote(row.text(id))} is listed twice`);
    if (vertex < listed.length) matched += listed[vertex] = 1;
    vertices.label(vertex, row.text(label));
    for (const cell of others) builder.vertexTexts.set(layout.names[cell], vertex, row.text(cell));
    if (position) vertices.place(vertex, position[0], position[1]);
  });

  if (matched === 0 && listed.length > 0) {
    const reason = `no id in ${quote(layout.names[id])} is a vertex of the graph. Call the column of ids "id".`;
    throw new BadFile(file, layout.firstLine, reason);
  }
  if (matched < listed.length) {
    notes.warn(`The vertex table leaves out ${counted(listed.length - matched, 'vertex', 'vertices')} of the graph.`);
  }
}

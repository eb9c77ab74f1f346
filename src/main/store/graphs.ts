/** Graphs in the project. The same content is stored once, however often it is imported. */
import type { Network } from '../../kernels/network/network.ts';
import type { ImportReport } from '../../shared/imports.ts';
import { Refusal } from '../../shared/problem.ts';
import type { GraphInfo, Origin } from '../../shared/projects.ts';
import { readArray, writeArray } from './arrays.ts';
import { save, snapshot, type Project } from './database.ts';
import { contentHash, hashWithoutTexts, putTogether, takeApart, type Shape } from './network-parts.ts';

/** A network with the story of where it came from. */
export interface Imported {
  readonly name: string;
  readonly network: Network;
  readonly origin: Origin;
  readonly report: ImportReport;
}

type GraphRecord = { id: number } & Record<
  'name' | 'notes' | 'created' | 'hash' | 'shape' | 'origin' | 'report',
  string
>;

export const graphWithHash = (project: Project, hash: string): number | null =>
  project.prepare<[string], { id: number }>('SELECT id FROM graphs WHERE hash = ?').get(hash)?.id ?? null;

/** A graph that was saved without its text attributes gains them, and so keeps its runs and scenarios. */
function addTexts(project: Project, network: Network, hash: string): number | null {
  const bare = hashWithoutTexts(network);
  const id = bare === null ? null : graphWithHash(project, bare);
  if (id === null) return null;
  const { shape, arrays } = takeApart(network);
  for (const [part, array] of arrays)
    if (part.includes('text ')) writeArray(project, { kind: 'graph', id }, part, array);
  project.prepare('UPDATE graphs SET hash = ?, shape = ? WHERE id = ?').run(hash, JSON.stringify(shape), id);
  return id;
}

export function saveGraph(project: Project, { name, network, origin, report }: Imported): number {
  const { shape, arrays } = takeApart(network);
  const hash = contentHash(shape, arrays.values());
  const story = { origin: JSON.stringify(origin), report: JSON.stringify(report), hash };
  return save(project, () => {
    const known = graphWithHash(project, hash) ?? addTexts(project, network, hash);
    if (known !== null) {
      // A copy of a whole graph is that graph, and must not take its story.
      if (!('copyOf' in origin))
        project.prepare('UPDATE graphs SET origin = :origin, report = :report WHERE hash = :hash').run(story);
      return known;
    }
    const { lastInsertRowid } = project
      .prepare(
        'INSERT INTO graphs (name, created, hash, shape, origin, report) VALUES (:name, :created, :hash, :shape, :origin, :report)',
      )
      .run({ ...story, name, created: new Date().toISOString(), shape: JSON.stringify(shape) });
    const id = Number(lastInsertRowid);
    for (const [part, array] of arrays) writeArray(project, { kind: 'graph', id }, part, array);
    return id;
  });
}

function rowOf(project: Project, id: number): GraphRecord {
  const row = project.prepare<[number], GraphRecord>('SELECT * FROM graphs WHERE id = ?').get(id);
  if (!row) throw new Refusal('unknown-item', `${project.name} has no graph ${id}.`);
  return row;
}

function describe({ id, name, notes, created, ...row }: GraphRecord): GraphInfo {
  const { vertices, edges, arcs, hasCoordinates, geography } = JSON.parse(row.shape) as Shape;
  const origin = JSON.parse(row.origin) as Origin;
  const report = JSON.parse(row.report) as ImportReport;
  return {
    id,
    name,
    notes,
    created,
    vertices,
    edges,
    arcs,
    hasCoordinates,
    ...(geography && { isMap: true }),
    origin,
    report,
  };
}

export const graphInfo = (project: Project, id: number): GraphInfo => describe(rowOf(project, id));

export const graphHash = (project: Project, id: number): string => rowOf(project, id).hash;

export const listGraphs = (project: Project): GraphInfo[] =>
  project.prepare<[], GraphRecord>('SELECT * FROM graphs ORDER BY id').all().map(describe);

export function loadNetwork(project: Project, id: number): Network {
  return snapshot(project, () =>
    putTogether(JSON.parse(rowOf(project, id).shape) as Shape, (name) => {
      const array = readArray(project, { kind: 'graph', id }, name);
      if (!array)
        throw new Refusal(
          'project',
          `${project.name} is damaged: graph ${id} has lost its "${name}". Restore it from a copy.`,
        );
      return array;
    }),
  );
}

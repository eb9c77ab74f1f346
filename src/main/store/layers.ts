/** A map's layers and its base map in the project. Their positions are longitude and latitude. */

import type { Rings, LayerInfo, LayerFacts, BaseMap } from '../../shared/layers.ts';
import { Refusal } from '../../shared/problem.ts';
import type { NewStreet } from '../../shared/scenarios.ts';
import { deleteArray } from './arrays.ts';
import { type Project, versionOf, snapshot, save } from './database.ts';
import { readDocument, writeDocument } from './documents.ts';

const FIRST_FORMAT_WITH_LAYERS = 4;
const BASE_MAP = 'base map';

export interface LayerContent {
  readonly ids: readonly string[];
  /** Of each place in turn; a zone's is the point that it stands at. */
  readonly positions: readonly number[];
  /** Empty unless some place is a zone. */
  readonly outlines: readonly (Rings | null)[];
  /** `numbers` only where every cell is a number of 0 or more, or is empty. */
  readonly columns: readonly {
    readonly name: string;
    readonly texts: readonly string[];
    readonly numbers?: readonly (number | null)[];
  }[];
  readonly nameColumn: string | null;
  /** A layer of lines has these, and no places. */
  readonly streets: readonly NewStreet[];
}

export interface Layer extends LayerInfo {
  readonly content: LayerContent;
}

export function factsOf({ ids, outlines, columns, nameColumn, streets }: LayerContent): LayerFacts {
  return {
    holds: streets.length > 0 ? 'lines' : outlines.length > 0 ? 'zones' : 'points',
    count: ids.length,
    columns: columns.map(({ name, numbers }) => ({ name, isNumber: numbers !== undefined })),
    nameColumn,
  };
}

export function listLayers(project: Project): LayerInfo[] {
  if (versionOf(project) < FIRST_FORMAT_WITH_LAYERS) return [];
  return project
    .prepare<[], Pick<LayerInfo, 'id' | 'graph' | 'name' | 'notes'> & { shown: number; facts: string }>(
      'SELECT * FROM layers ORDER BY id',
    )
    .all()
    .map(({ shown, facts, ...row }) => ({ ...row, shown: shown === 1, ...(JSON.parse(facts) as LayerFacts) }));
}

/** `wanted` is its number or its name. */
export function loadLayer(project: Project, wanted: number | string): Layer {
  return snapshot(project, () => {
    const all = listLayers(project);
    const info = all.find(({ id, name }) => wanted === id || wanted === name);
    const content = info && (readDocument(project, info.graph, `layer ${info.id}`) as LayerContent | null);
    if (content) return { ...info, content };
    const known = all.map(({ name }) => `"${name}"`).join(', ') || 'none';
    throw new Refusal('unknown-item', `${project.name} has no layer "${wanted}". Its layers are: ${known}.`);
  });
}

/** A name that is taken gets a number after it. */
export function saveLayer(project: Project, graph: number, wanted: string, content: LayerContent): LayerInfo {
  return save(project, () => {
    const taken = new Set(listLayers(project).map(({ name }) => name));
    let name = wanted;
    for (let n = 2; taken.has(name); n++) name = `${wanted} ${n}`;
    const facts = factsOf(content);
    const insert = project.prepare('INSERT INTO layers (graph, name, facts) VALUES (?, ?, ?)');
    const id = Number(insert.run(graph, name, JSON.stringify(facts)).lastInsertRowid);
    writeDocument(project, graph, `layer ${id}`, content);
    return { id, graph, name, notes: '', shown: true, ...facts };
  });
}

export function showLayer(project: Project, id: number, shown: boolean): void {
  save(project, () => project.prepare('UPDATE layers SET shown = ? WHERE id = ?').run(Number(shown), id));
}

/** Call it inside `save`, before the layer's row goes. */
export function deleteLayerContent(project: Project, id: number): void {
  const layer = listLayers(project).find((known) => known.id === id);
  if (layer) deleteArray(project, { kind: 'graph', id: layer.graph }, `layer ${id}`);
}

export const loadBaseMap = (project: Project, graph: number): BaseMap | null =>
  readDocument(project, graph, BASE_MAP) as BaseMap | null;

export function saveBaseMap(project: Project, graph: number, map: BaseMap): void {
  save(project, () => writeDocument(project, graph, BASE_MAP, map));
}

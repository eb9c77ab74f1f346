/** The project as a whole: listing, renaming and deleting. */
import { basename } from 'node:path';
import { Refusal } from '../../shared/problem.ts';
import { PROJECT_EXTENSION, type Item, type ProjectContents } from '../../shared/projects.ts';
import { save, snapshot, type Project } from './database.ts';
import { listGraphs } from './graphs.ts';
import { listPaths } from './paths.ts';
import { isUnderWay, listRuns } from './runs.ts';
import { listScenarios } from './scenarios.ts';
import { listLayers, deleteLayerContent } from './layers.ts';

const TABLES = { graph: 'graphs', run: 'runs', path: 'paths', scenario: 'scenarios', layer: 'layers' } as const;

export const projectName = (file: string): string => basename(file, PROJECT_EXTENSION);

export function contentsOf(project: Project, brief = false): ProjectContents {
  return snapshot(project, () => ({
    file: project.name,
    name: projectName(project.name),
    graphs: listGraphs(project),
    runs: listRuns(project, brief),
    layers: listLayers(project),
    paths: listPaths(project),
    scenarios: listScenarios(project),
    view: project.prepare<[], { value: string }>(`SELECT value FROM state WHERE key = 'view'`).get()?.value ?? null,
  }));
}

export function rememberView(project: Project, view: string): void {
  project.prepare(`INSERT OR REPLACE INTO state VALUES ('view', ?)`).run(view);
}

export function editItem(project: Project, { kind, id }: Item, name?: string, notes?: string): void {
  if (kind === 'layer' && listLayers(project).some((layer) => layer.name === name && layer.id !== id))
    throw new Refusal('invalid-option', `Another layer is called "${name}". Choose another name.`);
  project
    .prepare(`UPDATE ${TABLES[kind]} SET name = coalesce(?, name), notes = coalesce(?, notes) WHERE id = ?`)
    .run(name ?? null, notes ?? null, id);
}

/** A graph takes its runs with it, and a run its paths. */
export function deleteItem(project: Project, { kind, id }: Item): void {
  save(project, () => {
    const busy = listRuns(project).find(
      (run) => isUnderWay(run.status) && ((kind === 'run' && run.id === id) || (kind === 'graph' && run.graph === id)),
    );
    if (busy) throw new Refusal('busy', `"${busy.name}" is still under way. Cancel it first.`);
    if (kind === 'layer') deleteLayerContent(project, id);
    project.prepare(`DELETE FROM ${TABLES[kind]} WHERE id = ?`).run(id);
  });
}

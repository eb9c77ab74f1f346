/** What menus, buttons and shortcuts do. */
import type { ChosenFile, MenuCommand } from '../../shared/bridge.ts';
import { PROJECT_EXTENSION, type Recipe, type GraphInfo } from '../../shared/projects.ts';
import type { RunInfo, RunSettings } from '../../shared/runs.ts';
import { bridge, call } from './engine.ts';
import { queue } from './queue.svelte.ts';
import { attempt, toasts } from './toasts.svelte.ts';
import { workbench } from './workbench.svelte.ts';
import { ProblemError } from '../../shared/problem.ts';

export async function openProject(file: string): Promise<void> {
  await call('project.open', { file });
  await workbench.refresh();
}

export async function createProject(name: string): Promise<void> {
  const file = await bridge().chooseOutput(name + PROJECT_EXTENSION, 'project');
  if (!file) return;
  await call('project.create', { out: file.path });
  await workbench.refresh();
}

/** Opens a project, offers points to the map that is open, or starts the import of anything else. */
export async function openFile(file: ChosenFile, asGraph = false): Promise<void> {
  if (file.name.endsWith(PROJECT_EXTENSION)) return openProject(file.path);
  const graph = workbench.graph(workbench.currentGraph ?? 0);
  workbench.dialog =
    !asGraph && graph?.isMap && (await holdsPoints(file, graph.id))
      ? { type: 'add-layer', file, graph }
      : { type: 'import', file };
}

/** Points with a fault in them count, so that the fault is told and they are not taken for a graph. */
async function holdsPoints({ path: file }: ChosenFile, graph: number): Promise<boolean> {
  try {
    return (await call('points.read', { file, graph, limit: 0 })) !== null;
  } catch (error) {
    if (error instanceof ProblemError && error.problem.option === 'pointsCrs') return true;
    const preview = await call('file.preview', { file, options: {} }).catch(() => null);
    return preview?.table?.columns.some((name) => /^lat(itude)?$/i.test(name)) ?? false;
  }
}

export function chooseLayer(graph: GraphInfo): void {
  attempt(async () => {
    const file = await bridge().chooseInput('graph');
    if (file) workbench.dialog = { type: 'add-layer', file, graph };
  });
}

export function chooseBaseMap({ id: graph }: GraphInfo): void {
  attempt(async () => {
    const file = await bridge().chooseInput('graph');
    if (!file) return;
    await call('map.addBase', { graph, file: file.path });
    workbench.generation++;
  });
}

export const fileName = (name: string, extension: string): string =>
  (name
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim()
    .slice(0, 80) || 'surepath') + extension;

/** Asks where, lets `write` fill that path, and hands the file over. */
export function exportFile(name: string, extension: string, write: (out: string) => Promise<unknown>): void {
  attempt(async () => {
    const file = await bridge().chooseOutput(fileName(name, extension), 'export');
    if (!file) return;
    await write(file.path);
    await bridge().deliver(file);
    toasts.show(`Saved ${file.name}`);
  });
}

export function addSample(recipe: Recipe): void {
  attempt(async () => workbench.reveal({ screen: 'graph', id: (await call('graph.generate', { recipe })).id }));
}

export async function startRun(graph: number, settings: RunSettings, target?: string): Promise<void> {
  const id = await call('run.start', { graph, settings, password: queue.passwordFor(settings.queue) });
  await workbench.refresh();
  // A run gives its points ids of its own.
  const point = settings.points?.find((known) => known.id === target);
  const stored = workbench
    .run(id)
    ?.settings.points?.find(
      ({ lon, lat, ...known }) =>
        lon === point?.lon && lat === point.lat && (known.name ?? known.id) === (point.name ?? point.id),
    );
  workbench.go({ screen: 'run', id, target: stored?.id ?? target });
}

export async function runAgain({ id: run, settings }: RunInfo, target?: string): Promise<void> {
  const id = await call('run.again', { run, password: queue.passwordFor(settings.queue) });
  await workbench.refresh();
  workbench.go({ screen: 'run', id, target });
}

export function cancelJob(job: number): void {
  attempt(() => call('job.cancel', { job }));
}

export const COMMANDS: Readonly<Record<MenuCommand, () => void>> = {
  'new-project'() {
    if (bridge().host === 'desktop') attempt(() => createProject('Untitled'));
    else workbench.dialog = { type: 'new-project' };
  },
  'open-project'() {
    attempt(async () => {
      const file = await bridge().chooseInput('project');
      if (file) await openProject(file.path);
    });
  },
  'save-copy'() {
    exportFile(`${workbench.project?.name ?? ''} copy`, PROJECT_EXTENSION, (out) => call('project.copy', { out }));
  },
  import() {
    attempt(async () => {
      const file = await bridge().chooseInput('graph');
      if (file) await openFile(file, true);
    });
  },
  'new-run'() {
    const id = workbench.currentGraph;
    workbench.go(id === undefined ? { screen: 'home' } : { screen: 'graph', id });
  },
  shortcuts() {
    workbench.dialog = { type: 'shortcuts' };
  },
};

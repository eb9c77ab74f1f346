/** The open project and what it holds. */
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { Refusal } from '../../../shared/problem.ts';
import { PROJECT_EXTENSION, type GraphInfo, type ProjectContents } from '../../../shared/projects.ts';
import { contentsOf, deleteItem, editItem, projectName, rememberView } from '../../store/contents.ts';
import { copyProject } from '../../store/copy.ts';
import { withProject, type Project } from '../../store/database.ts';
import { graphInfo, type Imported } from '../../store/graphs.ts';
import { isProjectFile } from '../../store/recognise.ts';
import type { Context } from '../../system/context.ts';
import { folders } from '../../system/folders.ts';
import { readPreference, writePreference } from '../../system/preferences.ts';
import { importFile } from '../graphs/open.ts';
import { generate, storeWithLayers } from '../graphs/samples.ts';
import type { Handlers, TaskName } from './tasks.ts';

const MOST_RECENT = 8;

const recentList = (): string => join(folders.config, 'recent.json');
const recentProjects = (): string[] => (readPreference(recentList(), z.array(z.string())) ?? []).filter(isProjectFile);

async function open(file: string, create = false): Promise<ProjectContents> {
  const contents = await withProject(file, contentsOf, create);
  writePreference(recentList(), [...new Set([file, ...recentProjects()])].slice(0, MOST_RECENT));
  return contents;
}

async function openLast(): Promise<ProjectContents> {
  for (const file of recentProjects()) {
    const contents = await open(file).catch(() => null);
    if (contents) return contents;
  }
  const file = join(folders.data, `First project${PROJECT_EXTENSION}`);
  mkdirSync(folders.data, { recursive: true });
  if (!isProjectFile(file))
    await withProject(file, (project) => storeWithLayers(project, generate({ shape: 'town' })), true);
  return open(file);
}

/** Changes the open project and tells the windows. */
export async function change<T>(context: Context, action: (project: Project) => Promise<T> | T): Promise<T> {
  const result = await withProject(context.project(), action);
  context.changed();
  return result;
}

function addGraph(context: Context, imported: Imported): Promise<GraphInfo> {
  context.progress('Saving');
  return change(context, (project) => graphInfo(project, storeWithLayers(project, imported)));
}

export const projectHandlers: Handlers<
  Extract<TaskName, `project.${string}` | `item.${string}`> | 'graph.import' | 'graph.generate'
> = {
  'project.open': ({ file }) => (file === undefined ? openLast() : open(file)),

  'project.create'({ out }) {
    if (isProjectFile(out))
      throw new Refusal('would-replace', `${out} is a project already. Open it, or choose another name.`);
    return open(out, true);
  },

  'project.contents': ({ brief }, context) => withProject(context.project(), (project) => contentsOf(project, brief)),

  'project.recent': () => recentProjects().map((path) => ({ path, name: projectName(path) })),

  async 'project.copy'({ out }, context) {
    context.progress('Copying');
    await withProject(context.project(), (project) => copyProject(project, out));
    return null;
  },

  async 'project.remember'({ view }, context) {
    await withProject(context.project(), (project) => rememberView(project, view));
    return null;
  },

  async 'item.edit'({ item, name, notes }, context) {
    await change(context, (project) => editItem(project, item, name, notes));
    return null;
  },

  async 'item.delete'({ item }, context) {
    await change(context, (project) => deleteItem(project, item));
    return null;
  },

  'graph.import': async ({ file, options }, context) => addGraph(context, await importFile(file, options, context)),

  'graph.generate'({ recipe }, context) {
    context.progress('Generating');
    return addGraph(context, generate(recipe));
  },
};

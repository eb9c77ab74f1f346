/** Copies a project. A kill at any point leaves the destination as it was, or as the whole copy. */
import { randomUUID } from 'node:crypto';
import { closeSync, existsSync, fsyncSync, openSync, realpathSync, renameSync, rmSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { Refusal } from '../../shared/problem.ts';
import { explained, openProject, requireUsable, save, type Project } from './database.ts';
import { MIGRATIONS } from './migrations.ts';
import { isProjectFile } from './recognise.ts';
import { disownRuns, isUnderWay, listRuns } from './runs.ts';
import { isSqliteError } from './sqlite.ts';
import { noteTemporary, checkpoint } from '../system/job.ts';

export function copyProject(project: Project, destination: string): void {
  const file = existsSync(destination) ? realpathSync(destination) : resolve(destination);
  const [from, to] = [project.name, file].map((name) => statSync(name, { throwIfNoEntry: false, bigint: true }));
  if (to && to.dev === from?.dev && to.ino === from.ino)
    throw new Refusal('would-replace', 'That is the open project itself. Choose another name for the copy.');
  if (to && !to.isFile())
    throw new Refusal('file-access', `Cannot write ${file}: it is not a plain file. Choose another name.`);
  if (!to || isProjectFile(file)) requireUsable(file, true);

  const draft = `${file}.${randomUUID().slice(0, 8)}.part`;
  noteTemporary(draft);
  try {
    writeDraft(project, draft);
    checkpoint();
    if (!isProjectFile(file) || !refilled(file, draft)) moveIntoPlace(draft, file);
  } catch (error) {
    throw explained(error, file);
  } finally {
    rmSync(draft, { force: true });
  }
}

function writeDraft(project: Project, draft: string): void {
  try {
    project.prepare('VACUUM INTO ?').run(draft);
  } catch (error) {
    throw isDamage(error) ? explained(error, project.name) : error;
  }
  const copy = openProject(draft);
  try {
    disownRuns(copy);
  } finally {
    copy.close();
  }
}

const isDamage = (error: unknown): boolean => isSqliteError(error) && /CORRUPT|NOTADB/.test(error.code);

const quotedTables = (project: Project, schema: 'main' | 'draft' = 'main'): string[] =>
  project
    .prepare<[], string>(
      `SELECT format('"%w"', name) FROM ${schema}.sqlite_schema WHERE type = 'table' AND name NOT GLOB 'sqlite_*'`,
    )
    .pluck()
    .all();

/**
 * Replaces what a project holds in one transaction, so that its journal and the locks of other programs
 * are honoured, as they would not be by a rename. False if it is too damaged for that.
 */
function refilled(file: string, draft: string): boolean {
  let target: Project | undefined;
  try {
    const project = (target = openProject(file));
    if (project.pragma('quick_check(1)', { simple: true }) !== 'ok') return false;
    project.pragma('foreign_keys = OFF');
    project.prepare('ATTACH ? AS draft').run(draft);
    save(project, () => {
      const busy = listRuns(project).find(({ status }) => isUnderWay(status));
      if (busy)
        throw new Refusal('busy', `"${busy.name}" is under way in ${file}. Cancel it first, or choose another name.`);
      for (const table of quotedTables(project)) project.exec(`DROP TABLE main.${table}`);
      for (const migration of MIGRATIONS) project.exec(migration);
      for (const table of [...quotedTables(project, 'draft'), 'sqlite_sequence'])
        project.exec(`DELETE FROM main.${table}; INSERT INTO main.${table} SELECT * FROM draft.${table}`);
    });
    return true;
  } catch (error) {
    if (isDamage(error)) return false;
    throw error;
  } finally {
    target?.close();
  }
}

/** SQLite takes whatever has these names for the unfinished saves of `file`, and plays them into it. */
export const journalsOf = (file: string): string[] => ['journal', 'wal', 'shm'].map((ending) => `${file}-${ending}`);

function moveIntoPlace(draft: string, file: string): void {
  for (const journal of journalsOf(file)) rmSync(journal, { force: true });
  syncFolder(dirname(file));
  renameSync(draft, file);
  syncFolder(dirname(file));
}

function syncFolder(folder: string): void {
  let descriptor: number | undefined;
  try {
    fsyncSync((descriptor = openSync(folder, 'r')));
  } catch {
    // Windows and some network disks cannot sync a folder.
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/**
 * Opens a project file. It uses SQLite's rollback journal, not WAL, so that a project at rest is one
 * file and opens from a read-only folder. Every save is one transaction.
 */
import type { Database } from 'better-sqlite3';
import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { Refusal } from '../../shared/problem.ts';
import { AT_FIRST_SAVE, MIGRATIONS } from './migrations.ts';
import { APPLICATION_ID, formatOf } from './recognise.ts';
import { isSqliteError, sqlite } from './sqlite.ts';

export type Project = Database;

/** Judges a file before it is opened as a project, because SQLite may write to a file that it merely opens. */
export function requireUsable(file: string, create: boolean, known = MIGRATIONS.length): void {
  if (!existsSync(file)) {
    if (!create) throw new Refusal('project', `There is no project at ${file}. Check the path.`);
    if (!existsSync(dirname(file))) throw new Refusal('project', `Cannot create ${file}: its folder does not exist.`);
    accessSync(dirname(file), constants.W_OK);
    return;
  }
  accessSync(file, constants.R_OK);
  const stats = statSync(file);
  if (create && stats.isFile() && stats.size === 0) return;
  const version = formatOf(file);
  if (version === null)
    throw new Refusal('project', `${file} is not a Surepath project, and was left as it is. Choose another file.`);
  if (version > known) {
    throw new Refusal(
      'project',
      `${file} was saved by a newer Surepath (format ${version}; this one reads up to ${known}), and was left as it is. Update Surepath to open it.`,
    );
  }
}

export function openProject(file: string, { create = false, migrations = MIGRATIONS } = {}): Project {
  requireUsable(file, create, migrations.length);
  const name = file.startsWith('file:') ? resolve(file) : file;
  const project = new (sqlite())(name, { timeout: 60_000, fileMustExist: !create });
  try {
    // EXTRA also syncs the journal's removal, which is the commit. Without fullfsync, macOS leaves writes in the drive's cache.
    project.exec('PRAGMA fullfsync = ON; PRAGMA synchronous = EXTRA');
    project.exec('PRAGMA foreign_keys = ON; PRAGMA trusted_schema = OFF');
    const isNew = versionOf(project) === 0;
    // The id goes in with the first write, or a file whose creation was cut short would pass for foreign.
    if (isNew) {
      project.exec(`PRAGMA page_size = 16384; PRAGMA application_id = ${APPLICATION_ID}`);
      project.exec('PRAGMA auto_vacuum = FULL; VACUUM');
    }
    const isDue = (): boolean =>
      migrations
        .slice(versionOf(project))
        .some((migration) => isNew || (migration !== '' && !migration.startsWith(AT_FIRST_SAVE)));
    while (isDue()) project.transaction(() => migrateOnce(project, migrations)).immediate();
    return project;
  } catch (error) {
    project.close();
    throw error;
  }
}

export const versionOf = (project: Project): number => project.pragma('user_version', { simple: true }) as number;

/** False if nothing is left to do, as when another process migrated while this one waited for the lock. */
function migrateOnce(project: Project, migrations: readonly string[]): boolean {
  const version = versionOf(project);
  if (version >= migrations.length) return false;
  project.exec(migrations[version]);
  project.exec(`PRAGMA user_version = ${version + 1}`);
  return true;
}

/** All of `writes` is saved, or none of it. An older project that was only read so far is upgraded with them. */
export function save<T>(project: Project, writes: () => T): T {
  const upgradeAndWrite = project.transaction(() => {
    while (migrateOnce(project, MIGRATIONS));
    return writes();
  });
  return upgradeAndWrite.immediate();
}

/** All of `reads` sees one state of the project, whatever other programs save meanwhile. */
export const snapshot = <T>(project: Project, reads: () => T): T => project.transaction(reads)();

export function withProject<T>(file: string, use: (project: Project) => Promise<T> | T, create = false): Promise<T> {
  return withLazyProject(file, (open) => use(open()), create);
}

/** Opens the project only when `open` is first called, so that work which is refused creates no file. */
export async function withLazyProject<T>(
  file: string,
  use: (open: () => Project) => Promise<T> | T,
  create = false,
): Promise<T> {
  let project: Project | undefined;
  try {
    return await use(() => (project ??= openProject(file, { create })));
  } catch (error) {
    throw explained(error, file);
  } finally {
    project?.close();
  }
}

const CAUSES: readonly (readonly [RegExp, string])[] = [
  [/FULL/, 'the disk is full. All that was saved before is safe; free some space and try again'],
  [/IOERR/, 'the disk is full or failed. All that was saved before is safe; check the disk and try again'],
  [/READONLY|CANTOPEN|PERM/, 'it cannot be written. Check its permissions, or work on a copy'],
  [/BUSY|LOCKED/, 'another program keeps it locked. Close that program and try again'],
  [/CORRUPT|NOTADB/, 'it is damaged. Restore it from a copy'],
];

export function explained(error: unknown, file: string): unknown {
  const cause = isSqliteError(error) && CAUSES.find(([code]) => code.test(error.code));
  return cause ? new Refusal('project', `Cannot use the project ${file}: ${cause[1]}.`) : error;
}

/**
 * Tells a project from any other file, without writing to it and without opening it outside SQLite.
 * On POSIX, closing any descriptor of a file drops every lock that the process has on it, so one plain
 * read would let other programs undo a save that another thread is making.
 */
import type { Database } from 'better-sqlite3';
import { execFileSync } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { Refusal } from '../../shared/problem.ts';
import { isSqliteError, sqlite } from './sqlite.ts';

/** "SurP" */
export const APPLICATION_ID = 0x53757250;

// better-sqlite3 reads this once, when the first database is opened.
process.env.SQLITE_USE_URI = '1';

/** An immutable database takes no lock, plays back no journal, and gets no files made beside it. */
export function openImmutable(file: string): Database {
  const { host, pathname } = pathToFileURL(file);
  return new (sqlite())(`file://${host && `//${host}`}${pathname}?immutable=1`, { readonly: true });
}

function askSqlite(file: string): number | null {
  const database = openImmutable(file);
  try {
    // In mid-save the header may count pages that the file lacks, which SQLite overlooks only in this mode.
    database.unsafeMode().pragma('writable_schema = ON');
    const read = (field: string): number => database.pragma(field, { simple: true }) as number;
    return read('application_id') === APPLICATION_ID ? read('user_version') : null;
  } finally {
    database.close();
  }
}

/** Slower, but as safe: the descriptor belongs to another process. */
function askAnotherProcess(file: string): number | null {
  const print = 'fs.createReadStream(process.argv[1], { end: 99 }).pipe(process.stdout)';
  const header = execFileSync(process.execPath, ['-e', print, '--', file], { windowsHide: true });
  const isSqlite = header.length === 100 && header.toString('latin1', 0, 16) === 'SQLite format 3\0';
  return isSqlite && header.readUInt32BE(68) === APPLICATION_ID ? header.readUInt32BE(60) : null;
}

/** The version of a project's format, or null for anything that is not a readable project. */
export function formatOf(file: string): number | null {
  try {
    accessSync(file, constants.R_OK);
    if (!statSync(file).isFile()) return null;
  } catch {
    return null;
  }
  try {
    return askSqlite(file);
  } catch (error) {
    if (!isSqliteError(error)) throw error;
    // SQLite takes no URIs in a program that opened a database before it loaded this module.
    return error.code === 'SQLITE_NOTADB' ? null : askAnotherProcess(file);
  }
}

export const isProjectFile = (file: string): boolean => formatOf(file) !== null;

/** Call it before writing any file by other means than SQLite. */
export function requireNoProjectAt(...files: readonly string[]): void {
  const project = files.find(isProjectFile);
  if (project)
    throw new Refusal('would-replace', `${project} is a Surepath project, and was left as it is. Choose another name.`);
}

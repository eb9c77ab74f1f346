/** The wording that the readers share, so that every refusal names its place in the same way. */
import { basename } from 'node:path';
import { Refusal, type Choice } from '../../../../shared/problem.ts';
import { number } from '../../../../shared/words.ts';
import { option } from '../../../system/job.ts';

/** How a member of an archive or a sheet of a workbook is named in place of a path. */
export const partOf = (file: string, part: string): string => `${file}:${part.replace(/[\p{Cc}/\\]/gu, '\ufffd')}`;

export function lineWord(file: string): string {
  if (/\.(shp|gpkg|km[lz]|gpx|topojson)(\.gz)?$/i.test(file)) return 'feature';
  return /\.(xls[xm]|parquet|pq)(\.gz)?(:|$)/i.test(file) ? 'row' : 'line';
}

/** A fault in a file. Layers that see only bytes leave the line out, and the layer that counts lines adds it. */
export class BadFile extends Refusal {
  readonly file: string;
  readonly line: number | null;
  readonly reason: string;

  /** `remedy` is the option that would mend it, with its candidates if the file reads well in several ways. */
  constructor(file: string, line: number | null, reason: string, remedy?: Choice | string) {
    const [choice, option] = typeof remedy === 'string' ? [undefined, remedy] : [remedy];
    const message = `${basename(file)}${line ? `, ${lineWord(file)} ${line}` : ''}: ${reason}`;
    super(choice ? 'ambiguous-file' : 'bad-file', message, {
      file,
      ...(line && { line }),
      ...(choice && { choice }),
      ...(option && { option }),
    });
    this.file = file;
    this.line = line;
    this.reason = reason;
  }
}

/** Asks which layer, sheet or member of a file is meant. */
export class ChoiceOfPart extends BadFile {
  readonly question: string;

  constructor(file: string, question: string, candidates: readonly string[]) {
    super(file, null, `${question}. Give ${option('part')} as one of ${listOf(candidates)}.`, {
      option: 'part',
      candidates,
    });
    this.question = question;
  }
}

export function atLine(error: unknown, line: number): unknown {
  if (!(error instanceof BadFile) || error.line !== null) return error;
  return new BadFile(error.file, line, error.reason, error.problem.choice);
}

const SYSTEM_CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder. Check the path.',
  ENOTDIR: 'there is no such folder. Check the path.',
  EISDIR: 'this is a folder. Name a file.',
  EACCES: 'permission is denied.',
  EPERM: 'permission is denied.',
  EBUSY: 'another program holds the file. Close it there first.',
  ENOSPC: 'the disk is full.',
  EROFS: 'the disk is read-only.',
};

/** An error from the operating system as a refusal with the whole path; any other error as it is. */
export function fromSystem(file: string, error: unknown): unknown {
  if (!(error instanceof Error) || !('syscall' in error) || !('code' in error)) return error;
  return new Refusal('file-access', `${file}: ${SYSTEM_CAUSES[String(error.code)] ?? error.message}`, { file });
}

/** Text from a file, made short and safe to print on a terminal. */
export function quote(text: string): string {
  const short = text.length > 40 ? `${text.slice(0, 40)}…` : text;
  return `"${short.replace(/\p{Cc}/gu, '\ufffd')}"`;
}

export function listOf(names: readonly string[]): string {
  const shown = names.slice(0, 12).map(quote).join(', ');
  return names.length > 12 ? `${shown} and ${names.length - 12} more` : shown;
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${number(count)} ${count === 1 ? one : many}`;
}

/** An attribute that is written under another name. */
export type Renaming = readonly [from: string, to: string];

export function renamingWarnings(renamed: readonly Renaming[]): string[] {
  const changes = renamed.map(([from, to]) => `${quote(from)} is written as ${quote(to)}`);
  return changes.length > 0 ? [`So that no field is taken for another, ${changes.join(', ')}.`] : [];
}

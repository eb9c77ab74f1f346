/** What a reader learns about a file besides its edges. A preview shows it even when reading stops early. */
import { basename } from 'node:path';
import type { ImportPreview } from '../../../../shared/imports.ts';
import type { Choice } from '../../../../shared/problem.ts';
import { BadFile, counted, lineWord } from '../basics/messages.ts';
import type { OnEncoding } from '../source/text.ts';
import { Reducer } from './findings.ts';
import { option } from '../../../system/job.ts';

type Reading = ImportPreview['reading'];

export class Notes {
  readonly reading: { -readonly [Key in keyof Reading]: Reading[Key] } = {};
  table: ImportPreview['table'] = null;
  hasLines?: true;
  readonly skipped = new Reducer();
  private firstSkipped = '';
  private readonly warnings = new Set<string>();
  private readonly file: string;
  private readonly skipBadRows: boolean;

  constructor(file: string, skipBadRows: boolean) {
    this.file = file;
    this.skipBadRows = skipBadRows;
  }

  warn(sentence: string): void {
    this.warnings.add(sentence);
  }

  /** Refuses the file, or counts the row if the user chose to skip bad ones. `cause` has no full stop. */
  badRow(line: number, cause: string, { file = this.file, choice }: { file?: string; choice?: Choice } = {}): void {
    if (!this.skipBadRows) {
      throw new BadFile(
        file,
        line,
        `${cause}. Correct it, or give ${option('skipBadRows', true)} to leave such rows out.`,
        choice,
      );
    }
    this.firstSkipped ||= `${basename(file)}, ${lineWord(file)} ${line}: ${cause}`;
    this.skipped.add(line);
  }

  readonly onEncoding: OnEncoding = (encoding, guessed, file) => {
    if (file === this.file) this.reading.encoding = encoding;
    if (!guessed) return;
    this.warn(
      `${basename(file)} is not UTF-8 and was read as ${encoding}. If names look wrong, give ${option('encoding')}.`,
    );
  };

  allWarnings(): string[] {
    const { count } = this.skipped;
    const skipped = `${counted(count, 'bad row was', 'bad rows were')} left out. The first is ${this.firstSkipped}.`;
    return count > 0 ? [...this.warnings, skipped] : [...this.warnings];
  }
}

/**
 * The request that is being carried out: who asked, whether it has been cancelled, and its files. Every reader and
 * writer reports its files here, so that no output can replace an input, whichever of the two is named first and
 * under whatever name or link.
 */
import { AsyncLocalStorage } from 'node:async_hooks';
import { realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { Refusal } from '../../shared/problem.ts';
import { type FrontEnd, type OptionValue, optionInWords } from '../../shared/option-words.ts';
import { splitPart } from './file-part.ts';

export interface JobHost {
  readonly frontEnd: FrontEnd;
  /** Throws if the job has been cancelled. */
  checkpoint(): void;
  /** Told of each temporary file, which must be removed if the job is cut off before it can do that itself. */
  onTemporary(file: string): void;
}

/** The same for every name of one file. A file that does not exist yet is known by its real folder and its name. */
function identityOf(file: string): string {
  try {
    const stats = statSync(file, { bigint: true, throwIfNoEntry: false });
    // Some network disks give every file the number 0.
    if (stats) return stats.ino === 0n ? realpathSync.native(file) : `${stats.dev}:${stats.ino}`;
    return join(realpathSync.native(dirname(file)), basename(file));
  } catch {
    // Whoever opens the file will say what is wrong with its name.
    return resolve(file);
  }
}

const jobs = new AsyncLocalStorage<{ host: JobHost; inputs: Set<string>; outputs: Map<string, string> }>();

export const asJob = <T>(host: JobHost, action: () => T): T =>
  jobs.run({ host, inputs: new Set(), outputs: new Map() }, action);

const wouldReplace = (output: string): Refusal =>
  new Refusal(
    'would-replace',
    `Writing ${output} would replace a file that the result is made from. Choose another name.`,
    { file: output },
  );

/** Refuses if the job writes one of these files. */
export function noteInputs(files: Iterable<string>): void {
  const job = jobs.getStore();
  for (const file of job ? files : []) {
    const identity = identityOf(splitPart(file).file);
    // Noted first, so that the writer is refused too if a reader makes light of a companion that it cannot open.
    job?.inputs.add(identity);
    const output = job?.outputs.get(identity);
    if (output !== undefined) throw wouldReplace(output);
  }
}

/** Where an output grows if it can be resumed. */
export const partialOf = (file: string): string => `${file}.part`;

/** Refuses if the job reads this file, or the partial file that it may be written through. */
export function noteOutput(output: string): void {
  const job = jobs.getStore();
  for (const file of job ? [output, partialOf(output)] : []) {
    const identity = identityOf(file);
    if (job?.inputs.has(identity)) throw wouldReplace(file);
    job?.outputs.set(identity, file);
  }
}

export const noteTemporary = (file: string): void => jobs.getStore()?.host.onTemporary(file);

export const frontEnd = (): FrontEnd => jobs.getStore()?.host.frontEnd ?? 'command';

/** An option, perhaps with a value, in the words of the front end that asked.  */
export const option = (name: string, value?: OptionValue): string => optionInWords(frontEnd(), name, value);

export const checkpoint = (): void => jobs.getStore()?.host.checkpoint();

/** The same items, with a checkpoint before each. */
export function* cancellable<T>(items: Iterable<T>): Generator<T> {
  const host = jobs.getStore()?.host;
  for (const item of items) {
    host?.checkpoint();
    yield item;
  }
}

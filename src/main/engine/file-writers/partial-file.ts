/** An output file that grows under a ".part" name, and takes its own name only when it is whole. */
import { closeSync, existsSync, fsyncSync, ftruncateSync, openSync, rmSync, statSync, writeSync } from 'node:fs';
import { dirname } from 'node:path';
import { Refusal } from '../../../shared/problem.ts';
import { requireNoProjectAt } from '../../store/recognise.ts';
import { moveIntoPlace } from '../../formats/toolkit/source/replace.ts';
import { requireLayersFit } from '../../formats/write.ts';
import { noteOutput, partialOf, noteTemporary } from '../../system/job.ts';
import { notWritten } from '../../system/problems.ts';

const BUFFER_BYTES = 1 << 20;

/** Refuses a name that no output may take. It is asked before the work too, so that none is wasted. */
export function requireWritable(file: string): void {
  noteOutput(file);
  if (!existsSync(dirname(file))) throw new Refusal('file-access', `Cannot write ${file}: its folder does not exist.`);
  if (statSync(file, { throwIfNoEntry: false })?.isFile() === false) {
    throw new Refusal('file-access', `Cannot write ${file}: it is not a plain file. Choose another name.`);
  }
  requireNoProjectAt(file, partialOf(file));
  requireLayersFit(file);
}

export class PartialFile {
  readonly partial: string;
  readonly file: string;
  private readonly buffer = Buffer.allocUnsafe(BUFFER_BYTES);
  private descriptor: number | null;
  private buffered = 0;
  private written: number;

  /** With `keep`, the file can be resumed, and goes on after that many bytes of an earlier attempt. */
  constructor(file: string, keep?: number) {
    this.file = file;
    this.partial = partialOf(file);
    this.written = keep ?? 0;
    requireWritable(file);
    if (this.written > (statSync(this.partial, { throwIfNoEntry: false })?.size ?? 0)) {
      throw new Refusal(
        'file-access',
        `The unfinished output ${this.partial} is missing or cut short. Put it back, or start the run again.`,
      );
    }
    if (keep === undefined) noteTemporary(this.partial);
    this.descriptor = this.named(() => {
      // A link of that name must not be written through.
      if (!keep) rmSync(this.partial, { force: true });
      return openSync(this.partial, keep ? 'r+' : 'w');
    });
    ftruncateSync(this.descriptor, this.written);
  }

  get size(): number {
    return this.written + this.buffered;
  }

  write(data: string | Uint8Array): void {
    const most = typeof data === 'string' ? 3 * data.length : data.length;
    if (this.buffered + most > BUFFER_BYTES) this.drain();
    if (most > BUFFER_BYTES) this.writeThrough(typeof data === 'string' ? Buffer.from(data) : data);
    else if (typeof data === 'string') this.buffered += this.buffer.write(data, this.buffered);
    else {
      this.buffer.set(data, this.buffered);
      this.buffered += data.length;
    }
  }

  /** Puts all that was written on the disk, and returns its size. */
  sync(): number {
    this.drain();
    this.named(() => this.descriptor !== null && fsyncSync(this.descriptor));
    return this.written;
  }

  finish(): void {
    this.sync();
    this.close();
    moveIntoPlace(this.partial, this.file);
  }

  /** Leaves the partial file for a later attempt. */
  close(): void {
    if (this.descriptor !== null) closeSync(this.descriptor);
    this.descriptor = null;
  }

  discard(): void {
    this.close();
    rmSync(this.partial, { force: true });
  }

  private drain(): void {
    this.writeThrough(this.buffer.subarray(0, this.buffered));
    this.buffered = 0;
  }

  private writeThrough(bytes: Uint8Array): void {
    const { descriptor } = this;
    for (let at = 0; at < bytes.length && descriptor !== null;)
      at += this.named(() => writeSync(descriptor, bytes, at, bytes.length - at, this.written + at));
    // Counted only when all is written, so that a write which failed halfway is made again at the same place.
    this.written += bytes.length;
  }

  /** The system's errors about a descriptor name no file. */
  private named<T>(action: () => T): T {
    try {
      return action();
    } catch (error) {
      throw notWritten(this.file, error);
    }
  }
}

/** Leaves no partial file behind, whether or not `fill` gets to finish it. */
export async function writeWhole<T>(file: string, fill: (out: PartialFile) => Promise<T> | T): Promise<T> {
  const out = new PartialFile(file);
  try {
    return await fill(out);
  } finally {
    out.discard();
  }
}

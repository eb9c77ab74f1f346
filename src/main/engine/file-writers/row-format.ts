/** What a format for streamed distances is: one descriptor, listed in `rows.ts`. */
import type { Setup } from '../setup/setup.ts';
import type { RowCells } from './cells.ts';
import { PartialFile } from './partial-file.ts';

export interface RowWriter {
  /** `position` counts sources from 0. A writer keeps no other state, so a run can resume at any row. */
  write(position: number, cells: RowCells): void;
  /** Gives the file its final form and name, and any warnings about it. */
  finish(progress: (fraction: number) => void): Promise<string[]> | string[];
}

export interface RowFormat {
  readonly extension: string;
  /** For estimates. */
  bytesPerCell(setup: Setup): number;
  readonly nanosecondsPerCell: number;
  open(setup: Setup, out: PartialFile): RowWriter;
}

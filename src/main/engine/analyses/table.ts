import { writeWhole } from '../outputs/partial-file.ts';
import { writeLines } from '../outputs/text-rows.ts';

/** A CSV file with a line for each of `count` rows. */
export const writeTable = (file: string, header: string, count: number, row: (i: number) => string): Promise<void> =>
  writeWhole(file, (out) => {
    out.write(`${header}\n`);
    writeLines(out, count, (i) => `${row(i)}\n`);
    out.finish();
  });

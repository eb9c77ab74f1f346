import type { Network } from '../../../kernels/graph/network.ts';
import { UNWEIGHTED } from '../../../shared/imports.ts';
import { findColumn, writeNetwork } from '../../formats/index.ts';
import { writeWhole } from '../outputs/partial-file.ts';
import { writeLines } from '../outputs/text-rows.ts';
import type { Question } from '../runs/question.ts';

/** A CSV file with a line for each of `count` rows. */
export const writeTable = (file: string, header: string, count: number, row: (i: number) => string): Promise<void> =>
  writeWhole(file, (out) => {
    out.write(`${header}\n`);
    writeLines(out, count, (i) => `${row(i)}\n`);
    out.finish();
  });

/** A graph file, with the question's weight as its own. */
export const writeGraph = ({ weight }: Question, network: Network, out: string): Promise<void> =>
  writeNetwork(network, findColumn(network, weight ?? UNWEIGHTED), out);

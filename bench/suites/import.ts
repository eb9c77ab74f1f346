/** Reading: against GAP, at ten times the size, from a project, and with more text ids than a Map holds. */
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { writeWhole } from '../../src/main/engine/file-writers/partial-file.ts';
import { writeLines } from '../../src/main/engine/file-writers/text-rows.ts';
import type { Conversion } from '../../src/shared/contract.ts';
import {
  figure,
  median,
  printTable,
  ratio,
  requireAgreement,
  surepath,
  type Bench,
  type Measured,
} from '../support/bench.ts';
import { graphsOf } from '../support/graphs.ts';
import { hasGap, runGap } from '../rivals/gap.ts';

const TEXT_IDS = 2 ** 24 + 1000;

function read(times: number, ...args: string[]): Measured<Conversion> {
  const runs = Array.from({ length: times }, () => surepath<Conversion>('import', ...args));
  return runs.sort((a, b) => a.importMs - b.importMs)[times >> 1];
}

export async function importing(bench: Bench): Promise<void> {
  const [random] = graphsOf({ ...bench, only: undefined }, 'random');
  const base = read(3, random.file);
  const rows: Record<string, string>[] = [];
  const add = (name: string, ms: number, run?: Measured<Conversion>): number =>
    rows.push({
      Reading: name,
      ms: figure(ms),
      'Against the first': ratio(ms, base.importMs),
      'Peak bytes an arc': figure(run && run.peakMemoryBytes / run.graph.arcs),
    });

  add('random.gr, 10M arcs', base.importMs, base);
  if (hasGap(bench)) {
    const tuning = { delta: 16, threads: 2 };
    add('the same in GAP, read and built', median([1, 2, 3].map(() => runGap(random, tuning, 1).readAndBuildMs)));
  }
  const project = join(bench.graphs, 'import.surepath');
  rmSync(project, { force: true });
  const stored = read(1, random.file, '--project', project);
  add('the whole command, with saving to a project', stored.wallMs, stored);
  const reopened = read(3, project);
  add('reopened from that project', reopened.importMs, reopened);
  rmSync(project);

  for (const huge of graphsOf(bench, 'huge')) {
    const run = read(1, huge.file);
    add('ten times the size, 100M arcs', run.importMs, run);
  }

  const table = join(bench.graphs, 'text-ids.csv');
  await writeWhole(table, (out) => {
    out.write('source,target\n');
    writeLines(out, TEXT_IDS - 1, (i) => `v${i},v${i + 1}\n`);
    out.finish();
  });
  const named = read(1, table);
  requireAgreement('The table', named.graph, { vertices: TEXT_IDS });
  add(`a CSV chain of ${figure(TEXT_IDS)} text ids`, named.importMs, named);
  rmSync(table);
  printTable('Import', rows);
}

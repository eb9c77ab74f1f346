/** What demanding little files cost, and how soon each phase of a command stops after Ctrl-C. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import * as demanding from '../../test/main/formats/support/demanding.ts';
import { figure, LAUNCHER, megabytes, printTable, surepath, type Bench } from '../support/bench.ts';

/** How many moments of each command are tried. */
const MOMENTS = 8;
const REPORT_PEAK = 'process.on("exit", () => console.error("peak", process.resourceUsage().maxRSS));';

const FILES: Readonly<Record<string, () => string | Buffer>> = {
  'groups.dot': () => `digraph { {${demanding.dotGroup('a', 2000)}} -> {${demanding.dotGroup('b', 2000)}} }`,
  'long-restriction.osm': () => demanding.longRestriction(8000),
  'busy-junction.osm': () => demanding.busyJunction(3000, 'only_straight_on'),
  'driveways.geojson': () => demanding.driveways(20_000),
  'identical.geojson': () => demanding.identicalLines(15_000),
  'overlapping.geojson': () => demanding.overlappingLines(15_000),
  'too-many.csv.gz': () => demanding.pastFeatureLimit('wkt\n', '"LINESTRING (# 0, # 1)"\n', ''),
  'too-many.geojson.gz': () =>
    demanding.pastFeatureLimit(
      '{"type":"FeatureCollection","features":[',
      '{"type":"Feature","geometry":{"type":"LineString","coordinates":[[#,0],[#,1]]}},',
      '{}]}',
    ),
};

/** With `interruptAt`, `ms` counts from the signal. */
async function run(
  folder: string,
  args: readonly string[],
  interruptAt?: number,
): Promise<{ ms: number; code: number | null; peak: number }> {
  const preload = pathToFileURL(join(folder, 'peak.mjs')).href;
  const child = spawn(process.execPath, ['--import', preload, LAUNCHER, ...args], {
    cwd: folder,
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  let [started, errors] = [performance.now(), ''];
  child.stderr.on('data', (chunk) => (errors += String(chunk)));
  const closed = once(child, 'close');
  if (interruptAt !== undefined) {
    await Promise.race([closed, setTimeout(interruptAt)]);
    started = performance.now();
    child.kill('SIGINT');
  }
  await closed;
  return {
    ms: performance.now() - started,
    code: child.exitCode,
    peak: 1024 * Number(/.*peak (\d+)/s.exec(errors)?.[1]),
  };
}

export async function limits(bench: Bench): Promise<void> {
  const folder = join(bench.graphs, 'limits');
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'peak.mjs'), REPORT_PEAK);
  const costs: Record<string, string>[] = [];
  for (const [name, make] of Object.entries(FILES)) {
    writeFileSync(join(folder, name), make());
    const { ms, code, peak } = await run(folder, ['import', name]);
    costs.push({
      File: name,
      Outcome: code === 0 ? 'read' : `exit ${code}`,
      ms: figure(ms),
      'Peak MB': megabytes(peak),
    });
  }
  printTable('Demanding files', costs);

  if (!existsSync(bench.porto)) return console.error(`There is no ${bench.porto}. Name it with --porto.`);
  surepath('import', bench.porto, '--profile', 'foot', '--project', join(folder, 'porto.surepath'));
  surepath('generate', 'random', '--vertices', 1e6, '--out', join(folder, 'random.gr'));
  writeFileSync(
    join(folder, 'slow.dot'),
    `digraph { {${demanding.dotGroup('a', 500)}} -> {${demanding.dotGroup('b', 500)}} }`,
  );
  const bands = Array.from({ length: 30 }, (_, i) => 60 * (i + 1)).join(' ');
  const stops: Record<string, string>[] = [];
  for (const line of [
    'generate rmat --vertices 1000000 --project out.surepath',
    'import slow.dot',
    'import random.gr --out out.graphml.gz',
    'run random.gr --sources 4 --out out.parquet --project out.surepath',
    'run porto.surepath --sources 8 --kernel phast --out out.gpkg',
    'nearest porto.surepath --sources 50 --out out.geojson',
    'centrality porto.surepath --measure betweenness --sources 300 --out out.gpkg',
    `isochrones porto.surepath --sources 4 --out out.geojson --bands ${bands}`,
  ]) {
    const times: number[] = [];
    for (let moment = 0; moment <= MOMENTS; moment++) {
      for (const name of readdirSync(folder)) if (name.startsWith('out.')) rmSync(join(folder, name));
      times.push((await run(folder, line.split(' '), moment ? (times[0] * moment) / (MOMENTS + 1) : undefined)).ms);
      const litter = readdirSync(folder).find((name) => name.endsWith('.tmp'));
      if (litter) throw new Error(`${line} left ${litter} behind.`);
    }
    stops.push({
      Command: line.replace(bands, '60 ... 1800'),
      Whole: figure(times[0]),
      'Slowest stop': figure(Math.max(...times.slice(1))),
    });
  }
  printTable('Ctrl-C: milliseconds', stops);
  rmSync(folder, { recursive: true });
}

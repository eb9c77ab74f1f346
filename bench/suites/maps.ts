/** Porto's streets for cars: the import against RoutingKit's, at 30 times the size, and a route between two points. */
import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { vertexOf } from '../../src/kernels/network/network.ts';
import { Engine } from '../../src/main/engine/engine.ts';
import { withProject } from '../../src/main/store/database.ts';
import { loadNetwork } from '../../src/main/store/graphs.ts';
import type { Conversion } from '../../src/shared/contract.ts';
import { routingKitImportMs } from '../rivals/routingkit.ts';
import { figure, median, megabytes, printTable, ratio, surepath, type Bench } from '../support/bench.ts';
import { writeTiled } from '../support/tiled-map.ts';

const TILES = 30;
/** A junction in the city's main part. */
const HUB = 411842396;
const ROUTES = 21;

/** From near the hub to near vertices all over the map, as when an end is dragged. The first is not timed. */
async function timeRoutes(project: string): Promise<number[]> {
  const network = await withProject(project, (opened) => loadNetwork(opened, 1));
  const near = (v: number): string =>
    `geo:${(network.coordinates?.[2 * v + 1] ?? 0) + 1e-4},${network.coordinates?.[2 * v]}`;
  const from = near(vertexOf(network, String(HUB)));
  const engine = new Engine(() => {});
  const times: number[] = [];
  try {
    await engine.request('project.open', { file: project });
    for (let i = 0; i <= ROUTES; i++) {
      const to = near(Math.floor(((i + 0.5) * network.vertices) / (ROUTES + 1)));
      const started = performance.now();
      await engine.request('graph.route', { graph: 1, from, to });
      times.push(performance.now() - started);
    }
  } finally {
    await engine.close();
  }
  return times;
}

export async function maps(bench: Bench): Promise<void> {
  if (!existsSync(bench.porto)) return console.error(`There is no ${bench.porto}. Name it with --porto.`);
  mkdirSync(bench.graphs, { recursive: true });
  const [tiled, project] = ['porto-tiled.osm.pbf', 'maps.surepath'].map((name) => join(bench.graphs, name));
  const rows: Record<string, string>[] = [];
  for (const [name, file] of Object.entries({ porto: bench.porto, tiled })) {
    if (bench.only && !bench.only.includes(name)) continue;
    if (!existsSync(file)) {
      await writeTiled(bench.porto, `${file}.part`, TILES, HUB);
      renameSync(`${file}.part`, file);
    }
    const runs = Array.from({ length: name === 'porto' ? 3 : 1 }, () => surepath<Conversion>('import', file));
    const importMs = median(runs.map((run) => run.importMs));
    const rival = name === 'porto' ? routingKitImportMs(bench, file) : undefined;
    rmSync(project, { force: true });
    surepath('import', file, '--project', project);
    surepath('run', project, '--source', HUB, '--kernel', 'phast', '--project', project);
    const [first, ...times] = await timeRoutes(project);
    rmSync(project);
    rows.push({
      Map: name === 'porto' ? 'Porto' : `Porto, ${TILES} times`,
      Vertices: figure(runs[0].graph.vertices),
      Import: figure(importMs),
      'Whole command': figure(median(runs.map(({ wallMs }) => wallMs))),
      'Peak MB': megabytes(Math.max(...runs.map(({ peakMemoryBytes }) => peakMemoryBytes))),
      RoutingKit: figure(rival),
      'Import / RoutingKit': ratio(importMs, rival),
      'First route': figure(first),
      'Later routes, median': figure(median(times)),
      Slowest: figure(Math.max(...times)),
    });
  }
  printTable('Maps: milliseconds', rows);
}

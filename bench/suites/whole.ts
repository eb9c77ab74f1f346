/** Whole commands, each beside its peer in the same run. */
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { hasGap, runGap, tuneGap } from '../rivals/gap.ts';
import { figure, median, megabytes, printTable, ratio, surepath, type Bench } from '../support/bench.ts';
import { graphsOf } from '../support/graphs.ts';
import { writeTiled } from '../support/tiled-map.ts';
import { drawnIds, withHierarchy } from './everyday.ts';

/** A junction in Aachen's main part, and a box round the city. */
const [HUB, AACHEN] = [32873046, '6,50.7,6.2,50.9'];
const CLOSED = [
  [100, 5000, 200_000],
  [60_000, 130_000, 131_000],
  [91_000, 190_000, 190_500],
];

interface Cost {
  readonly wallMs: number;
  readonly peakMemoryBytes: number;
}

const typical = (runs: readonly Cost[]): Cost => runs.toSorted((a, b) => a.wallMs - b.wallMs)[runs.length >> 1];

const row = (job: string, ours: Cost, peer: string, peerMs: number | undefined): Record<string, string> => ({
  Job: job,
  Seconds: figure(ours.wallMs / 1000),
  'Peak MB': megabytes(ours.peakMemoryBytes),
  Peer: peer,
  'Its seconds': figure(peerMs && peerMs / 1000),
  Ratio: ratio(ours.wallMs, peerMs),
});

function* onNewYork(bench: Bench): Generator<Record<string, string>> {
  for (const graph of graphsOf(bench, 'NY')) {
    const { project, built } = withHierarchy(graph.file);
    const [sources, targets] = [1, 2].map((seed) => `@${drawnIds(bench, built.graph.vertices, 1000, seed)}`);
    const matrix = ['run', project, '--source', sources, '--targets', targets, '--targets-only'];
    const runs = [...CLOSED, ...CLOSED, ...CLOSED].map((closed) => [
      surepath(...matrix),
      surepath(...matrix, '--close', ...closed),
    ]);
    rmSync(project);
    const [plain, changed] = [0, 1].map((i) => typical(runs.map((pair) => pair[i])));
    yield row('1,000 x 1,000 on NY, three vertices closed', changed, 'The same, none closed', plain.wallMs);

    // The machine's speed drifts, so GAP is timed again for each row.
    const beside = (job: string, count: number, ...args: (string | number)[]): Record<string, string> => {
      const solveMs = hasGap(bench) ? median(runGap(graph, tuneGap(graph, '1'), 64).trialsMs) : undefined;
      return row(job, surepath(...args), `${figure(count)} of GAP's solves of NY`, solveMs && count * solveMs);
    };
    for (const [measure, count] of [
      ['betweenness', 2048],
      ['closeness', 4096],
    ] as const)
      yield beside(
        `${measure} on NY, ${figure(count)} sources`,
        count,
        'centrality',
        graph.file,
        '--measure',
        measure,
        '--sources',
        count,
      );
    const [map, hexagons] = ['poa_osm.pbf', 'poa_hexgrid.csv'].map((name) => join(bench.maps, name));
    if (!existsSync(map)) return console.error(`There is no ${map}. Name its folder with --maps.`);
    const [points, out] = ['hexagons.csv', 'isochrones.geojson'].map((name) => join(bench.graphs, name));
    writeFileSync(points, readFileSync(hexagons, 'utf8').split('\n', 1001).join('\n'));
    const asked = ['--profile', 'foot', '--source', `@${points}`, '--bands', 300, 600, 900, '--out', out];
    yield beside('1,000 isochrones of three bands in Porto Alegre', 1000, 'isochrones', map, ...asked);
  }
}

async function* onCountry(bench: Bench): AsyncGenerator<Record<string, string>> {
  const [city, tiled] = [join(bench.maps, 'aachen.osm.pbf'), join(bench.graphs, 'aachen-tiled.osm.pbf')];
  if (!(bench.only?.includes('tiled') ?? true)) return;
  if (!existsSync(city)) return console.error(`There is no ${city}. Name its folder with --maps.`);
  if (!existsSync(tiled)) {
    await writeTiled(city, `${tiled}.part`, 100, HUB);
    renameSync(`${tiled}.part`, tiled);
  }
  for (const [job, ...area] of [
    ['Import Aachen tiled 100 times, on foot'],
    ['One city out of that', '--area', AACHEN],
  ]) {
    const started = performance.now();
    const counted = spawnSync('osmium', ['fileinfo', '-e', tiled], { stdio: 'ignore' }).status === 0;
    const osmiumMs = counted ? performance.now() - started : undefined;
    yield row(job, surepath('import', tiled, '--profile', 'foot', ...area), '`osmium fileinfo -e`', osmiumMs);
  }
}

export async function whole(bench: Bench): Promise<void> {
  printTable('Whole commands', [...onNewYork(bench), ...(await Array.fromAsync(onCountry(bench)))]);
}

/** `npm run bench -- [SUITE ...]` prints Markdown tables. docs/benchmarks.md has the method. */
import { Argument, Command } from 'commander';
import { availableParallelism, cpus } from 'node:os';
import { resolve } from 'node:path';
import { access } from './suites/access.ts';
import { catchments } from './suites/catchments.ts';
import { everyday } from './suites/everyday.ts';
import { gpu } from './suites/gpu.ts';
import { importing } from './suites/import.ts';
import { limits } from './suites/limits.ts';
import { many } from './suites/many.ts';
import { maps } from './suites/maps.ts';
import { points } from './suites/points.ts';
import { questions } from './suites/questions.ts';
import { queue } from './suites/queue.ts';
import { real } from './suites/real.ts';
import { allPairs, scale } from './suites/scale.ts';
import { single } from './suites/single.ts';
import { workbench } from './suites/workbench.ts';
import type { Bench } from './support/bench.ts';
import { auto } from './suites/auto.ts';
import { whole } from './suites/whole.ts';

const SUITES: Readonly<Record<string, (bench: Bench) => Promise<void> | void>> = {
  single,
  many,
  everyday,
  whole,
  auto,
  catchments,
  real,
  gpu,
  scale,
  'all-pairs': allPairs,
  import: importing,
  maps,
  access,
  points,
  workbench,
  questions,
  queue,
  limits,
};

const program = new Command('npm run bench --')
  .addArgument(new Argument('[suites...]').choices(Object.keys(SUITES)).default(['single', 'many']))
  .option('--graphs <folder>', 'where the graphs are; missing ones are generated there', '.cache/bench')
  .option('--ny <file>', "New York's roads, from the 9th DIMACS Challenge", '../shared/graphs/USA-road-d.NY.gr.gz')
  .option('--porto <file>', 'Porto, from OpenStreetMap', '../shared/maps/porto_portugal.osm.pbf')
  .option('--maps <folder>', 'where the maps of Aachen and Porto Alegre are', '../shared/maps')
  .option('--only <graph...>', 'just these graphs')
  .option('--without <rival...>', 'leave out gap, routingkit, scipy, igraph, ngraph or a GPU kernel')
  .option('--chart <file>', 'draw the one-source times as an SVG')
  .parse();

const bench = program.opts<Bench>();
console.log(`${cpus()[0].model.trim()}, ${availableParallelism()} cores, Node ${process.versions.node}`);
for (const suite of program.processedArgs[0] as string[])
  await SUITES[suite]({ ...bench, graphs: resolve(bench.graphs) });

/** Things to store. */
import { randomNetwork } from '../../../src/kernels/network/generate.ts';
import type { Network } from '../../../src/kernels/network/network.ts';
import { describeNetwork } from '../../../src/main/formats/index.ts';
import type { Project } from '../../../src/main/store/database.ts';
import type { Imported } from '../../../src/main/store/graphs.ts';
import { addRun } from '../../../src/main/store/runs.ts';
import type { RunSettings } from '../../../src/shared/runs.ts';

export const importOf = (network: Network, name = 'graph'): Imported => ({
  name,
  network,
  origin: { file: name, options: {} },
  report: describeNetwork(network, 'generated', 'weight'),
});

export const randomImport = (vertices: number, seed = 1): Imported => importOf(randomNetwork(vertices, 10, seed));

export const SETTINGS: RunSettings = { sources: { ids: ['1', '2'] }, kernel: 'auto', cutoff: 2.5 };

export const someRun = (project: Project, graph: number, name = 'run'): number =>
  addRun(project, { graph, name, settings: SETTINGS, sourceCount: 2 });

export const rowCount = (project: Project, table: string): unknown =>
  project.prepare(`SELECT count(*) FROM ${table}`).pluck().get();

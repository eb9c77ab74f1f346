/** Where a graph comes from: a graph file, a project, or a recipe. */
import { basename } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Host } from '../../../kernels/contract/kernel.ts';
import type { GraphFile } from '../../../shared/contract.ts';
import type { ImportOptions } from '../../../shared/import-options.ts';
import { Refusal } from '../../../shared/problem.ts';
import { PROJECT_EXTENSION } from '../../../shared/projects.ts';
import { findColumn, readNetwork, type ReadContext } from '../../formats/index.ts';
import { withProject } from '../../store/database.ts';
import { listGraphs, type Imported } from '../../store/graphs.ts';
import { isProjectFile } from '../../store/recognise.ts';
import type { Context } from '../../system/context.ts';
import { storedGraph } from './cache.ts';
import { option } from '../../system/job.ts';

export async function importFile(file: string, options: ImportOptions, context: Context): Promise<Imported> {
  const name = basename(file);
  const progress = (fraction: number): void => context.progress(`Reading ${name}`, fraction);
  progress(0);
  const read = await readNetwork(file, options, { ...quietly(context), threads: context.threads, progress });
  return { ...read, name, origin: { file, options } };
}

export function openInput({ file, options, graph }: GraphFile, context: Context): Promise<Imported> {
  if (!file.endsWith(PROJECT_EXTENSION) && !isProjectFile(file)) return importFile(file, options, context);
  return withProject(file, (project) => {
    const graphs = listGraphs(project);
    const matches = graphs.filter(({ id, name }) => graph === undefined || graph === String(id) || graph === name);
    if (matches.length !== 1) {
      const listed = graphs.map(({ id, name }) => `${id} (${name})`).join(', ');
      throw new Refusal(
        'unknown-item',
        listed ? `${file} holds the graphs ${listed}. Choose one with ${option('graph')}.` : `${file} holds no graph.`,
      );
    }
    const stored = storedGraph(project, matches[0].id);
    const { network, report } = stored;
    if (options.directed !== undefined && options.directed !== network.directed) {
      throw new Refusal(
        'invalid-option',
        `"${stored.name}" is stored as ${network.directed ? 'directed' : 'undirected'}. Import its file again to change that.`,
      );
    }
    if (options.mergeIds && !('options' in stored.origin && stored.origin.options.mergeIds)) {
      throw new Refusal(
        'invalid-option',
        `"${stored.name}" is stored with its ids as written. Import its file again to merge them.`,
      );
    }
    const otherSpeed = Object.entries(options.speeds ?? {}).some(([name, kmh]) => report.speeds?.[name] !== kmh);
    if (report.profile && (otherSpeed || (options.profile ?? report.profile) !== report.profile)) {
      throw new Refusal(
        'invalid-option',
        `"${stored.name}" is stored with the ${report.profile} profile and its speeds. Import its file again to change them.`,
      );
    }
    const given = 'options' in stored.origin ? stored.origin.options : {};
    const fixed = (['speedFactor', 'speedColumn', 'directionColumn', 'area'] as const).find(
      (name) => options[name] !== undefined && !isDeepStrictEqual(options[name], given[name]),
    );
    if (fixed)
      throw new Refusal(
        'invalid-option',
        `"${stored.name}" is stored as it was read. Import its file again to change ${option(fixed)}.`,
        { option: fixed },
      );
    const weight = options.weight === undefined ? report.weight : (findColumn(network, options.weight)?.name ?? null);
    return { ...stored, report: { ...report, weight } };
  });
}

/** For reading a file that is too small to need its progress shown. */
export const quietly = (host: Host): ReadContext => ({
  progress() {},
  checkpoint: () => host.checkpoint(),
  findSiblings: process.env.SUREPATH_FIND_SIBLINGS !== '0',
});

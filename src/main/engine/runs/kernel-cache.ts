/** Keeps what a kernel built for a graph, in the project or else in memory, for later runs with the same weights. */
import type { KernelCache } from '../../../kernels/contract/kernel.ts';
import type { NumberArray } from '../../../kernels/graph/shared-arrays.ts';
import { bareOf } from '../../../kernels/network/network.ts';
import { searchedGraph } from '../../../kernels/restrictions/expand.ts';
import { hasArray, readArray, writeArray, type Owner } from '../../store/arrays.ts';
import { save, type Project } from '../../store/database.ts';
import { graphHash, graphWithHash } from '../../store/graphs.ts';
import { storedHash, storeGraph } from '../graphs/cache.ts';
import { bareImport } from '../setup/places.ts';
import { weighingKey, type Setup } from '../setup/setup.ts';
import type { Graph } from '../../../kernels/graph/graph.ts';

const inMemory = new WeakMap<Graph, Map<string, readonly NumberArray[]>>();

/** For as long as the weighed graph lives. */
export function memoryCache(setup: Setup): KernelCache {
  const { graph } = setup.query;
  const kept = inMemory.get(graph) ?? new Map<string, readonly NumberArray[]>();
  inMemory.set(graph, kept);
  return {
    has: (name) => kept.has(name),
    load: (name) => kept.get(name) ?? null,
    save: (name, arrays) => void kept.set(name, [...arrays]),
  };
}

/** What a project holds already, for a run that only reads it. */
export const readOnlyCache = (project: () => Project, setup: Setup): KernelCache => ({
  ...projectCache(project, setup),
  save() {},
});

export function projectCache(project: () => Project, setup: Setup): KernelCache {
  // A question may sweep a graph of its own making, which must not take the place of the network's.
  if (setup.query.graph !== searchedGraph(setup.network, setup.forward, setup.settings.reverse))
    return memoryCache(setup);
  let hash = storedHash(bareOf(setup.network)) ?? '';
  // Found by content each time, as the project may have been replaced by a copy that numbers its graphs otherwise.
  const owner = (): Owner => {
    const id = graphWithHash(project(), hash) ?? storeGraph(project(), bareImport(setup.imported));
    hash = graphHash(project(), id);
    return { kind: 'graph', id };
  };
  const part = (name: string, index: number): string =>
    `${name} ${weighingKey(setup.settings)} ${setup.settings.reverse ? 'to' : 'from'} ${index}`;
  return {
    has: (name) => hasArray(project(), owner(), part(name, 0)),
    load(name) {
      const arrays: NumberArray[] = [];
      for (let array; (array = readArray(project(), owner(), part(name, arrays.length)));) arrays.push(array);
      return arrays.length > 0 ? arrays : null;
    },
    save: (name, arrays) =>
      save(project(), () => arrays.forEach((array, i) => writeArray(project(), owner(), part(name, i), array))),
  };
}

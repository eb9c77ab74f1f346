/** Keeps what a kernel built for a graph, in the project or else in memory, for later runs with the same weights. */
import type { KernelCache } from '../../../kernels/contract/kernel.ts';
import type { NumberArray } from '../../../kernels/graph/shared-arrays.ts';
import { baseOf, type Network } from '../../../kernels/network/network.ts';
import { searchedGraph } from '../../../kernels/restrictions/expand.ts';
import { hasArray, readArray, writeArray, type Owner } from '../../store/arrays.ts';
import { save, type Project } from '../../store/database.ts';
import { graphHash, graphWithHash } from '../../store/graphs.ts';
import { storedHash, storeGraph } from '../graphs/cache.ts';
import { baseImport } from '../setup/places.ts';
import { weighingKey, weighted, type Setup } from '../setup/setup.ts';
import type { Graph } from '../../../kernels/graph/graph.ts';
import type { RunSettings } from '../../../shared/runs.ts';
import { changeCount } from '../../../shared/scenarios.ts';

/** A guess, for choosing a kernel. */
const EDGES_IN_AREA = 50;

const inMemory = new WeakMap<Graph, Map<string, readonly NumberArray[]>>();
const withMemory = new WeakSet<Network>();

/** A question may sweep a graph of its own making, which must not take the place of the network's. */
const sweepsNetwork = ({ query, network, forward, settings }: Setup): boolean =>
  query.graph === searchedGraph(network, forward, settings.reverse) && !(network.additions && !settings.scenario);

/** Adds the way to what is kept for the same run without its scenario. */
function withBase(setup: Setup, cacheFor: (settings: RunSettings, graph: () => Graph) => KernelCache): KernelCache {
  const { imported, network, settings, query } = setup;
  const own = cacheFor(settings, () => query.graph);
  if (!settings.scenario || !sweepsNetwork(setup)) return own;
  const plain = { ...settings, scenario: undefined };
  const graph = (): Graph =>
    searchedGraph(baseOf(network), weighted(baseImport(imported), plain).graph, settings.reverse);
  const { closedWhere = [], closedWithin = [] } = settings.scenario;
  const changes =
    closedWhere.length > 0 ? Infinity : changeCount(settings.scenario) + EDGES_IN_AREA * closedWithin.length;
  return { ...own, base: { graph, cache: cacheFor(plain, graph), changes } };
}

/** For as long as the weighed graph lives. */
export const memoryCache = (setup: Setup): KernelCache =>
  withBase(setup, (settings, graph) => {
    // Weighing a graph takes time, so the one without the scenario is not made only to find that nothing is kept for it.
    const mayBeKept = settings === setup.settings || withMemory.has(baseOf(setup.network));
    const kept = (): Map<string, readonly NumberArray[]> | undefined => (mayBeKept ? inMemory.get(graph()) : undefined);
    return {
      has: (name) => kept()?.has(name) ?? false,
      load: (name) => kept()?.get(name) ?? null,
      save(name, arrays) {
        inMemory.set(graph(), new Map(kept()).set(name, [...arrays]));
        withMemory.add(baseOf(setup.network));
      },
    };
  });

/** What a project holds already, for a run that only reads it. */
export const readOnlyCache = (project: () => Project, setup: Setup): KernelCache => ({
  ...projectCache(project, setup),
  save: undefined,
});

export const projectCache = (project: () => Project, setup: Setup): KernelCache =>
  sweepsNetwork(setup) ? withBase(setup, (settings) => storedCache(project, setup, settings)) : memoryCache(setup);

function storedCache(project: () => Project, setup: Setup, settings: RunSettings): KernelCache {
  let hash = storedHash(baseOf(setup.network)) ?? '';
  // Found by content each time, as the project may have been replaced by a copy that numbers its graphs otherwise.
  const owner = (): Owner => {
    const id = graphWithHash(project(), hash) ?? storeGraph(project(), baseImport(setup.imported));
    hash = graphHash(project(), id);
    return { kind: 'graph', id };
  };
  const part = (name: string, index: number): string =>
    `${name} ${weighingKey(settings)} ${settings.reverse ? 'to' : 'from'} ${index}`;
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

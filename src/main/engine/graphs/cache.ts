/** Keeps the last few stored graphs in memory. The engine's threads share them, so each is loaded once. */
import type { Network } from '../../../kernels/network/network.ts';
import { inputsIn } from '../../../shared/request-paths.ts';
import type { Project } from '../../store/database.ts';
import { graphHash, graphInfo, loadNetwork, saveGraph, type Imported } from '../../store/graphs.ts';
import { noteInputs } from '../../system/job.ts';
import { Recent } from '../../system/recent.ts';

export interface Entry {
  readonly hash: string;
  readonly network: Network;
}

const networks = new Recent<Network>(2);
let announce: (entry: Entry) => void = () => {};

export function onNetworkLoaded(listener: (entry: Entry) => void): void {
  announce = listener;
}

export function adoptNetwork({ hash, network }: Entry): void {
  networks.get(hash, () => network);
}

const hashes = new WeakMap<Network, string>();

/** The hash of a network that came from a project, or went into one. */
export const storedHash = (network: Network): string | undefined => hashes.get(network);

function cached(hash: string, load: () => Network): Network {
  const network = networks.get(hash, () => {
    const loaded = load();
    announce({ hash, network: loaded });
    return loaded;
  });
  hashes.set(network, hash);
  return network;
}

export function storedGraph(project: Project, id: number): Imported {
  const { name, origin, report } = graphInfo(project, id);
  noteInputs(inputsIn(origin));
  return { name, origin, report, network: cached(graphHash(project, id), () => loadNetwork(project, id)) };
}

export function storeGraph(project: Project, imported: Imported): number {
  const id = saveGraph(project, imported);
  cached(graphHash(project, id), () => imported.network);
  return id;
}

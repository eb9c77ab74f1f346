/**
 * The structure-preserving copy (Raad et al., Figure 4). A thread allocates a node and offers it, by CAS, as
 * the child's copy. Whoever's node won, the copied arc leads to it, which keeps sharing and cycles.
 */
import { checkCopy } from '../certificate/structures.ts';
import type { Topology } from '../graph/graph.ts';
import type { Network } from '../network/network.ts';
import { sharedU32 } from '../graph/shared-arrays.ts';
import { extract, verticesWhere } from '../network/subnetwork.ts';
import type { Host } from '../contract/kernel.ts';
import { timed, type Timings } from '../support/timings.ts';
import { runThreads } from './run.ts';
import { ROOT, traversal, Traverser, type Traversal } from './traversal.ts';

/** A vertex's claim is the node that is its copy. */
export interface Copying extends Traversal {
  readonly nextNode: Uint32Array;
  /** For each arc, the node that its copy leads to; 0 until then. */
  readonly links: Uint32Array;
}

export const copying = (graph: Topology, source: number, threads: number): Copying => ({
  ...traversal(graph, source, threads),
  nextNode: sharedU32(1).fill(ROOT + 1),
  links: sharedU32(graph.targets.length),
});

export class Copier extends Traverser<Copying> {
  /** A node that lost its CAS is kept for the next child, where the paper frees it. */
  spare = 0;
  childCopy = 0;

  protected visit(child: number): boolean | null {
    const { memory, shared, spare, childCopy } = this;
    if (childCopy !== 0) {
      memory.store(shared.links, this.arc, childCopy);
      this.childCopy = 0;
      if (childCopy === spare) this.spare = 0;
      return childCopy === spare;
    }
    if (spare === 0) this.spare = memory.add(shared.nextNode, 0, 1);
    else this.childCopy = memory.compareExchange(shared.claims, child, 0, spare) || spare;
    return null;
  }
}

/** The nodes as a network. They are put in their originals' order, so that it does not depend on the schedule. */
export function networkOfCopy(network: Network, { claims, links, nextNode }: Copying): Network {
  const originals = verticesWhere(network, (v) => claims[v] !== 0);
  const place = new Uint32Array(nextNode[0]);
  originals.forEach((v, i) => (place[claims[v]] = i));
  return extract(network, originals, (arc) => place[links[arc]]);
}

/** A checked copy of the part that the source reaches, with its ids, labels, coordinates and attributes. */
export async function copy(network: Network, source: number, host: Host, timings: Timings): Promise<Network> {
  const shared = copying(network, source, host.threads);
  const made = await timed(timings, 'solveMs', async () => {
    await runThreads(import.meta.url, Copier, shared, host);
    return networkOfCopy(network, shared);
  });
  await timed(timings, 'certifyMs', () => checkCopy(network, source, made));
  return made;
}

/** Reads a table of pairs: a source and a target in each row. */
import { edgeIndex, isWayBack } from '../../kernels/graph/graph.ts';
import { idOf } from '../../kernels/network/network.ts';
import { UNWEIGHTED } from '../../shared/imports.ts';
import { readNetwork } from './read.ts';
import { BadFile } from './toolkit/basics/messages.ts';
import type { ReadContext } from './toolkit/source/context.ts';

export interface PairTable {
  readonly sources: string[];
  readonly targets: string[];
}

/** It is an edge list by another name, so it is read as one: in any such format, and in the order of the file. */
export async function readPairs(file: string, context: ReadContext): Promise<PairTable> {
  const { network } = await readNetwork(
    file,
    { directed: true, weight: UNWEIGHTED },
    { ...context, findSiblings: false },
  );
  const { vertices, offsets, targets, edges, edgeCount } = network;
  const pairs = { sources: new Array<string>(edgeCount), targets: new Array<string>(edgeCount) };
  for (let u = 0; u < vertices; u++) {
    for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
      if (isWayBack(edges, arc)) continue;
      pairs.sources[edgeIndex(edges, arc)] = idOf(network, u);
      pairs.targets[edgeIndex(edges, arc)] = idOf(network, targets[arc]);
    }
  }
  if (edgeCount === 0) throw new BadFile(file, null, 'it lists no pairs. Write a source and a target in each row.');
  return pairs;
}

/** Gives a graph its certified hierarchy: one that was kept, or else a new one, which is then kept. */
import { createHash } from 'node:crypto';
import { checkHierarchy } from '../certificate/hierarchy.ts';
import type { Host } from '../contract/kernel.ts';
import type { Graph } from '../graph/graph.ts';
import { upwardArrays, type UpwardGraph, type Hierarchy } from '../graph/hierarchy.ts';
import { sharedI32, sharedU32, type NumberArray } from '../graph/shared-arrays.ts';
import { CertificateFailure } from '../support/errors.ts';
import { contract } from './contract.ts';
import { withMiddles } from './rows.ts';

/** What a hierarchy is kept under. The number changes with its layout. */
const KEPT = 'hierarchy 2';
/** The first release's: rows, then offsets and interleaved arcs each way, with no middles and no certificate. */
const UNCERTIFIED = 'hierarchy 1';

export const hasHierarchy = ({ cache }: Pick<Host, 'cache'>): boolean =>
  [KEPT, UNCERTIFIED].some((name) => cache?.has(name));

const arraysOf = ({ rowOf, up, down }: Hierarchy): NumberArray[] => [rowOf, ...upwardArrays(up), ...upwardArrays(down)];

/** Says that just this hierarchy passed its certificate for just this graph. */
function sealOf({ offsets, targets, weights }: Graph, hierarchy: Hierarchy): Buffer {
  const hash = createHash('sha256');
  for (const { buffer, byteOffset, byteLength, length } of [offsets, targets, weights, ...arraysOf(hierarchy)]) {
    hash.update(`${length} ${byteLength} `);
    // One update takes less than 2 GB.
    for (let at = 0; at < byteLength; at += 2 ** 30)
      hash.update(new Uint8Array(buffer, byteOffset + at, Math.min(2 ** 30, byteLength - at)));
  }
  return hash.digest();
}

function sealed(graph: Graph, { cache }: Host): Hierarchy | null {
  const arrays = cache?.load(KEPT);
  if (arrays?.length !== 10) return null;
  const [up, down] = [2, 6].map((first) => {
    const [offsets, rows, weights, middles] = arrays.slice(first);
    return { offsets, rows, weights, middles } as UpwardGraph;
  });
  const hierarchy = { rowOf: arrays[1] as Uint32Array, up, down };
  return arrays[0] instanceof Uint8Array && sealOf(graph, hierarchy).equals(arrays[0]) ? hierarchy : null;
}

function uncertified({ cache }: Host): Hierarchy | null {
  const arrays = cache?.load(UNCERTIFIED) as Uint32Array[] | null | undefined;
  if (arrays?.length !== 5) return null;
  const upwardGraphs = [1, 3].map((first) => {
    const [offsets, arcs] = arrays.slice(first);
    const [rows, weights] = [sharedU32(arcs.length >> 1), sharedI32(arcs.length >> 1)];
    for (let arc = 0; arc < rows.length; arc++) [rows[arc], weights[arc]] = [arcs[2 * arc], arcs[2 * arc + 1]];
    return { offsets, rows, weights };
  });
  return withMiddles(arrays[0], ...upwardGraphs);
}

export const certifiedHierarchy = (graph: Graph, host: Host): Promise<Hierarchy> =>
  ((host.built ?? {}).hierarchy ??= cachedOrBuilt(graph, host));

async function cachedOrBuilt(graph: Graph, host: Host): Promise<Hierarchy> {
  let hierarchy = sealed(graph, host);
  if (hierarchy) return hierarchy;
  hierarchy = uncertified(host);
  if (!hierarchy || (await checkHierarchy(graph, hierarchy, host))) {
    hierarchy = await contract(graph, host);
    const fault = await checkHierarchy(graph, hierarchy, host);
    if (fault) throw new CertificateFailure(`The hierarchy failed its certificate: ${fault}.`);
  }
  host.cache?.save(KEPT, [new Uint8Array(sealOf(graph, hierarchy)), ...arraysOf(hierarchy)]);
  return hierarchy;
}

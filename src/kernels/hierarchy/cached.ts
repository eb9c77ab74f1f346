/** Gives a graph its certified hierarchy: one that was kept, or else a repaired or a new one, which is then kept. */
import { createHash } from 'node:crypto';
import { checkHierarchy } from '../certificate/hierarchy.ts';
import type { Host } from '../contract/kernel.ts';
import type { Graph } from '../graph/graph.ts';
import { upwardArrays, type UpwardGraph, type Hierarchy } from '../graph/hierarchy.ts';
import { sharedI32, sharedU32, type NumberArray } from '../graph/shared-arrays.ts';
import { CertificateFailure } from '../support/errors.ts';
import { contract } from './contract.ts';
import { withMiddles } from './rows.ts';
import { REPAIR_CHECKER, checkRepair } from '../certificate/repair.ts';
import { loadAhead } from '../threads/resident.ts';
import { repaired } from './repair.ts';

/** What a hierarchy is kept under. The number changes with its layout. */
const KEPT = 'hierarchy 2';
/** The first release's: rows, then offsets and interleaved arcs each way, with no middles and no certificate. */
const UNCERTIFIED = 'hierarchy 1';

export const hasHierarchy = ({ cache }: Pick<Host, 'cache'>): boolean =>
  [KEPT, UNCERTIFIED].some((name) => cache?.has(name));

/** Building and certifying a hierarchy takes about as long as solving this many sources without one. */
const BUILDING_SOLVES = 700;
/** And repairing one, as long as this many, with some more for each change. */
const REPAIR_SOLVES = { fixed: 120, each: 4 };

/** What it takes to get the hierarchy, in solves of the whole graph by delta-stepping. */
export function solvesForHierarchy({ cache }: Pick<Host, 'cache'>): number {
  if (hasHierarchy({ cache })) return 0;
  const changes = cache?.base?.cache.has(KEPT) ? cache.base.changes : Infinity;
  return Math.min(BUILDING_SOLVES, REPAIR_SOLVES.fixed + REPAIR_SOLVES.each * changes);
}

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

function sealed(graph: Graph, { cache }: Pick<Host, 'cache'>): Hierarchy | null {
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

async function fromBase(graph: Graph, host: Host): Promise<Hierarchy | null> {
  const base = host.cache?.base;
  if (!base?.cache.has(KEPT)) return null;
  loadAhead(REPAIR_CHECKER, Math.min(1, host.threads - 1));
  const before = base.graph();
  const old = before.facts.scale === graph.facts.scale && sealed(before, base);
  const repair = old && repaired(before, old, graph, host);
  if (!repair) return null;
  const fault = await checkRepair(graph, repair, host);
  if (fault) throw new CertificateFailure(`The repaired hierarchy failed its certificate: ${fault}.`);
  return repair.hierarchy;
}

async function built(graph: Graph, host: Host): Promise<Hierarchy> {
  const earlier = uncertified(host);
  if (earlier && !(await checkHierarchy(graph, earlier, host))) return earlier;
  const hierarchy = await contract(graph, host);
  const fault = await checkHierarchy(graph, hierarchy, host);
  if (fault) throw new CertificateFailure(`The hierarchy failed its certificate: ${fault}.`);
  return hierarchy;
}

async function cachedOrBuilt(graph: Graph, host: Host): Promise<Hierarchy> {
  const kept = sealed(graph, host);
  if (kept) return kept;
  const hierarchy = (await fromBase(graph, host)) ?? (await built(graph, host));
  host.cache?.save?.(KEPT, [new Uint8Array(sealOf(graph, hierarchy)), ...arraysOf(hierarchy)]);
  return hierarchy;
}

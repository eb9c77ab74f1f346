/** Checks of marks, spanning trees and copies, each against one plain search. They throw at the first fault. */
import { CertificateFailure } from '../support/errors.ts';
import { NONE, type Topology } from '../graph/graph.ts';
import { idOf, labelOf, type Network } from '../network/network.ts';

function fail(what: string, vertex: number, why: string): never {
  throw new CertificateFailure(`The ${what} failed its check: vertex number ${vertex + 1} ${why}.`);
}

function search(
  { vertices, offsets, targets }: Topology,
  source: number,
  follows: (arc: number) => boolean = () => true,
): Uint8Array {
  const seen = new Uint8Array(vertices);
  const stack = new Uint32Array(vertices);
  seen[(stack[0] = source)] = 1;
  for (let size = 1; size > 0;) {
    const u = stack[--size];
    for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
      if (!seen[targets[arc]] && follows(arc)) seen[(stack[size++] = targets[arc])] = 1;
    }
  }
  return seen;
}

export function checkReach(graph: Topology, source: number, marks: Uint32Array): void {
  search(graph, source).forEach((reached, v) => {
    if (marks[v] !== reached)
      fail('marking', v, reached ? 'is reachable but not marked' : 'is marked but not reachable');
  });
}

/** One arc into each vertex but the source, and all joined to the source by those arcs, make a tree. */
export function checkSpan(graph: Topology, source: number, arcInto: Uint32Array): void {
  const inTree = search(graph, source, (arc) => arcInto[graph.targets[arc]] === arc);
  search(graph, source).forEach((reached, v) => {
    if (reached && !inTree[v]) fail('tree', v, 'is reachable, but not along the tree');
    if ((!reached || v === source) && arcInto[v] !== NONE) fail('tree', v, 'must have no arc in');
  });
}

/** The copy must hold the reachable vertices in order, each with the same arcs to the copies of the same heads. */
export function checkCopy(original: Network, source: number, copy: Network): void {
  const reached = search(original, source);
  const twin = new Uint32Array(original.vertices);
  let count = 0;
  for (let v = 0; v < twin.length; v++) twin[v] = reached[v] ? count++ : NONE;
  if (copy.vertices !== count) fail('copy', source, `reaches ${count} vertices, and the copy has ${copy.vertices}`);

  const columns = original.columns.map(({ values }, i) => [values, copy.columns[i].values]);
  const describe = (network: Network, v: number): string =>
    [idOf(network, v), labelOf(network, v), network.coordinates?.[2 * v], network.coordinates?.[2 * v + 1]].join('\n');
  twin.forEach((mine, v) => {
    if (mine === NONE) return;
    if (describe(original, v) !== describe(copy, mine)) fail('copy', v, 'has another id, label or position');
    const shift = copy.offsets[mine] - original.offsets[v];
    if (copy.offsets[mine + 1] - original.offsets[v + 1] !== shift) fail('copy', v, 'has another number of arcs');
    for (let arc = original.offsets[v]; arc < original.offsets[v + 1]; arc++) {
      if (copy.targets[arc + shift] !== twin[original.targets[arc]]) fail('copy', v, 'has an arc that leads elsewhere');
      for (const [theirs, ours] of columns) {
        if (!Object.is(theirs[arc], ours[arc + shift])) fail('copy', v, 'has an arc with another value');
      }
    }
  });
}

/** What the questions about the reachable part have in common. They run the concurrent algorithms of Raad et al. */
import type { Network } from '../../../../kernels/network/network.ts';
import { verticesWhere, withArcsOf } from '../../../../kernels/network/subnetwork.ts';
import { reachableFrom } from '../../../../kernels/places/reachable.ts';
import { requireVertex } from '../../graphs/vertex.ts';
import type { Setup } from '../../setup/setup.ts';
import type { Solving, VertexValues } from './question.ts';

export interface PartSize {
  readonly vertices: number;
  readonly arcs: number;
}

export const passable = ({ network, forward }: Setup): Network => withArcsOf(network, forward);

/** Checked marks on the vertices that an allowed path from the source reaches. */
export const reachedMarks = ({ query, sources }: Setup, { host, timings }: Solving): Promise<Uint8Array> =>
  reachableFrom(query, sources[0], host, timings);

export const markedVertices = ({ network }: Setup, marks: Uint8Array): Uint32Array =>
  verticesWhere(network, (v) => marks[v] === 1);

/** The marked vertices, and the arcs among them. */
export function sizeOfPart({ forward: { offsets, targets } }: Setup, marks: Uint8Array): PartSize {
  let [vertices, arcs] = [0, 0];
  for (let u = 0; u < marks.length; u++) {
    if (!marks[u]) continue;
    vertices++;
    for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) arcs += +(marks[targets[arc]] === 1);
  }
  return { vertices, arcs };
}

export const markedValues = (marks: Uint8Array): VertexValues => ({
  values: new Float64Array(marks).map((mark) => (mark ? 1 : Infinity)),
  shades: marks,
  range: null,
  text: (value) => (value ? 'yes' : 'no'),
});

export const focusOrSource = ({ imported, sources }: Setup, focus: string | undefined): number =>
  focus === undefined ? sources[0] : requireVertex(imported, focus);

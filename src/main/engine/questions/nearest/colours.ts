import { NONE, type Graph } from '../../../../kernels/graph/graph.ts';
import { BANDS } from '../../../../shared/views.ts';

/** A shade for each vertex. Each region takes the colour that its neighbours have used least, so that borders show. */
export function colourRegions(
  { vertices, offsets, targets }: Graph,
  sources: Uint32Array,
  owners: Uint32Array,
): Uint8Array {
  const borders = new Map(Array.from(sources, (source) => [source, new Set<number>()]));
  owners.subarray(0, vertices).forEach((owner, u) => {
    for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
      const other = owners[targets[arc]];
      if (other === owner || other === NONE || owner === NONE) continue;
      borders.get(owner)?.add(other);
      borders.get(other)?.add(owner);
    }
  });
  const colours = new Uint8Array(owners.length);
  [...borders].forEach(([source, others], i) => {
    const uses = new Array<number>(BANDS).fill(0);
    for (const other of others) if (colours[other]) uses[colours[other] - 1]++;
    colours[source] = 1 + (uses[i % BANDS] === 0 ? i % BANDS : uses.indexOf(Math.min(...uses)));
  });
  return colours.map((_, v) => (owners[v] === NONE ? 0 : colours[owners[v]]));
}

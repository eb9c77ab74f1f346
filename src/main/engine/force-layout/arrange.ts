/** Makes up a place for each vertex, from the edges alone. */
import type { Network } from '../../../kernels/network/network.ts';
import { seededRandom } from '../../../kernels/graph/random.ts';
import { WORLD } from '../../../shared/views.ts';
import { byImportance, degreesOf } from './importance.ts';
import { meshOf, settle } from './forces.ts';

const MOST_VERTICES = 100_000;
/** Past this many arcs, a sample of them pulls. */
const MOST_ARCS = 600_000;

/** x and y for each vertex, centred in the world. Only the `most` best connected get a place; the others have NaN. */
export function arrange(network: Network, progress: (fraction: number) => void, most = MOST_VERTICES): Float64Array {
  const { vertices, offsets, targets } = network;
  const random = seededRandom(1);
  const kept = byImportance(degreesOf(network), network).slice(0, most).sort();
  const index = new Int32Array(vertices).fill(-1);
  kept.forEach((v, i) => (index[v] = i));

  function* arcs(share: number): Generator<[number, number]> {
    for (const u of kept)
      for (let arc = offsets[u]; arc < offsets[u + 1]; arc++)
        if (index[targets[arc]] >= 0 && random() < share) yield [index[u], index[targets[arc]]];
  }
  const mesh = meshOf(kept.length, arcs(MOST_ARCS / arcs(1).reduce((count) => count + 1, 0)));
  // A level is at most four fifths of the next, so this never goes back.
  const nodes = settle(mesh, random, (size, done) => progress((size / mesh.size) * (0.8 + 0.2 * done)));

  const axes = [nodes.map(({ x = 0 }) => x), nodes.map(({ y = 0 }) => y)].map((values) => {
    const sorted = Float64Array.from(values).sort();
    const [low, high] = [sorted[0], sorted[sorted.length - 1]];
    return { values, middle: (low + high) / 2, span: high - low };
  });
  const scale = WORLD / (Math.max(axes[0].span, axes[1].span) || 1);
  const positions = new Float64Array(2 * vertices).fill(NaN);
  for (const [axis, { values, middle }] of axes.entries())
    kept.forEach((v, i) => (positions[2 * v + axis] = WORLD / 2 + (values[i] - middle) * scale));
  return positions;
}

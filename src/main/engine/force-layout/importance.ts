/** Which vertices matter most in a picture. */
import type { Network } from '../../../kernels/network/network.ts';
import { upTo } from '../../../kernels/graph/up-to.ts';
import { recentFor } from '../../system/recent.ts';

const degrees = recentFor<Network, Float64Array>(1);
const orders = recentFor<Float64Array, Uint32Array>(1);

/** Arcs in and out. */
export const degreesOf = (network: Network): Float64Array =>
  degrees(network).get('', () => {
    const { vertices, offsets, targets } = network;
    const counts = new Float64Array(vertices).map((_, v) => offsets[v + 1] - offsets[v]);
    for (const v of targets) counts[v]++;
    return counts;
  });

export const sizeOf = (value: number): number => (Number.isFinite(value) ? Math.abs(value) : 0);

/** The largest first, and of equal ones the best connected. */
export const byImportance = (values: Float64Array, network: Network): Uint32Array =>
  orders(values).get('', () => {
    const arcs = degreesOf(network);
    return upTo(network.vertices).sort((a, b) => sizeOf(values[b]) - sizeOf(values[a]) || arcs[b] - arcs[a] || a - b);
  });

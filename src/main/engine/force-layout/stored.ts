/** A layout is kept beside its graph and never in the network, so nothing can take it for coordinates. */
import type { Network } from '../../../kernels/network/network.ts';
import { hasArray, readArray, writeArray } from '../../store/arrays.ts';
import { save, type Project } from '../../store/database.ts';
import { recentFor } from '../../system/recent.ts';

const NAME = 'layout';
const cache = recentFor<Network, Float64Array>(1);

export function storedLayout(project: Project, id: number, network: Network): Float64Array | null {
  const owner = { kind: 'graph', id } as const;
  if (!hasArray(project, owner, NAME)) return null;
  return cache(network).get('', () => readArray(project, owner, NAME) as Float64Array);
}

export function storeLayout(project: Project, id: number, positions: Float64Array): void {
  save(project, () => writeArray(project, { kind: 'graph', id }, NAME, positions));
}

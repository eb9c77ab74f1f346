/** Weights as strengths: the heavier an edge, the closer its ends. */
import { idOf, type Network } from '../../../kernels/network/network.ts';
import { sharedF64 } from '../../../kernels/graph/shared-arrays.ts';
import { Refusal } from '../../../shared/problem.ts';
import type { Column } from '../../../kernels/graph/weigh.ts';
import { option } from '../../system/job.ts';

/** Each arc's cost, 1 / weight. A weight of 0 is no edge, what is impassable stays so, and a missing one stays missing. */
export function costsOfStrengths(network: Network, { name, values, lossy, closed }: Column): Column {
  const { vertices, offsets, targets } = network;
  const costs = sharedF64(values.length);
  for (let u = 0; u < vertices; u++) {
    for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
      const strength = closed?.[arc] ? 0 : values[arc];
      const isEdge = strength !== 0 && strength !== Infinity;
      costs[arc] = isEdge ? 1 / strength : Infinity;
      if (strength < 0 || (isEdge && costs[arc] === Infinity)) {
        const fault = strength < 0 ? 'cannot be negative' : 'this small has no finite cost';
        throw new Refusal(
          'unsuitable-weights',
          `The edge from "${idOf(network, u)}" to "${idOf(network, targets[arc])}" weighs ${strength}, and a strength ${fault}. Choose another weight, or leave out ${option('strength', true)}.`,
        );
      }
    }
  }
  // A third has no last digit, so its float64 must not pass for an exact decimal.
  const endless = (cost: number): boolean => Number.isFinite(cost) && Number(cost.toPrecision(12)) !== cost;
  return { name, values: costs, lossy: lossy || costs.some(endless) };
}

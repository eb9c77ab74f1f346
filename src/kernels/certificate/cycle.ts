/** The certificate for a negative cycle: a walk from the source to the cycle, and once round it. */
import type { Graph } from '../graph/graph.ts';

export interface CycleWitness {
  /** Arcs from the source to the cycle's first vertex. */
  readonly lead: readonly number[];
  readonly cycle: readonly number[];
}

/** What is wrong with the witness, or null. */
export function checkCycle(graph: Graph, source: number, { lead, cycle }: CycleWitness): string | null {
  const start = follow(graph, source, lead);
  if (start < 0) return 'no path leads from the source to the cycle';
  if (follow(graph, start, cycle) !== start) return 'its arcs do not form a cycle';
  return cycleWeight(graph, cycle) < 0 ? null : 'its weight is not negative';
}

/** Where the arcs lead from `start`, or -1 if one does not leave the vertex that the last reached. */
function follow({ offsets, targets }: Graph, start: number, arcs: readonly number[]): number {
  let at = start;
  for (const arc of arcs) {
    if (!(Number.isInteger(arc) && arc >= offsets[at] && arc < offsets[at + 1])) return -1;
    at = targets[arc];
  }
  return at;
}

/** The sum of the weights as decimals, in big integers, so that its sign is right in float64 too. */
export function cycleWeight({ weights }: Graph, arcs: readonly number[]): number {
  let sum = 0n;
  let exponent = 0;
  for (const arc of arcs) {
    const [mantissa, power] = weights[arc].toExponential().split('e');
    const [whole, fraction = ''] = mantissa.split('.');
    const own = Number(power) - fraction.length;
    if (own < exponent) {
      sum *= 10n ** BigInt(exponent - own);
      exponent = own;
    }
    sum += BigInt(whole + fraction) * 10n ** BigInt(own - exponent);
  }
  return Number(`${sum}e${exponent}`);
}

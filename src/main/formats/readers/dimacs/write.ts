/** Writes DIMACS, which has only one-way arcs, finite weights and vertices numbered from 1. */
import type { Column } from '../../../../kernels/graph/weigh.ts';
import { idOf, type Network } from '../../../../kernels/network/network.ts';

export function* dimacsLines(network: Network, weight: Column | null): Generator<string> {
  const { vertices, offsets, targets } = network;
  const values = weight?.values;
  const own = ownNumbers(network);
  const numberOf = (vertex: number): number => (own ? own[vertex] : vertex + 1);
  if (!own) {
    yield 'c The vertices were renumbered. Each "c id" line gives a number and the id that it stands for.';
    for (let v = 0; v < vertices; v++) yield `c id ${v + 1} ${JSON.stringify(idOf(network, v))}`;
  }

  let impassable = 0;
  for (const value of values ?? []) if (value === Infinity) impassable++;
  yield `p sp ${vertices} ${targets.length - impassable}`;
  for (let u = 0; u < vertices; u++) {
    for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
      const value = values && !Number.isNaN(values[arc]) ? values[arc] : 1;
      if (value !== Infinity) yield `a ${numberOf(u)} ${numberOf(targets[arc])} ${value}`;
    }
  }
}

/** The ids as numbers, if they are 1 to V in some order. */
function ownNumbers(network: Network): Uint32Array | null {
  const numbers = new Uint32Array(network.vertices);
  for (let v = 0; v < numbers.length; v++) {
    const id = idOf(network, v);
    if (!/^[1-9]\d*$/.test(id) || Number(id) > numbers.length) return null;
    numbers[v] = Number(id);
  }
  return numbers;
}

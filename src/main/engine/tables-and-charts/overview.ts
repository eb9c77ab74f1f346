import { strongComponents, weakComponents, type Components } from '../../../kernels/graph/components.ts';
import { POWERS_OF_TEN } from '../../../kernels/graph/decimal.ts';
import { isWayBack, type Graph } from '../../../kernels/graph/graph.ts';
import type { Network } from '../../../kernels/network/network.ts';
import { precisionOf } from '../../../kernels/graph/precision.ts';
import type { Overview } from '../../../shared/views.ts';
import { histogram } from './histogram.ts';

const largestOf = (values: Uint32Array): number => values.reduce((most, value) => Math.max(most, value), 0);

function sizes({ count, of }: Components): Overview['weak'] {
  const size = new Uint32Array(count);
  for (let v = 0; v < of.length; v++) size[of[v]]++;
  return { count, largest: largestOf(size) };
}

export function overview(network: Network, graph: Graph): Overview {
  const degrees = new Uint32Array(network.vertices).map((_, v) => network.offsets[v + 1] - network.offsets[v]);
  const oncePerEdge =
    graph.targets.length > network.edgeCount
      ? graph.weights.filter((_, arc) => !isWayBack(graph.edges, arc))
      : graph.weights;
  return {
    weak: sizes(weakComponents(network)),
    strong: network.directed ? sizes(strongComponents(network)) : null,
    degrees: histogram(degrees),
    maxDegree: largestOf(degrees),
    weights: histogram(oncePerEdge, POWERS_OF_TEN[graph.facts.scale]),
    ...precisionOf(graph),
  };
}

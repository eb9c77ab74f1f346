import { formatUnits } from '../graph/decimal.ts';
import type { Graph } from '../graph/graph.ts';
import type { Fault } from './distances.ts';

/** A fault in words, naming the vertex or arc. `name` gives a vertex's id. */
export function explainFault(fault: Fault, graph: Graph, d: Float64Array, name: (vertex: number) => string): string {
  const show = (units: number): string => formatUnits(units, graph.facts.scale);
  const at = (v: number): string => (d[v] === Infinity ? 'unreachable' : `at ${show(d[v])}`);
  const claim = `vertex ${name(fault.vertex)} is ${at(fault.vertex)}`;
  switch (fault.kind) {
    case 'source':
      return `${claim}, but it is the source and must be at 0`;
    case 'invalid':
      return `${claim}, which is no possible distance`;
    case 'ungrounded':
      return `${claim}, but no path from the source has that length`;
    case 'shortcut': {
      const weight = graph.weights[fault.arc];
      const arc = `${name(fault.tail)} -> ${name(fault.vertex)} of weight ${show(weight)}`;
      return `${claim}, but vertex ${name(fault.tail)} is ${at(fault.tail)} and the arc ${arc} reaches it at ${show(d[fault.tail] + weight)}`;
    }
  }
}

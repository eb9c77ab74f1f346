/** What a run will need, before it starts. */
import { freemem } from 'node:os';
import { KERNELS } from '../../../kernels/kernels.ts';
import type { Estimate } from '../../../shared/views.ts';
import { takeApart } from '../../store/network-parts.ts';
import type { Question } from './question.ts';

export function estimate({ network, graph, settings }: Question): Estimate {
  const kernel = KERNELS.find(({ name }) => name === settings.kernel) ?? KERNELS[0];
  const graphBytes = [...takeApart(network).arrays.values()].reduce((sum, array) => sum + array.byteLength, 0);
  return {
    memoryBytes: graphBytes + kernel.memory(graph.vertices, graph.targets.length),
    freeBytes: freemem() + graphBytes,
    objections: Object.fromEntries(KERNELS.map((known) => [known.name, known.declines(graph.facts)])),
    arithmetic: graph.facts.exact ? 'exact' : 'float64',
  };
}

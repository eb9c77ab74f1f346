import { needsNonNegative, type Kernel } from '../kernel.ts';
import { WideBuckets } from './wide-buckets.ts';

export const deltaStepping: Kernel = {
  name: 'delta-stepping',
  device: 'cpu',
  summary: 'The tuned CPU kernel for one source. Takes any weights that are not negative.',
  declines: needsNonNegative,
  memory: (vertices) => 32 * vertices,
  prepare: (graph, host) => Promise.resolve(new WideBuckets(graph, host)),
};

/** What is said of a graph's restrictions. */
import type { Network } from '../../../kernels/network/network.ts';
import { bansOf } from '../../../kernels/restrictions/restrictions.ts';
import { plural } from '../../../shared/words.ts';

/** The warning for a graph file, which has no place for them; none for a graph without any. */
export function lostInFiles({ restrictions }: Network): string[] {
  if (!restrictions) return [];
  const counts = {
    zone: restrictions.zones.length,
    'banned turn': bansOf(restrictions).length,
    'destination-only edge': restrictions.localEdges?.length ?? 0,
  };
  const lost = Object.entries(counts).flatMap(([kind, count]) => (count > 0 ? plural(count, kind) : []));
  return [
    `An exported graph file does not keep this graph's ${lost.join(' and ')}, so it allows paths that the graph forbids. A project keeps them.`,
  ];
}

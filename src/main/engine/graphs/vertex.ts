/** Vertices as people name them. */
import { sharedLabel, verticesCalled } from '../../../kernels/network/labels.ts';
import { bareOf, idOf, labelOf, type Network } from '../../../kernels/network/network.ts';
import { Refusal } from '../../../shared/problem.ts';
import type { Stops } from '../../../shared/runs.ts';
import { likeness } from '../../formats/index.ts';
import type { Imported } from '../../store/graphs.ts';
import { frontEnd } from '../../system/job.ts';

const MOST_HINTED = 200_000;

export function requireVertex({ network, name }: Imported, text: string): number {
  const found = verticesCalled(network, text);
  if (found.length === 1) return found[0];
  if (found.length > 1)
    throw new Refusal('ambiguous-place', `In ${name}, ${sharedLabel(network, found)}`, { place: text });
  throw new Refusal('unknown-place', `${name} has no vertex "${text}". ${hint(bareOf(network), text)}`, {
    place: text,
  });
}

export const namesVertex =
  ({ network }: Imported) =>
  (text: string): boolean =>
    verticesCalled(network, text).length > 0;

function hint(network: Network, text: string): string {
  if (/^\s*[-+]?\d+\.\d+\s*,\s*[-+]?\d+\.\d+\s*$/.test(text))
    return `For a place on the map, write geo:${text.replace(/\s/g, '')}, with the latitude first.`;
  if (frontEnd() === 'command' && /\.(csv|tsv|txt|xlsx|parquet|(geo)?json|gpkg|shp|zip|km[lz]|gpx)(#.*)?$/i.test(text))
    return text.startsWith('@')
      ? `Nor is there a file ${text.slice(1)}. Check the path.`
      : `To read the places in a file, write @${text}.`;
  const wanted = likeness(text);
  const named = typeof network.ids !== 'number';
  for (let v = 0; v < Math.min(network.vertices, MOST_HINTED) && wanted && (named || network.labels); v++) {
    const alike = [idOf(network, v), labelOf(network, v)].find((name) => name && likeness(name) === wanted);
    if (alike) return `Did you mean "${alike}"?`;
  }
  if (!named) return `Its ids run from ${idOf(network, 0)} to ${idOf(network, network.vertices - 1)}.`;
  const first = Array.from({ length: Math.min(3, network.vertices) }, (_, v) => `"${idOf(network, v)}"`);
  return `Ids are matched exactly as written, such as ${first.join(', ')}.`;
}

/** How people know a vertex: by its label, or else its id. */
export const titleOf = (network: Network, vertex: number): string => labelOf(network, vertex) || idOf(network, vertex);

/** The vertices of a path as it is reported. */
export function stopsOf(network: Network, vertices: readonly number[]): Stops {
  const ids = vertices.map((v) => idOf(network, v));
  return network.labels ? { vertices: ids, labels: vertices.map((v) => labelOf(network, v)) } : { vertices: ids };
}

/** Finding vertices by what people type. */
import { verticesCalled } from '../../../kernels/network/labels.ts';
import { idOf, labelOf, placeKey, type Network } from '../../../kernels/network/network.ts';
import type { Results } from '../../../shared/contract.ts';
import type { VertexRef } from '../../../shared/views.ts';

const SUGGESTIONS = 12;

export const refOf = (network: Network, v: number): VertexRef => {
  const [id, key] = [idOf(network, v), placeKey(network, v)];
  return { id: key, label: labelOf(network, v) || (id === key ? '' : id) };
};

const folded = (text: string): string => text.normalize().toLowerCase();

/** Whether a vertex's id or label holds the text, in any letter case. */
export function matcher(network: Network, text: string): (v: number) => boolean {
  const wanted = folded(text.trim());
  const inIds = typeof network.ids !== 'number' || /^\d*$/.test(wanted);
  return (v) => (inIds && folded(idOf(network, v)).includes(wanted)) || folded(labelOf(network, v)).includes(wanted);
}

/** An exact id first, then exact labels, then other matches. */
export function suggest(network: Network, text: string): VertexRef[] {
  const matches = matcher(network, text);
  const found: number[] = [];
  for (let v = 0; v < network.vertices && found.length < 50 * SUGGESTIONS; v++) if (matches(v)) found.push(v);
  const wanted = folded(text.trim());
  const exact = [text, text.trim()].flatMap((typed) => verticesCalled(network, typed));
  const labelled = found.filter((v) => folded(labelOf(network, v)) === wanted);
  return [...new Set([...exact, ...labelled, ...found])].slice(0, SUGGESTIONS).map((v) => refOf(network, v));
}

/** Each text is an id, or a label that only one vertex has. */
export function resolve(network: Network, texts: readonly string[]): Results['graph.resolve'] {
  const called = [...new Set(texts)].map((text) => ({ text, vertices: verticesCalled(network, text) }));
  return {
    found: called.filter(({ vertices }) => vertices.length === 1).map(({ vertices }) => refOf(network, vertices[0])),
    unknown: called.filter(({ vertices }) => vertices.length !== 1).map(({ text }) => text),
  };
}

/** The first vertex with the most arcs out, which is seldom a dead end. */
export function bestConnected({ vertices, offsets }: Network): number {
  let best = 0;
  for (let v = 1; v < vertices; v++) if (offsets[v + 1] - offsets[v] > offsets[best + 1] - offsets[best]) best = v;
  return best;
}

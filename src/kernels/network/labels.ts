/** Finds vertices by their labels, which need not differ. */
import { idOf, labelOf, vertexOf, type Network } from './network.ts';
import { SpellingIndex } from './spellings.ts';
import type { TextTable } from './text-table.ts';

/** Before a label, it says that no id is meant. */
export const BY_LABEL = 'label:';
const MOST_CANDIDATES = 12;

interface LabelIndex {
  /** Holds the first vertex of each label. */
  readonly firsts: SpellingIndex;
  /** For each vertex, the next with its label, or 0. */
  readonly next: Uint32Array;
}

const indexes = new WeakMap<TextTable, LabelIndex>();

function indexLabels(labels: TextTable, vertices: number): LabelIndex {
  const { bytes, starts } = labels;
  const firsts = new SpellingIndex(labels);
  const next = new Uint32Array(vertices);
  const last = new Uint32Array(vertices);
  for (let v = 0; v < vertices; v++) {
    if (starts[v] === starts[v + 1]) continue;
    const first = firsts.find(bytes, starts[v], starts[v + 1]);
    if (first < 0) firsts.insert((last[v] = v));
    else last[first] = next[last[first]] = v;
  }
  return { firsts, next };
}

/** In rising order. The first call for a network indexes its labels. */
function verticesLabelled(network: Network, label: string): number[] {
  const { labels, vertices } = network;
  if (!labels) return [];
  let index = indexes.get(labels);
  if (!index) indexes.set(labels, (index = indexLabels(labels, vertices)));
  const bytes = Buffer.from(label);
  const found: number[] = [];
  for (let v = index.firsts.find(bytes, 0, bytes.length); v >= 0; v = index.next[v] || -1) found.push(v);
  return found;
}

/** The vertex with this id, or else all with this label. */
export function verticesCalled(network: Network, text: string): number[] {
  const vertex = vertexOf(network, text);
  if (vertex >= 0) return [vertex];
  const labelled = verticesLabelled(network, text);
  if (labelled.length > 0 || !text.startsWith(BY_LABEL)) return labelled;
  return verticesLabelled(network, text.slice(BY_LABEL.length));
}

/** Why a label that these vertices share names none of them. */
export function sharedLabel(network: Network, vertices: readonly number[]): string {
  const ids = vertices.slice(0, MOST_CANDIDATES).map((v) => `"${idOf(network, v)}"`);
  const more = vertices.length > ids.length ? ` and ${vertices.length - ids.length} more` : '';
  const label = labelOf(network, vertices[0]);
  return `${vertices.length} vertices have the label "${label}". Give one of their ids: ${ids.join(', ')}${more}.`;
}

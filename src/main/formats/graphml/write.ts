/** Writes GraphML that reads back with the same ids, labels, positions, directions and attributes. */
import { edgeIndex, isWayBack } from '../../../kernels/graph/graph.ts';
import { idOf, labelOf, type Column, type Network } from '../../../kernels/graph/network.ts';
import { Refusal } from '../../../shared/problem.ts';
import { quote } from '../messages.ts';
import { plainName } from '../names.ts';
import { isLikelyWeight, WEIGHT } from '../network/weight-choice.ts';

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const ONLY_IN_XML_1_1 = /[^\P{Cc}\t\n\r\x7f-\x9f]/u;
const NOT_IN_XML = /[\0\ufffe\uffff]/;

function escaped(text: string): string {
  if (NOT_IN_XML.test(text)) throw new Refusal(`XML cannot hold a character of ${quote(text)}. Write CSV instead.`);
  return text.replace(/[&<>"\p{Cc}\u2028]/gu, (character) => ENTITIES[character] ?? `&#${character.charCodeAt(0)};`);
}

const data = (key: string, text: string | number): string => `<data key="${key}">${text}</data>`;
const key = (id: string, kind: string, name: string, type: string): string =>
  `  <key id="${id}" for="${kind}" attr.name="${escaped(name)}" attr.type="${type}"/>`;

export function* graphmlLines(network: Network, weight: Column | null): Generator<string> {
  const { vertices, offsets, targets, edges, directed, labels, coordinates } = network;
  const columns = columnsFor(network.columns, weight);
  yield `<?xml version="${needsXml11(network) ? '1.1' : '1.0'}" encoding="UTF-8"?>`;
  yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">';
  if (labels) yield key('label', 'node', 'label', 'string');
  if (coordinates) yield* ['x', 'y'].map((axis) => key(axis, 'node', axis, 'double'));
  yield* columns.map(({ name }, i) => key(`e${i}`, 'edge', name, 'double'));
  yield `  <graph edgedefault="${directed ? 'directed' : 'undirected'}">`;

  for (let u = 0; u < vertices; u++) {
    const label = labelOf(network, u);
    let content = label === '' ? '' : data('label', escaped(label));
    if (coordinates && !Number.isNaN(coordinates[2 * u])) {
      content += data('x', coordinates[2 * u]) + data('y', coordinates[2 * u + 1]);
    }
    yield `    <node id="${escaped(idOf(network, u))}"${content === '' ? '/>' : `>${content}</node>`}`;
  }

  const arcsOfEdge = new Uint8Array(network.edgeCount);
  for (let arc = 0; arc < targets.length; arc++) arcsOfEdge[edgeIndex(edges, arc)]++;
  for (let u = 0; u < vertices; u++) {
    const source = escaped(idOf(network, u));
    for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
      const twoWay = arcsOfEdge[edgeIndex(edges, arc)] === 2;
      if (twoWay && isWayBack(edges, arc)) continue;
      let content = '';
      for (const [i, { values }] of columns.entries()) {
        if (!Number.isNaN(values[arc])) content += data(`e${i}`, values[arc] === Infinity ? 'INF' : values[arc]);
      }
      const ends = `source="${source}" target="${escaped(idOf(network, targets[arc]))}"`;
      yield `    <edge ${ends}${directed && twoWay ? ' directed="false"' : ''}${content === '' ? '/>' : `>${content}</edge>`}`;
    }
  }
  yield '  </graph>';
  yield '</graphml>';
}

/** Few tools read XML 1.1, so it is used only for the control characters that 1.0 cannot hold. */
function needsXml11(network: Network): boolean {
  for (let u = 0; u < network.vertices; u++) {
    if (ONLY_IN_XML_1_1.test(idOf(network, u) + labelOf(network, u))) return true;
  }
  return network.columns.some(({ name }) => ONLY_IN_XML_1_1.test(name));
}

/** Every column. Where its own name would not single the weight out, it is also written under a name that does. */
function columnsFor(columns: readonly Column[], weight: Column | null): readonly Column[] {
  if (!weight) return columns;
  const others = columns.filter(({ name }) => name !== weight.name);
  const rivals = others.some(({ name }) => isLikelyWeight(name));
  if (weight.name === WEIGHT || (isLikelyWeight(weight.name) && !rivals)) return [weight, ...others];
  const renamed = [weight, ...others].map((column) =>
    plainName(column.name) === WEIGHT ? { ...column, name: `original ${column.name}` } : column,
  );
  return [{ ...weight, name: WEIGHT }, ...renamed];
}

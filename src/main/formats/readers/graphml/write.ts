/** Writes GraphML that reads back with the same ids, labels, positions, directions and attributes. */
import { edgeIndex, isWayBack } from '../../../../kernels/graph/graph.ts';
import type { Column } from '../../../../kernels/graph/weigh.ts';
import { arcsPerEdge, idOf, labelOf, type Network } from '../../../../kernels/network/network.ts';
import type { TextColumn } from '../../../../kernels/network/text-column.ts';
import { textAt } from '../../../../kernels/network/text-table.ts';
import { Refusal } from '../../../../shared/problem.ts';
import { quote, type Renaming } from '../../toolkit/basics/messages.ts';
import { withWeightFirst } from '../../toolkit/network/weight-choice.ts';
import { namedAsText } from '../../toolkit/table/text-names.ts';

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const ONLY_IN_XML_1_1 = /[^\P{Cc}\t\n\r\x7f-\x9f]/u;
const NOT_IN_XML = /[\0\ufffe\uffff]/;

function escaped(text: string): string {
  if (NOT_IN_XML.test(text))
    throw new Refusal('unknown-format', `XML cannot hold a character of ${quote(text)}. Write CSV instead.`);
  return text.replace(/[&<>"\p{Cc}\u2028]/gu, (character) => ENTITIES[character] ?? `&#${character.charCodeAt(0)};`);
}

const data = (key: string, text: string | number): string => `<data key="${key}">${text}</data>`;
const textData = (prefix: string, columns: readonly TextColumn[], item: number): string =>
  columns
    .map(({ codes, texts }, i) => (codes[item] === 0 ? '' : data(`${prefix}${i}`, escaped(textAt(texts, codes[item])))))
    .join('');
const key = (id: string, kind: string, name: string, type: string): string =>
  `  <key id="${id}" for="${kind}" attr.name="${escaped(name)}" attr.type="${type}"/>`;

export function* graphmlLines(network: Network, weight: Column | null, renamed: Renaming[]): Generator<string> {
  const { vertices, offsets, targets, edges, directed, labels, coordinates } = network;
  const columns = weight ? withWeightFirst(network.columns, weight) : network.columns;
  const texts = namedAsText(
    network.texts ?? [],
    columns.map(({ name }) => name),
    weight !== null,
    renamed,
  );
  const vertexTexts = namedAsText(
    network.vertexTexts ?? [],
    [labels ? ['label'] : [], coordinates ? ['x', 'y'] : []].flat(),
    true,
    renamed,
  );
  yield `<?xml version="${needsXml11(network) ? '1.1' : '1.0'}" encoding="UTF-8"?>`;
  yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">';
  if (labels) yield key('label', 'node', 'label', 'string');
  if (coordinates) yield* ['x', 'y'].map((axis) => key(axis, 'node', axis, 'double'));
  yield* columns.map(({ name }, i) => key(`e${i}`, 'edge', name, 'double'));
  yield* vertexTexts.map(({ name }, i) => key(`n${i}`, 'node', name, 'string'));
  yield* texts.map(({ name }, i) => key(`t${i}`, 'edge', name, 'string'));
  yield `  <graph edgedefault="${directed ? 'directed' : 'undirected'}">`;

  for (let u = 0; u < vertices; u++) {
    const label = labelOf(network, u);
    let content = label === '' ? '' : data('label', escaped(label));
    if (coordinates && !Number.isNaN(coordinates[2 * u])) {
      content += data('x', coordinates[2 * u]) + data('y', coordinates[2 * u + 1]);
    }
    content += textData('n', vertexTexts, u);
    yield `    <node id="${escaped(idOf(network, u))}"${content === '' ? '/>' : `>${content}</node>`}`;
  }

  const arcsOfEdge = arcsPerEdge(network);
  for (let u = 0; u < vertices; u++) {
    const source = escaped(idOf(network, u));
    for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
      const twoWay = arcsOfEdge[edgeIndex(edges, arc)] === 2;
      if (twoWay && isWayBack(edges, arc)) continue;
      let content = '';
      for (const [i, { values }] of columns.entries()) {
        if (!Number.isNaN(values[arc])) content += data(`e${i}`, values[arc] === Infinity ? 'INF' : values[arc]);
      }
      content += textData('t', texts, edgeIndex(edges, arc));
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
  const texts = [...(network.texts ?? []), ...(network.vertexTexts ?? [])];
  return (
    [...network.columns, ...texts].some(({ name }) => ONLY_IN_XML_1_1.test(name)) ||
    texts.some(({ texts: { bytes } }) =>
      bytes.some((byte) => byte < 32 && ONLY_IN_XML_1_1.test(String.fromCharCode(byte))),
    )
  );
}

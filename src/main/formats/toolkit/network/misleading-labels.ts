/** Labels that people would take for ids. NetworkX numbers the vertices afresh, and writes the user's own as labels. */
import { textAt, type TextTable } from '../../../../kernels/network/text-table.ts';
import { BY_LABEL } from '../../../../kernels/network/labels.ts';
import { quote } from '../basics/messages.ts';
import type { VertexSet } from './vertex-set.ts';

const [NINE] = Buffer.from('9');
const NUMBER = /^-?\d+(\.0+)?$/;

export function labelWarnings(vertices: VertexSet, labels: TextTable | null): string[] {
  if (!labels) return [];
  const { starts } = labels;
  const bytes = Buffer.from(labels.bytes.buffer, labels.bytes.byteOffset, labels.bytes.length);
  const example = (v: number): string =>
    `the vertex labelled ${quote(textAt(labels, v))} has the id ${quote(vertices.idOf(v))}`;
  let allNumbers = true;
  let differing = -1;
  for (let v = 0; v < vertices.count; v++) {
    if (starts[v] === starts[v + 1]) continue;
    const isWord = bytes[starts[v]] > NINE;
    const owner = isWord && vertices.numbered ? -1 : vertices.find(bytes, starts[v], starts[v + 1]);
    if (owner === v) continue;
    if (owner >= 0) {
      const label = textAt(labels, v);
      const advice = `An id wins, so to ask for that vertex by its label, write ${quote(BY_LABEL + label)}.`;
      return [`Some labels are the ids of other vertices: ${example(v)}, and ${quote(label)} is another's. ${advice}`];
    }
    allNumbers &&= !isWord && NUMBER.test(textAt(labels, v));
    if (differing < 0) differing = v;
  }
  if (!allNumbers || differing < 0) return [];
  return [`The labels are numbers that differ from the ids: ${example(differing)}. Exports and JSON go by the ids.`];
}

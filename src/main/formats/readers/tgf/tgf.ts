/** The Trivial Graph Format: lines of `id label`, a line with `#`, and lines of `from to label`. */
import { option } from '../../../system/job.ts';
import type { Format, ReadJob } from '../../toolkit/contract/format.ts';
import { Fields } from '../../toolkit/document/fields.ts';
import { cutOff } from '../../toolkit/document/limits.ts';
import { eachLine, isComment, LineCollector, sampleLines } from '../../toolkit/document/line-document.ts';
import { numberOf } from '../../toolkit/document/vertex-fields.ts';
import { WEIGHT } from '../../toolkit/network/weight-choice.ts';
import type { Source } from '../../toolkit/source/bytes.ts';

const labelsWeigh = (): string =>
  `Edge labels that are numbers are taken as the weights. If they are names, give ${option('weight', 'none')}.`;

export const tgf: Format = { name: 'tgf', title: 'Trivial Graph Format', extensions: ['.tgf'], recognises, read };

/** An edge list may hold an empty comment too, but does not list each vertex once above it. */
function recognises(opening: string, source: Source): boolean {
  const lines = sampleLines(opening, source);
  const mark = lines.indexOf('#');
  if (mark < 1 || mark === lines.length - 1 || lines.slice(0, mark).some(isComment)) return false;
  const rows = lines.map((line) => line.split(/\s+/));
  const ids = new Set(rows.slice(0, mark).map(([id]) => id));
  return ids.size === mark && rows.slice(mark + 1).every(([from, to]) => ids.has(from) && ids.has(to));
}

function firstWord(content: string): [word: string, rest: string] {
  const [word] = content.split(/\s/, 1);
  return [word, content.slice(word.length).trim()];
}

async function read(job: ReadJob): Promise<void> {
  const collector = new LineCollector(job);
  await collector.collect(async (text) => {
    let inEdges = false;
    const lines = await eachLine(text, (content, line) => {
      if (isComment(content)) return void (inEdges = true);
      const fields = new Fields(text.file, line);
      const [id, rest] = firstWord(content);
      if (!inEdges) {
        fields.add('label', rest);
        return collector.vertex(id, fields);
      }
      const [to, label] = firstWord(rest);
      if (!Number.isNaN(numberOf(label))) {
        fields.add(WEIGHT, label);
        if (job.options.weight === undefined) collector.warn(labelsWeigh());
      } else if (/\d/.test(label))
        collector.warn('Some edge labels hold digits but are no numbers, and so no weights.');
      collector.edge(id, to, fields, null);
    });
    if (!inEdges) throw cutOff(text.file, lines, 'with no line "#" between the vertices and the edges');
  });
}

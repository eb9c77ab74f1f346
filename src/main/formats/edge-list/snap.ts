/** Edge lists of the Stanford Network Analysis Project, whose `#` comments declare direction, counts and columns. */
import type { Format, ReadJob } from '../format.ts';
import { counted } from '../messages.ts';
import { namedEnds } from '../table/endpoints.ts';
import { scanLines } from '../text/lines.ts';
import { EdgeRows, numeric, unnamedValues } from './edge-rows.ts';
import { checkCount, textOf } from './fields.ts';
import { splitOpening, valueCount, type Opening } from './opening.ts';

const DIRECTION = /^#\s*(un)?directed\s+(\w+\s+)?(multi)?(graph|network)/i;
const COUNTS = /^#\s*nodes:\s*(\d+)[\s,]+edges:\s*(\d+)/i;
const COLUMNS = /^#\s*(from|src|source|node)\w*\s+(to|dst|target|node)\w*\s+(.+)/i;

export const snap: Format = {
  name: 'snap',
  title: 'SNAP edge list',
  extensions: ['.snap'],
  recognises(text) {
    const { comments, rows } = splitOpening(text);
    const first = rows.at(0) ?? [];
    // Such comments also stand above tables, which have a header row or another delimiter.
    const table = first.some((field) => /[,;|"]/.test(field)) || namedEnds(first.slice(0, 20)).length > 0;
    if (table) return false;
    const numbered = first.length > 1 && /^\d+$/.test(first[0] + first[1]);
    return comments.some((line) => COUNTS.test(line) || (numbered && DIRECTION.test(line)));
  },
  read,
};

async function read(job: ReadJob): Promise<void> {
  const { source, builder } = job;
  const text = await textOf(job, false);
  const opening = splitOpening(text.head.toString());
  const direction = opening.comments.map((line) => DIRECTION.exec(line)).find(Boolean);
  if (direction) builder.declareDirected(!direction[1]);
  const countLine = opening.comments.findIndex((line) => COUNTS.test(line)) + 1;
  const [vertices, edges] = (COUNTS.exec(opening.comments[countLine - 1] ?? '') ?? []).slice(1).map(Number);
  if (countLine > 0) builder.expect(vertices, edges, countLine);

  const body = new EdgeRows(job, valueNames(opening).map(numeric), null);
  const lines = await scanLines(text, (scanner) => body.readLine(scanner));
  if (countLine === 0) return;

  const by = `line ${countLine}`;
  // Some of SNAP's undirected graphs list each edge both ways and count it once.
  const bothWays = direction?.[1] && body.rows > edges && body.rows + body.loops === 2 * edges;
  if (bothWays) builder.notes.warn(`There are two rows for each edge that ${by} declares, and all are kept.`);
  else checkCount(source.file, lines, body.rows, { count: edges, by }, 'edge');
  const { count } = builder.vertices;
  if (count > vertices) checkCount(source.file, lines, count, { count: vertices, by }, 'vertex', 'vertices');
  if (count < vertices) {
    const declared = counted(vertices, 'vertex', 'vertices');
    builder.notes.warn(`Line ${countLine} declares ${declared}. Only the ${count} that the edges name are kept.`);
  }
}

function valueNames(opening: Opening): string[] {
  const written = COLUMNS.exec(opening.comments.findLast(Boolean) ?? '')?.[3] ?? '';
  const names = [...new Set(written.split(written.includes('\t') ? /\s*\t\s*/ : /\s+/).filter(Boolean))];
  const count = valueCount(opening);
  return names.length === count ? names : unnamedValues(count);
}

/** KONECT's `out.*` files: `% STRUCTURE WEIGHTS`, perhaps `% EDGES LEFT RIGHT`, then `FROM TO [WEIGHT [TIME]]`. */
import type { Format, ReadJob } from '../../toolkit/contract/format.ts';
import { BadFile, quote } from '../../toolkit/basics/messages.ts';
import { WEIGHT, type Attribute } from '../../toolkit/network/weight-choice.ts';
import { scanLines } from '../../toolkit/text/lines.ts';
import { EdgeRows, numeric, type Ends } from './edge-rows.ts';
import { checkCount, notAVertex, textOf } from '../../toolkit/text/fields.ts';
import { splitOpening } from './opening.ts';
import { option } from '../../../system/job.ts';

const HEADER = /^\s*%\s*(sym|asym|bip)[ \t]+(\w*(?:weighted|signed)|positive|dynamic)\b/i;
const COUNTS = /^%\s*(\d+)(?:\s+(\d+)\s+(\d+))?$/;
const SIDES = 'LR';

export const konect: Format = {
  name: 'konect',
  title: 'KONECT edge list',
  extensions: ['.konect'],
  recognises: (opening) => HEADER.test(opening),
  read,
};

async function read(job: ReadJob): Promise<void> {
  const { source, builder } = job;
  const text = await textOf(job, true);
  const { comments, rows } = splitOpening(text.head.toString());
  const [first = '', second = ''] = comments.filter(Boolean);
  const [, structure = '', weights = ''] = HEADER.exec(first.toLowerCase()) ?? [];
  if (weights === 'dynamic') {
    const reason = `${quote(first)} is a log of edges being added and removed. Export the graph at one moment.`;
    throw new BadFile(source.file, comments.indexOf(first) + 1, reason);
  }
  if (structure) builder.declareDirected(structure === 'asym');

  const counts = COUNTS.exec(second);
  const countLine = comments.indexOf(second) + 1;
  const [edges, left, right] = [1, 2, 3].map((group) => Number(counts?.[group] ?? Infinity));
  const sized = left < Infinity;
  const vertices = structure === 'bip' ? left + right : Math.max(left, right);
  if (counts) builder.expect(sized ? vertices : 0, edges, countLine);
  let ends: Ends | null = null;
  if (structure === 'bip') ends = twoSides(job, [left, right]);
  else if (sized) ends = numbered(job, vertices);

  const values = Math.max(0, ...rows.map((row) => row.length - 2));
  const body = new EdgeRows(job, attributes(job, weights, values), ends);
  const lines = await scanLines(text, (scanner) => body.readLine(scanner));
  if (counts) checkCount(source.file, lines, body.rows, { count: edges, by: `line ${countLine}` }, 'edge');
}

/** In a graph without weights the third field counts the edge, and may only be there to hold the time's place. */
function attributes({ options, builder }: ReadJob, weights: string, values: number): Attribute[] {
  if (!/^(unweighted|positive)$/.test(weights)) return [WEIGHT, 'timestamp'].slice(0, values).map(numeric);
  if (values > 0 && options.weight === undefined) {
    builder.notes.warn(
      `The header declares no weights. To weigh by the third field, give ${option('weight', 'multiplicity')}.`,
    );
  }
  return ['multiplicity', 'timestamp'].slice(0, values).map((name) => ({ name, holds: 'nothing' }));
}

function numbered({ builder }: ReadJob, count: number): Ends {
  builder.vertices.numberFrom(1, count);
  return {
    find: ({ digits }) => (digits >= 1 && digits <= count ? digits - 1 : -1),
    cause: (id) => notAVertex(id, count),
  };
}

/** Each side of a bipartite graph counts from 1, so the ids need a letter to stay apart. */
function twoSides({ builder }: ReadJob, sizes: readonly number[]): Ends {
  builder.notes.warn('The graph is bipartite. Its left vertices are called L1, L2, … and its right ones R1, R2, ….');
  const id = Buffer.alloc(32);
  return {
    find({ digits, bytes, start, end }, side) {
      if (digits < 1 || digits > sizes[side]) return -1;
      id[0] = SIDES.charCodeAt(side);
      for (let at = start; at < end; at++) id[1 + at - start] = bytes[at];
      return builder.vertices.intern(id, 0, 1 + end - start);
    },
    cause: (text, side) =>
      sizes[side] < Infinity ? notAVertex(text, sizes[side]) : `the vertex ${quote(text)} is not a number from 1 up`,
  };
}

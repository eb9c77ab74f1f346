/** Adjacency lists: a vertex and its neighbours on one line, or `vertex degree` above a line for each neighbour. */
import { resized, sharedU8 } from '../../../../kernels/graph/shared-arrays.ts';
import { option } from '../../../system/job.ts';
import { BadFile, counted, quote } from '../../toolkit/basics/messages.ts';
import type { Format, ReadJob } from '../../toolkit/contract/format.ts';
import { cutOff } from '../../toolkit/document/limits.ts';
import { eachLine, isComment, LineCollector, sampleLines } from '../../toolkit/document/line-document.ts';
import type { Text } from '../../toolkit/source/text.ts';
import { namesIn, separatorOf, splitAtDictionary } from './syntax.ts';

/** NetworkX starts both kinds with the command that wrote the file, and the time. */
const hasStamp = (lines: readonly string[]): boolean => /^# GMT \w{3} \w{3} /.test(lines.at(1) ?? '');
const rowsOf = (lines: readonly string[]): string[] => lines.filter((line) => !isComment(line));

export const adjacencyList: Format = {
  name: 'adjlist',
  title: 'Adjacency list',
  extensions: ['.adjlist'],
  recognises: (opening, source) => source.extension === '.adjlist' || hasStamp(sampleLines(opening, source)),
  read: readLists,
};

export const multilineAdjacencyList: Format = {
  name: 'multiline-adjlist',
  title: 'Multiline adjacency list (NetworkX)',
  extensions: ['.multiline_adjlist'],
  recognises(opening, source) {
    const rows = rowsOf(sampleLines(opening, source));
    const first = rows.findIndex((row) => row.includes('{'));
    if (first < 1 || !/[\s,;|]\d+$/.test(rows[first - 1])) return false;
    const [name, values] = splitAtDictionary(rows[first]);
    return values !== undefined && namesIn(name, separatorOf(name)).length === 1;
  },
  read: readMultiline,
};

/**
 * Neither kind states a direction. Of an undirected graph NetworkX lists each edge once, under its earlier end, so an
 * edge back to a vertex that has had its turn shows that the graph is directed, or lists both ways.
 */
class Lists extends LineCollector {
  private listed = sharedU8(0);
  private current = '';
  private pointsBack = false;

  restart(): void {
    this.listed.fill(0);
  }

  begin(id: string): void {
    const vertex = this.mention((this.current = id));
    if (vertex >= this.listed.length) this.listed = resized(this.listed, 2 * vertex + 2);
    this.listed[vertex] = 1;
  }

  neighbour(id: string, line: number, values?: Map<string, string>): void {
    this.pointsBack ||= id !== this.current && this.listed[this.mention(id)] === 1;
    this.link(this.current, id, line, values);
  }

  settleDirection({ options }: ReadJob): void {
    if (this.pointsBack || options.directed !== undefined) return;
    this.directed = false;
    this.warn(
      `The adjacency list is read as undirected, as NetworkX reads it. If it holds arcs, give ${option('directed', true)}.`,
    );
  }
}

/** A preview stops after a few edges, and shows the direction that those suggest. */
async function collectLists(job: ReadJob, scan: (text: Text, lists: Lists) => Promise<void>): Promise<void> {
  const lists = new Lists(job);
  await lists.collect(async (text) => {
    lists.restart();
    try {
      await scan(text, lists);
    } finally {
      lists.settleDirection(job);
    }
  });
}

function readLists(job: ReadJob): Promise<void> {
  return collectLists(job, async (text, lists) => {
    const sample = rowsOf(sampleLines(text.head.toString(), job.source));
    const separator = separatorOf(sample.join(' '), job.options.delimiter);
    await eachLine(text, (content, line) => {
      if (isComment(content)) return;
      if (content.includes('{')) return lists.misshapen(content, line, 'vertex neighbour neighbour…');
      const names = namesIn(content.replace(/\s#\s.*/, '').replace(/^([^\s:]+):(\s|$)/, `$1${separator}`), separator);
      if (names.length > 0) lists.begin(names[0]);
      for (const name of names.slice(1)) lists.neighbour(name, line);
    });
  });
}

function readMultiline(job: ReadJob): Promise<void> {
  return collectLists(job, async (text, lists) => {
    let separator: string | undefined;
    let awaited = 0;
    const lines = await eachLine(text, (content, line) => {
      if (isComment(content)) return;
      const [start, values] = splitAtDictionary(content);
      const names = namesIn(start, (separator ??= separatorOf(start, job.options.delimiter)));
      if (awaited > 0) {
        awaited--;
        if (values && names.length === 1) return lists.neighbour(names[0], line, values);
        return lists.misshapen(content, line, "neighbour {'weight': 4}");
      }
      if (names.length !== 2 || !/^\d{1,10}$/.test(names[1])) {
        throw new BadFile(text.file, line, `expected a vertex and its degree, but found ${quote(content)}.`);
      }
      lists.begin(names[0]);
      awaited = Number(names[1]);
    });
    if (awaited > 0) throw cutOff(text.file, lines, `with ${counted(awaited, 'neighbour')} still to come`);
  });
}

/** The networks of Transportation Networks for Research: `<TAG> VALUE` lines, `~` comments, then a link a row. */
import { restrictionsOf } from '../../../../kernels/restrictions/restrictions.ts';
import { upTo } from '../../../../kernels/graph/up-to.ts';
import { BadFile, counted, quote } from '../../toolkit/basics/messages.ts';
import type { Format, ReadJob } from '../../toolkit/contract/format.ts';
import { checkCount, CUT_OFF, textOf } from '../../toolkit/text/fields.ts';
import { scanLines, type LineScanner } from '../../toolkit/text/lines.ts';
import { columnNames, LinkReader } from './links.ts';
import { readSiblingNodes } from './nodes.ts';

const [TILDE, LESS_THAN] = Buffer.from('~<');
const COUNT_TAG = /^<\s*(?:number of (nodes|links)|(first) thru node)\s*>\s*([^~]*)/i;

export const tntp: Format = {
  name: 'tntp',
  title: 'TNTP road network',
  extensions: ['.tntp'],
  recognises: (opening) => /^<number of (zones|nodes|links)>/i.test(/^[ \t]*([^~\s].*)/m.exec(opening)?.[1] ?? ''),
  read,
};

interface Tag {
  readonly count: number;
  readonly line: number;
}

async function read(job: ReadJob): Promise<void> {
  const reader = new NetworkReader(job);
  reader.finish(await scanLines(await textOf(job, true), (scanner) => reader.readLine(scanner)));
  await readSiblingNodes(job);
}

class NetworkReader {
  private readonly job: ReadJob;
  private readonly tags = new Map<string, Tag>();
  private names: string[] | null = null;
  private links: LinkReader | null = null;

  constructor(job: ReadJob) {
    this.job = job;
    job.builder.declareDirected(true);
  }

  readLine(scanner: LineScanner): void {
    if (!scanner.next()) return;
    const first = scanner.bytes[scanner.start];
    if (first === TILDE) this.names = columnNames(scanner.text()) ?? this.names;
    else if (first === LESS_THAN && !this.links) this.readTag(scanner);
    else (this.links ??= this.startLinks(scanner.line)).readLine(scanner);
  }

  finish(lines: number): void {
    const { source, builder } = this.job;
    const { vertices, notes } = builder;
    const [nodes, links] = this.counts(lines);
    checkCount(source.file, lines, this.links?.rows ?? 0, { ...links, by: `line ${links.line}` }, 'link');
    if (!this.links) throw new BadFile(source.file, lines, 'the network has no links.');

    // Nodes are meant to be numbered from 1, but some networks keep the ids of their source.
    if (this.links.highestNode <= nodes.count) {
      for (let id = 1; vertices.count < nodes.count; id++) vertices.internText(String(id));
    }
    if (vertices.count > nodes.count) {
      checkCount(source.file, lines, vertices.count, { ...nodes, by: `line ${nodes.line}` }, 'node');
    } else if (vertices.count < nodes.count) {
      const declared = `Line ${nodes.line} declares ${counted(nodes.count, 'node')}, but the ids go higher.`;
      notes.warn(`${declared} Only the ${vertices.count} that the links name are kept.`);
    }
    builder.restrictions = restrictionsOf(this.zones());
  }

  /** The nodes numbered below the first that may be passed through. */
  private zones(): number[] {
    const { vertices } = this.job.builder;
    const first = this.tags.get('first')?.count ?? 1;
    return first > 1 ? [...upTo(vertices.count).filter((v) => Number(vertices.idOf(v)) < first)] : [];
  }

  private readTag(scanner: LineScanner): void {
    const match = COUNT_TAG.exec(scanner.text());
    if (!match) return;
    const value = match[3].trim();
    if (!/^\d+$/.test(value)) {
      throw new BadFile(this.job.source.file, scanner.line, `${quote(scanner.text())} does not give a whole number.`);
    }
    this.tags.set((match[1] ?? match[2]).toLowerCase(), { count: Number(value), line: scanner.line });
  }

  private counts(line: number): [nodes: Tag, links: Tag] {
    const nodes = this.tags.get('nodes');
    const links = this.tags.get('links');
    if (nodes && links) return [nodes, links];
    const advice = nodes ? CUT_OFF : 'Of the TNTP files, open the network, NAME_net.tntp.';
    const reason = `<NUMBER OF ${nodes ? 'LINKS' : 'NODES'}> is missing above this line. ${advice}`;
    throw new BadFile(this.job.source.file, line, reason);
  }

  private startLinks(line: number): LinkReader {
    const { builder } = this.job;
    const [nodes, links] = this.counts(line);
    builder.expect(nodes.count, links.count, nodes.line);
    return new LinkReader(this.job, this.names);
  }
}

/** The shortest-path format of the 9th DIMACS Challenge: `p sp VERTICES ARCS`, then `a FROM TO WEIGHT` lines. */
import type { Format, ReadJob } from '../../toolkit/contract/format.ts';
import { BadFile, counted, quote } from '../../toolkit/basics/messages.ts';
import { WEIGHT } from '../../toolkit/network/weight-choice.ts';
import { openText } from '../../toolkit/source/text.ts';
import { DecimalParser } from '../../toolkit/text/decimal-parser.ts';
import { scanLines, type LineScanner } from '../../toolkit/text/lines.ts';
import { readSiblingCoordinates } from './coordinates.ts';
import { ARC, COMMENT, firstStatement, lineKind, PROBLEM } from './syntax.ts';
import { dimacsLines } from './write.ts';
import { option } from '../../../system/job.ts';

export const dimacs: Format = {
  name: 'dimacs',
  title: 'DIMACS shortest paths',
  extensions: ['.gr', '.dimacs'],
  recognises: (opening) => /^p\s+(aux\s+sp|(sp|edge|col|max|min|tw)\s+\d+\s+\d+$)/i.test(firstStatement(opening)),
  read,
  writer: { extension: '.gr', lines: dimacsLines },
};

async function read(job: ReadJob): Promise<void> {
  const { source, options, builder } = job;
  const text = await openText(source, { encoding: options.encoding, asciiOnly: true }, builder.notes.onEncoding);
  const reader = new ArcReader(job);
  reader.finish(await scanLines(text, (scanner) => reader.readLine(scanner)));
  await readSiblingCoordinates(job);
}

class ArcReader {
  private readonly parser = new DecimalParser();
  private readonly file;
  private readonly builder;
  private readonly weights;
  private headerLine = 0;
  private vertices = 0;
  private declared = 0;
  private arcs = 0;

  constructor({ source, builder }: ReadJob) {
    this.file = source.file;
    this.builder = builder;
    this.weights = builder.column(WEIGHT);
    builder.declareDirected(true);
    builder.chooseWeight([{ name: WEIGHT, holds: 'numbers' }]);
  }

  readLine(scanner: LineScanner): void {
    const kind = lineKind(scanner);
    if (kind === ARC && this.headerLine > 0) this.readArc(scanner);
    else if (kind !== COMMENT) this.readOther(scanner, kind);
  }

  finish(lines: number): void {
    if (this.headerLine === 0) throw new BadFile(this.file, lines, 'the file ends with no "p sp VERTICES ARCS" line.');
    if (this.arcs === this.declared) return;
    const counts = `${counted(this.arcs, 'arc')}, but line ${this.headerLine} declares ${counted(this.declared, 'arc')}`;
    const advice = this.arcs < this.declared ? 'It may be cut off: download or copy it again.' : 'Correct that line.';
    throw new BadFile(this.file, lines, `the file ends after ${counts}. ${advice}`);
  }

  private readArc(scanner: LineScanner): void {
    this.arcs++;
    scanner.next();
    const from = scanner.digits;
    scanner.next();
    const to = scanner.digits;
    scanner.next();
    const plain = scanner.digits >= 0;
    const weight = plain ? scanner.digits : this.parser.parse(scanner.bytes, scanner.start, scanner.end);
    const { vertices } = this;
    if (from < 1 || from > vertices || to < 1 || to > vertices || Number.isNaN(weight) || scanner.next()) {
      return this.badArc(scanner);
    }
    this.weights.set(this.builder.addEdge(from - 1, to - 1, scanner.line), weight, !plain && this.parser.lossy);
    if (scanner.unended) {
      this.builder.notes.warn('The last arc has no line end. If the file was cut off there, its weight lost digits.');
    }
  }

  private badArc(scanner: LineScanner): void {
    const [, ...fields] = scanner.text().split(/\s+/, 5);
    if (scanner.unended && fields.length < 3) {
      const reason = `the file is cut off in ${quote(scanner.text())}. Download or copy it again.`;
      throw new BadFile(this.file, scanner.line, reason);
    }
    const stranger = fields.slice(0, 2).find((id) => !/^\d+$/.test(id) || +id < 1 || +id > this.vertices);
    let cause = `the weight ${quote(fields[2] ?? '')} cannot be read as a number`;
    if (fields.length !== 3) cause = `${quote(scanner.text())} is not of the form "a FROM TO WEIGHT"`;
    else if (stranger) cause = `the vertex ${quote(stranger)} is not a number from 1 to ${this.vertices}`;
    this.builder.notes.badRow(scanner.line, cause);
  }

  private readOther(scanner: LineScanner, kind: number): void {
    const { line } = scanner;
    const text = scanner.text();
    if (this.headerLine > 0) {
      if (kind === PROBLEM) throw new BadFile(this.file, line, `line ${this.headerLine} was the "p" line already.`);
      return this.builder.notes.badRow(line, `${quote(text)} is neither an arc ("a") nor a comment ("c")`);
    }
    if (/^p\s+aux\s+sp\s+co/i.test(text)) {
      throw new BadFile(
        this.file,
        line,
        `these are coordinates. Open the .gr file, and give this as ${option('vertexFile')}.`,
      );
    }
    const header = /^p\s+sp\s+(\d+)\s+(\d+)$/i.exec(text);
    if (!header) throw new BadFile(this.file, line, `expected "p sp VERTICES ARCS", but found ${quote(text)}.`);
    this.headerLine = line;
    this.vertices = Number(header[1]);
    this.declared = Number(header[2]);
    this.builder.expect(this.vertices, this.declared, line);
    this.builder.vertices.numberFrom(1, this.vertices);
  }
}

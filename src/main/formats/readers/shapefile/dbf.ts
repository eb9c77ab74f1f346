/** The dBASE table that holds a shapefile's fields. */
import { isAscii, isUtf8 } from 'node:buffer';
import { BadFile, quote } from '../../toolkit/basics/messages.ts';
import type { LayerJob } from '../../toolkit/layer/layer.ts';
import { wholeOf, type Source } from '../../toolkit/source/bytes.ts';
import { CUT_OFF } from '../../toolkit/text/fields.ts';
import { option } from '../../../system/job.ts';

const [HEADER_BYTES, FIELD_BYTES, END_OF_FIELDS, DELETED] = [32, 32, 0x0d, 0x2a];
/** By the header's language driver. The usual 0x57 means the writer's own code page, and so says nothing. */
const DRIVERS = new Map([
  [0x01, 'cp437'],
  [0x02, 'cp850'],
  [0x03, 'windows-1252'],
  [0x13, 'shift_jis'],
  [0x4d, 'gbk'],
  [0x4e, 'cp949'],
  [0x4f, 'big5'],
  [0x64, 'cp852'],
  [0x65, 'cp866'],
  [0xc8, 'windows-1250'],
  [0xc9, 'windows-1251'],
  [0xca, 'windows-1254'],
  [0xcb, 'windows-1253'],
]);

export interface Dbf {
  readonly count: number;
  /** Null for a record that was deleted. */
  valuesOf(record: number): [name: string, text: string][] | null;
}

/** A .cpg holds a name, or a bare number such as 1252, 88591 or 65001. */
function codePageOf(cpg: string): string {
  const name = cpg.toLowerCase().replace(/^(ansi|oem)\s*/, '');
  if (name === '65001') return 'utf-8';
  return name
    .replace(/^8859-?/, 'iso-8859-')
    .replace(/^(?=125\d$)/, 'windows-')
    .replace(/^(?=\d+$)/, 'cp');
}

function plain(type: string, text: string): string {
  if (type === 'L') return /^[ty]/i.test(text) ? 'true' : /^[fn]/i.test(text) ? 'false' : '';
  if (type === 'D') return text.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');
  if (type === 'N' || type === 'F')
    return text.startsWith('*') ? '' : text.replace(/^(-?\d+)(?:\.0*|(\.\d*[1-9])0*)$/, '$1$2');
  return text;
}

export async function readDbf(source: Source, cpg: string, { options, notes }: LayerJob): Promise<Dbf> {
  const { file } = source;
  const bytes = await wholeOf(source);
  const cutOff = new BadFile(file, null, `the table is shorter than its header says. ${CUT_OFF}`);
  if (bytes.length < HEADER_BYTES) throw cutOff;
  const [count, start, size] = [bytes.readUInt32LE(4), bytes.readUInt16LE(8), bytes.readUInt16LE(10)];
  if (start + count * size > bytes.length) throw cutOff;

  const columns: { name: Buffer; type: string; from: number; to: number }[] = [];
  for (let at = HEADER_BYTES, from = 1; at + FIELD_BYTES <= start && bytes[at] !== END_OF_FIELDS; at += FIELD_BYTES) {
    const name = bytes.subarray(at, at + 11);
    const type = String.fromCharCode(bytes[at + 11]);
    columns.push({
      name: name.subarray(0, name.includes(0) ? name.indexOf(0) : 11),
      type,
      from,
      to: (from += bytes[at + 16]),
    });
  }
  if ((columns.at(-1)?.to ?? 1) > size) throw new BadFile(file, null, 'the table is damaged: its fields overlap.');

  const { default: iconv } = await import('iconv-lite');
  const body = bytes.subarray(start, start + count * size);
  const stated = options.encoding ?? (cpg ? codePageOf(cpg) : isUtf8(body) ? 'utf-8' : DRIVERS.get(bytes[29]));
  const encoding = stated ?? 'windows-1252';
  if (!iconv.encodingExists(encoding)) {
    throw new BadFile(
      file,
      null,
      `the encoding ${quote(stated ?? '')} is not known. Give ${option('encoding')}, or correct the .cpg.`,
    );
  }
  notes.onEncoding(encoding, stated === undefined, file);
  const decode = (text: Buffer): string =>
    (isAscii(text) ? text.toString('latin1') : iconv.decode(text, encoding)).replaceAll('\0', '').trim();
  const fields = columns
    .filter(({ type }) => 'CNFLD'.includes(type))
    .map((column) => ({ ...column, name: decode(column.name) }));
  return {
    count,
    valuesOf(record) {
      const row = body.subarray(record * size, (record + 1) * size);
      if (row[0] === DELETED) return null;
      return fields.map(({ name, type, from, to }) => [name, plain(type, decode(row.subarray(from, to)))]);
    },
  };
}

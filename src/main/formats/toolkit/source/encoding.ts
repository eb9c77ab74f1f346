/** The one place where encodings are detected and turned into UTF-8. */
import { isAscii, isUtf8 } from 'node:buffer';
import { BadFile, listOf, quote } from '../basics/messages.ts';
import { option } from '../../../system/job.ts';

const UTF8 = 'utf-8';
const WESTERN = 'windows-1252';
const CODE_PAGES = [WESTERN, 'windows-1250', 'windows-1251', 'shift_jis', 'gb18030', 'euc-kr', 'macintosh'];

const MARKS: readonly (readonly [encoding: string, mark: Buffer])[] = [
  [UTF8, Buffer.of(0xef, 0xbb, 0xbf)],
  ['utf-32le', Buffer.of(0xff, 0xfe, 0, 0)],
  ['utf-32be', Buffer.of(0, 0, 0xfe, 0xff)],
  ['utf-16le', Buffer.of(0xff, 0xfe)],
  ['utf-16be', Buffer.of(0xfe, 0xff)],
];

/** The encoding that the first bytes prove or declare, and the length of their byte-order mark. */
export function markedEncoding(head: Buffer): { encoding: string | null; markBytes: number } {
  const marked = MARKS.find(([, mark]) => head.subarray(0, mark.length).equals(mark));
  if (marked) return { encoding: marked[0], markBytes: marked[1].length };

  // Digits, delimiters and line ends leave every other byte of UTF-16 zero.
  const start = head.subarray(0, 4096);
  const zeros = [0, 0];
  start.forEach((byte, i) => (zeros[i & 1] += Number(byte === 0)));
  const [most, least] = [Math.max(...zeros), Math.min(...zeros)];
  if (most > start.length / 8 && least < most / 8) {
    return { encoding: zeros[1] === most ? 'utf-16le' : 'utf-16be', markBytes: 0 };
  }
  const declared = /^<\?xml[^>]*encoding=["'](?!utf-?(?:16|32))([\w-]+)/i.exec(start.toString('latin1'));
  return { encoding: declared?.[1].toLowerCase() ?? null, markBytes: 0 };
}

export interface DecodeOptions {
  /** From the user. A byte-order mark outranks it. */
  readonly encoding?: string;
  /** Only the ASCII in the file has meaning, so the code page of the rest is not worth a question. */
  readonly asciiOnly?: boolean;
}

/** Reads UTF-8 unless told otherwise, and turns to a code page if the first bytes beyond ASCII are not UTF-8. */
export class Transcoder {
  encoding: string;
  /** The code page was neither marked nor given. */
  guessed = false;
  private undecided: boolean;
  private readonly markBytes: number;
  private readonly file: string;
  private readonly asciiOnly: boolean;

  constructor(file: string, head: Buffer, options: DecodeOptions) {
    const { encoding, markBytes } = markedEncoding(head);
    const known = markBytes > 0 ? encoding : (options.encoding?.toLowerCase() ?? encoding);
    this.encoding = known === null || /^utf-?8(-sig)?$/.test(known) ? UTF8 : known;
    this.undecided = known === null;
    this.markBytes = markBytes;
    this.file = file;
    this.asciiOnly = options.asciiOnly ?? false;
  }

  /** Text before a fault is passed on first, so that the reader can name the fault's line. */
  async *toUtf8(chunks: AsyncIterable<Buffer> | Iterable<Buffer>, whole: boolean): AsyncGenerator<Buffer> {
    let decoder = this.encoding === UTF8 ? null : await decoderFor(this.file, this.encoding);
    let skip = this.markBytes;
    let held: Buffer = Buffer.alloc(0);
    for await (const chunk of chunks) {
      const bytes = held.length > 0 ? Buffer.concat([held, chunk]) : chunk.subarray(skip);
      skip = 0;
      if (!decoder) {
        const complete = bytes.subarray(0, completeLength(bytes));
        held = bytes.subarray(complete.length);
        if (isUtf8(complete) || this.asciiOnly) {
          this.undecided &&= isAscii(complete);
          yield complete;
          continue;
        }
        const valid = validStart(bytes);
        yield valid;
        decoder = await this.turnToCodePage(valid, bytes.subarray(valid.length));
        held = Buffer.alloc(0);
        yield* this.checked(decoder.write(bytes.subarray(valid.length)));
      } else {
        yield* this.checked(decoder.write(bytes));
      }
    }
    if (!whole || this.asciiOnly) return;
    if (held.length > 0) yield* this.checked((await this.turnToCodePage(Buffer.alloc(0), held)).write(held));
    else yield* this.checked(decoder?.end() ?? '');
  }

  private *checked(text: string): Generator<Buffer> {
    const fault = this.encoding.startsWith('utf') ? -1 : text.indexOf('\ufffd');
    yield Buffer.from(fault < 0 ? text : text.slice(0, fault));
    if (fault >= 0) throw this.question(`the text is not valid ${this.encoding}`, CODE_PAGES);
  }

  private async turnToCodePage(before: Buffer, rest: Buffer): Promise<Decoder> {
    if (!this.undecided || !isAscii(before) || isPartlyUtf8(rest)) {
      throw this.question('the text is not valid UTF-8 here, so the file is damaged or mixes encodings', CODE_PAGES);
    }
    // Western words have an accent here and there; other scripts are beyond ASCII throughout.
    if (/[\x80-\xff]{4}/.test(rest.toString('latin1'))) {
      const { analyse } = await import('chardet');
      const likely = analyse(rest.subarray(0, 65536)).map(({ name }) => name.toLowerCase());
      const usable = likely.filter((name) => !/^(utf|ascii|iso-2022|iso-8859-1$)/.test(name)).slice(0, 3);
      throw this.question('the text is not UTF-8, and its code page is not marked', [...usable, ...CODE_PAGES]);
    }
    this.encoding = WESTERN;
    this.guessed = true;
    return decoderFor(this.file, WESTERN);
  }

  private question(cause: string, encodings: readonly string[]): BadFile {
    const candidates = [...new Set(encodings)].filter((name) => name !== this.encoding);
    const reason = `${cause}. Save it as UTF-8, or give ${option('encoding')}, such as ${listOf(candidates)}.`;
    return new BadFile(this.file, null, reason, { option: 'encoding', candidates });
  }
}

interface Decoder {
  write(bytes: Buffer): string;
  end(): string | undefined;
}

async function decoderFor(file: string, encoding: string): Promise<Decoder> {
  const { default: iconv } = await import('iconv-lite');
  const name = quote(encoding);
  if (iconv.encodingExists(encoding) && !/^(hex|base64)$/.test(encoding)) return iconv.getDecoder(encoding);
  const candidates = [UTF8, 'utf-16le', ...CODE_PAGES];
  const message = `${name} is not a known encoding. Give ${option('encoding')}, such as ${listOf(candidates)}.`;
  throw new BadFile(file, null, message, { option: 'encoding', candidates });
}

/** The length of `bytes` without a last character that the next chunk completes. */
function completeLength(bytes: Buffer): number {
  for (let back = 1; back <= 3 && back <= bytes.length; back++) {
    const byte = bytes[bytes.length - back];
    if (byte < 0x80) break;
    if (byte >= 0xc0) return back < Math.clz32(~byte << 24) ? bytes.length - back : bytes.length;
  }
  return bytes.length;
}

/** The start of `bytes` up to the run of bytes beyond ASCII that holds the first fault. */
function validStart(bytes: Buffer): Buffer {
  for (const run of bytes.toString('latin1').matchAll(/[\x80-\xff]+/g)) {
    if (!isUtf8(bytes.subarray(run.index, run.index + run[0].length))) return bytes.subarray(0, run.index);
  }
  return bytes;
}

/** Text in a code page is hardly ever valid UTF-8 by chance. */
function isPartlyUtf8(bytes: Buffer): boolean {
  const runs = bytes.toString('latin1').match(/[\x80-\xff]+/g) ?? [];
  return 4 * runs.filter((run) => isUtf8(Buffer.from(run, 'latin1'))).length >= runs.length;
}

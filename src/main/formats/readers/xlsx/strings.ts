/** Text in a workbook: runs with formatting, and the table of strings that its sheets share. */
import { TextTableBuilder } from '../../../../kernels/network/text-table.ts';
import type { Package, PartReader } from './package.ts';

/** Joins the runs of one string, without the phonetic guides that Japanese text has. */
export class RichText implements PartReader {
  private joined = '';
  private inText = false;
  private inGuide = false;

  open(name: string): void {
    if (name === 'rPh') this.inGuide = true;
    this.inText = name === 't' && !this.inGuide;
  }

  text(text: string): void {
    if (this.inText) this.joined += text;
  }

  close(name: string): void {
    if (name === 'rPh') this.inGuide = false;
    this.inText = false;
  }

  take(): string {
    const { joined } = this;
    this.joined = '';
    return unescaped(joined);
  }
}

/** Characters that XML cannot hold are written as `_x000D_`. */
export const unescaped = (text: string): string =>
  text.replace(/_x([\da-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

export async function readSharedStrings(parts: Package, path: string | undefined): Promise<TextTableBuilder> {
  const strings = new TextTableBuilder();
  if (path === undefined) return strings;
  const rich = new RichText();
  await parts.read(path, {
    open: (name) => rich.open(name),
    text: (text) => rich.text(text),
    close(name) {
      rich.close(name);
      if (name === 'si') strings.add(rich.take());
    },
  });
  return strings;
}

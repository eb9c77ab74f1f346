import { zipOf } from './zips.ts';

export const text = (value: string): string => `<c t="inlineStr"><is><t>${value}</t></is></c>`;
/** A cell that starts with "<" is XML. */
export const row = (...cells: (string | number)[]): string =>
  `<row>${cells.map((cell) => (typeof cell === 'number' ? `<c><v>${cell}</v></c>` : cell.startsWith('<') ? cell : text(cell))).join('')}</row>`;

export function workbook(sheets: Record<string, string>, strings = ''): Buffer {
  const names = Object.keys(sheets);
  const link = (id: string, type: string): string => `<Relationship Id="${id}" Type="x/${type}" Target="${id}.xml"/>`;
  const links = [
    link('strings', 'sharedStrings'),
    link('styles', 'styles'),
    ...names.map((name) => link(name, 'worksheet')),
  ];
  return zipOf({
    'xl/workbook.xml': `<workbook>${names.map((name) => `<sheet name="${name}" r:id="${name}"/>`).join('')}</workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${links.join('')}</Relationships>`,
    'xl/strings.xml': `<sst>${strings}</sst>`,
    'xl/styles.xml':
      '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="16"/><xf numFmtId="46"/></cellXfs></styleSheet>',
    ...Object.fromEntries(
      names.map((name) => [`xl/${name}.xml`, `<x:ws><x:sheetData>${sheets[name]}</x:sheetData></x:ws>`]),
    ),
  });
}

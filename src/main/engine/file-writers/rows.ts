/** The formats that a run's distances stream to, a source at a time. */
import { extname } from 'node:path';
import { Refusal } from '../../../shared/problem.ts';
import { npyRows } from './binary-rows.ts';
import type { RowFormat } from './row-format.ts';
import { layerRows, parquetRows, workbookRows } from './spooled-rows.ts';
import { csvRows, jsonRows } from './text-rows.ts';

const ROW_FORMATS: readonly RowFormat[] = [csvRows, jsonRows, parquetRows, workbookRows, npyRows, ...layerRows];

export function rowFormat(file: string): RowFormat {
  const format = ROW_FORMATS.find(({ extension }) => extension === extname(file).toLowerCase());
  if (format) return format;
  throw new Refusal(
    'unknown-format',
    `Cannot tell a format from the name ${file}. End it in ${ROW_FORMATS.map(({ extension }) => extension).join(', ')}.`,
  );
}

/** Writes a Parquet column's stored values as the text that a table's cells hold, without losing a digit. */
import { isUtf8 } from 'node:buffer';
import type { SchemaElement } from 'hyparquet';
import { parseFloat16 } from 'hyparquet/src/convert.js';
import { NUMBER, TEXT, type CellKind } from '../../toolkit/table/table.ts';

export type StoredValue = number | bigint | boolean | Uint8Array | Date;

export interface CellType {
  readonly kind: CellKind;
  text(value: StoredValue): string;
}

const DAY_MS = 86_400_000;
const MAX_DECIMAL_SCALE = 1000;

const bufferOf = (value: StoredValue): Buffer =>
  value instanceof Uint8Array ? Buffer.from(value.buffer, value.byteOffset, value.length) : Buffer.alloc(0);

/** The shortest decimal that `round` takes back to the value: 0.1, where widening gives 0.10000000149011612. */
function shortest(value: number, digits: number, round: (value: number) => number): string {
  if (Number.isInteger(value) && Math.abs(value) <= Number.MAX_SAFE_INTEGER) return String(value);
  for (let precision = digits; precision <= 9; precision++) {
    const decimal = Number(value.toPrecision(precision));
    if (round(decimal) === value) return String(decimal);
  }
  return String(value);
}

function halfRound(value: number): number {
  const step = 2 ** (Math.max(-14, Math.floor(Math.log2(Math.abs(value)))) - 10);
  return Math.round(value / step) * step;
}

function decimalText(value: StoredValue, scale: number): string {
  const bytes = bufferOf(value);
  const whole =
    typeof value === 'object' ? BigInt.asIntN(8 * bytes.length, BigInt(`0x0${bytes.toString('hex')}`)) : BigInt(value);
  const digits = String(whole < 0n ? -whole : whole).padStart(scale + 1, '0');
  const fraction = digits.slice(digits.length - scale).replace(/0+$/, '');
  return `${whole < 0n ? '-' : ''}${digits.slice(0, digits.length - scale)}${fraction && '.'}${fraction}`;
}

function dateText(milliseconds: number): string {
  const date = new Date(milliseconds);
  return Number.isNaN(date.getTime()) ? 'no date' : date.toISOString().replace('T00:00:00.000Z', '');
}

function bytesText(value: StoredValue): string {
  const bytes = bufferOf(value);
  return isUtf8(bytes) && !bytes.includes(0) ? bytes.toString() : `0x${bytes.toString('hex')}`;
}

const uuidText = (value: StoredValue): string =>
  bufferOf(value)
    .toString('hex')
    .replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');

/** Null for a column that holds no name, number or shape. A shape is its well-known binary, in hexadecimal. */
export function cellTypeOf(element: SchemaElement): CellType | null {
  const { type, logical_type: logical, converted_type: converted = '' } = element;
  const meaning: string = logical?.type ?? converted;
  const number = (text: CellType['text']): CellType => ({ kind: NUMBER, text });
  const words = (text: CellType['text']): CellType => ({ kind: TEXT, text });

  if (/^(BSON|INTERVAL)$/.test(meaning)) return null;
  if (meaning === 'DECIMAL') {
    const scale = logical?.type === 'DECIMAL' ? logical.scale : (element.scale ?? 0);
    return scale >= 0 && scale <= MAX_DECIMAL_SCALE ? number((value) => decimalText(value, scale)) : null;
  }
  if (meaning === 'DATE') return words((value) => dateText(Number(value) * DAY_MS));
  if (meaning.startsWith('TIME') || type === 'INT96') {
    const unit = logical && 'unit' in logical ? logical.unit : converted;
    const perMillisecond = unit.endsWith('NANOS') ? 1e6 : unit.endsWith('MICROS') ? 1e3 : 1;
    return words((value) => dateText(Number(value) / perMillisecond));
  }
  if (meaning === 'UUID') return words(uuidText);
  if (meaning === 'FLOAT16') return number((value) => shortest(parseFloat16(bufferOf(value)) ?? NaN, 3, halfRound));
  if (type === 'FLOAT') return number((value) => shortest(Number(value), 6, Math.fround));
  if (type === 'BYTE_ARRAY' || type === 'FIXED_LEN_BYTE_ARRAY') return words(bytesText);
  if (type === 'BOOLEAN') return words(String);
  if (logical?.type === 'INTEGER' ? !logical.isSigned : converted.startsWith('UINT')) {
    return number((value) => String(typeof value === 'bigint' ? BigInt.asUintN(64, value) : Number(value) >>> 0));
  }
  return number(String);
}

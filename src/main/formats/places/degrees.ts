/** Coordinates as people write them: decimals, degrees with minutes and seconds, or two of either in one cell. */

export interface Coordinate {
  readonly value: number;
  /** Where a letter for the hemisphere says which it is. */
  readonly axis?: 'lon' | 'lat';
}

const PART = String.raw`(\d+(?:[.,]\d+)?)`;
const ANGLE = new RegExp(
  String.raw`^([NSEWO])?\s*([-+])?${PART}\s*(?:[°º˚d:]|deg|(?=\s))?\s*(?:${PART}\s*(?:['′’´m:]|(?=\s))?\s*(?:${PART}\s*(?:["″”]|['′’´]{2})?)?)?\s*([NSEWO])?$`,
  'i',
);
const MOST_CHARACTERS = 60;

const decimal = (text: string | undefined): number => Number(text?.replace(',', '.') ?? 0);

/** Null if it is none. */
export function coordinateIn(written: string): Coordinate | null {
  const text = written.trim().replace(/^[\u2212\u2013]/, '-');
  if (text === '' || text.length > MOST_CHARACTERS) return null;
  // Degrees have no thousands, so a lone comma is the decimal mark.
  const plain = /^[-+]?[\d.,]+(e[-+]?\d+)?$/i.test(text) ? decimal(text) : NaN;
  if (Number.isFinite(plain)) return { value: plain };
  if (/^[1-9]\d{0,2}([.,\s]\d{3}){1,2}[.,]\d+$/.test(text) && /\s|\..*,|,.*\./.test(text))
    return { value: Number(text.replace(/[.,\s](?=.*[.,])/g, '').replace(',', '.')) };
  const [, before, sign, degrees, minutes, seconds, after] = (ANGLE.exec(text) ?? []) as (string | undefined)[];
  if (degrees === undefined || (before && after) || decimal(minutes) >= 60 || decimal(seconds) > 60) return null;
  // Without a sign between them, 5030 must not be read as 503 degrees and 0 minutes.
  if (minutes !== undefined && (/[.,]/.test(degrees) || text.includes(degrees + minutes))) return null;
  const letter = (before ?? after)?.toUpperCase();
  // O is west in French, Spanish and Portuguese, and east in German and Dutch.
  if (letter === 'O' && !sign) return null;
  const size = decimal(degrees) + decimal(minutes) / 60 + decimal(seconds) / 3600;
  const value = sign === '-' || letter === 'S' || letter === 'W' ? -size : size;
  return letter === undefined ? { value } : { value, axis: 'NS'.includes(letter) ? 'lat' : 'lon' };
}

/** Two coordinates in one cell, in the order written; null if it holds anything else. */
export function coordinatesIn(written: string): [Coordinate, Coordinate] | null {
  // Open data portals put them in brackets after an address.
  const text = (/[([{]([^()[\]{}]+)[)\]}]\s*$/.exec(written.slice(-200))?.[1] ?? written).trim().replace(/^geo:/i, '');
  if (text.length > 2 * MOST_CHARACTERS) return null;
  for (const separator of [/\s*[;|/]\s*/, /,\s+/, /,/, /(?<=[NS])\s*(?=\d)|\s+(?=[EW]\s*\d)/, /\s+/]) {
    const parts = text.split(separator);
    const [first, second] = parts.length === 2 ? parts.map(coordinateIn) : [];
    // "3,5" is one number, and "12 14" is no place.
    if (first && second && parts.every((part) => /[.,°º]/.test(part) || separator.source === String.raw`,\s+`))
      return [first, second];
  }
  return null;
}

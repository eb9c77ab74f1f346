/** Finds the columns that hold coordinates, by their names. */

import { plainName, wordsOf } from '../toolkit/basics/names.ts';

/** The words for x and for y: first those that mean degrees, and then those that may mean any system. */
const FAMILIES = [
  [
    'longitude longitudine longitud longtitude langengrad laengengrad lengtegraad lange laenge dlugosc boylam pituusaste lengdegrad longi long lon lng долгота довгота 经度 經度 経度 경도',
    'latitude latitudine latitud lattitude breitengrad breedtegraad breite szerokosc enlem leveysaste breddegrad lati lat широта 纬度 緯度 위도',
  ],
  ['easting eastings rechtswert oseast east este leste ost x', 'northing northings hochwert osnrth north norte nord y'],
].map((pair) => pair.map((words) => words.split(' ').map(plainName)));

/** Shorter words count only where they stand apart, or before one of these. */
const LEAST_GLUED = 3;
const COORDINATE = /^(coord\w*|koord\w*|pos|utm|wgs|gcs|좌표|座標|坐标)$/;

export interface Axes {
  readonly x: number;
  readonly y: number;
  /** What else their names say, such as "origin" in origin_lon and origin_lat. */
  readonly stem: string;
}

/** What is left of a name without one of the words; null if it has none. */
function stemOf(name: string, words: readonly string[]): string | null {
  const own = wordsOf(name);
  const apart = own.findIndex((word) => words.includes(word));
  if (apart >= 0) return own.toSpliced(apart, 1).join(' ');
  const plain = own.join('');
  for (const word of words) {
    const rest = plain.endsWith(word)
      ? plain.slice(0, -word.length)
      : plain.startsWith(word)
        ? plain.slice(word.length)
        : null;
    if (rest !== null && (Buffer.byteLength(word) >= LEAST_GLUED || COORDINATE.test(rest) || /^[od]$/.test(rest)))
      return rest;
  }
  return null;
}

/** The pairs of the surest kind that there is, those with the barest names first. */
export function findAxes(names: readonly string[]): Axes[] {
  for (const family of FAMILIES) {
    const [xs, ys] = family.map((words) => names.map((name) => stemOf(name, words)));
    const pairs = xs.flatMap((stem, x): Axes[] => {
      const y = stem === null || ys[x] !== null ? -1 : ys.findIndex((other, at) => other === stem && xs[at] === null);
      return stem === null || y < 0 ? [] : [{ x, y, stem }];
    });
    if (pairs.length > 0) return pairs.sort((a, b) => Number(a.stem !== '') - Number(b.stem !== ''));
    // The names need not match otherwise, if each word stands apart in only one.
    const [x, y] = family.map((words) =>
      [...names.keys()].filter((at) => wordsOf(names[at]).some((word) => words.includes(word))),
    );
    if (x.length === 1 && y.length === 1 && x[0] !== y[0]) return [{ x: x[0], y: y[0], stem: '' }];
  }
  return [];
}

/** The order in which a column's name lists two coordinates; null if it does not. */
export function orderInName(name: string): 'lon lat' | 'lat lon' | null {
  const plain = name.toLowerCase();
  if (/lat.*(lon|lng)|\by\W*x\b/.test(plain)) return 'lat lon';
  return /(lon|lng).*lat|(\b|_)x\W*y\b/.test(plain) ? 'lon lat' : null;
}

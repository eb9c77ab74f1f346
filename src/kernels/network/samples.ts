/** Small generated networks to learn on. */
import { assemble } from './assemble.ts';
import type { Network } from './network.ts';
import { seededRandom } from '../graph/random.ts';
import { resized, sharedF64 } from '../graph/shared-arrays.ts';
import { textTable } from './text-table.ts';
import type { Column } from '../graph/weigh.ts';

export const STREETS =
  `Alder Birch Cedar Dogwood Elm Fir Ginkgo Hazel Ivy Juniper Kapok Laurel Maple Nutmeg Oak Pine Quince
  Rowan Spruce Teak Upas Vine Willow Yew`.split(/\s+/);
const SUFFIXES = ['St', 'Rd', 'Ln', 'Way'];

const column = (name: string, values: readonly number[]): Column => ({
  name,
  values: resized(Float64Array.from(values), values.length),
  lossy: false,
});

export function ordinal(n: number): string {
  const teens = n % 100 >= 11 && n % 100 <= 13;
  return `${n}${teens ? 'th' : (['th', 'st', 'nd', 'rd'][n % 10] ?? 'th')}`;
}

/** A town of about `side` by `side` named crossings, with a river, a few bridges and faster main roads. */
export function streetNetwork(side: number, seed: number): Network {
  const random = seededRandom(seed);
  const [wide, tall] = [Math.ceil(side * 1.2), Math.max(2, Math.round(side / 1.2))];
  const vertices = wide * tall;
  const coordinates = sharedF64(2 * vertices);
  const riverAt = (row: number): number => wide * (0.55 + 0.1 * Math.sin((5 * row) / tall));
  const eastBank = (v: number): boolean => v % wide > riverAt(Math.floor(v / wide));
  for (let v = 0; v < vertices; v++) {
    const [x, y] = [v % wide, Math.floor(v / wide)];
    coordinates[2 * v] = Math.round(100 * (x + 1.1 * Math.sin(y / 6) + 0.3 * random() + (eastBank(v) ? 0.9 : 0)));
    coordinates[2 * v + 1] = Math.round(100 * (y + 1.3 * Math.sin(x / 8) + 0.3 * random()));
  }

  const edges: { u: number; v: number; metres: number; minutes: number }[] = [];
  const join = (u: number, v: number, main: boolean): void => {
    if (!main && (eastBank(u) !== eastBank(v) || random() < 0.13)) return;
    const metres = Math.round(
      Math.hypot(coordinates[2 * u] - coordinates[2 * v], coordinates[2 * u + 1] - coordinates[2 * v + 1]),
    );
    edges.push({ u, v, metres, minutes: Math.round(metres / (main ? 8 : 4)) / 100 });
  };
  for (let u = 0; u < vertices; u++) {
    const [x, y] = [u % wide, Math.floor(u / wide)];
    if (x + 1 < wide) join(u, u + 1, y % 9 === 0);
    if (y + 1 < tall) join(u, u + wide, x % 9 === 0);
  }

  const street = (row: number): string =>
    `${STREETS[row % STREETS.length]} ${SUFFIXES[Math.floor(row / STREETS.length) % SUFFIXES.length]}`;
  return assemble({
    vertices,
    from: Uint32Array.from(edges, ({ u }) => u),
    to: resized(
      Uint32Array.from(edges, ({ v }) => v),
      edges.length,
    ),
    twoWay: true,
    columns: [
      column(
        'metres',
        edges.map(({ metres }) => metres),
      ),
      column(
        'minutes',
        edges.map(({ minutes }) => minutes),
      ),
    ],
    ids: 1,
    labels: textTable(vertices, (v) => `${street(Math.floor(v / wide))} & ${ordinal((v % wide) + 1)} Ave`),
    coordinates,
  });
}

/** Made-up exchange rates as costs, -ln(rate). One round trip makes money, so its cost is negative. */
export function currencyNetwork(): Network {
  const currencies = ['USD', 'EUR', 'GBP', 'JPY', 'CHF', 'CAD', 'AUD'];
  const rates = [
    [0, 1, 0.92],
    [1, 0, 1.08],
    [0, 5, 1.35],
    [5, 0, 0.73],
    [5, 6, 1.11],
    [6, 5, 0.89],
    [1, 2, 0.86],
    [2, 3, 190],
    [3, 4, 0.0059],
    [4, 1, 1.05],
    [6, 3, 97],
    [2, 0, 1.25],
  ];
  return assemble({
    vertices: currencies.length,
    from: Uint32Array.from(rates, ([u]) => u),
    to: resized(
      Uint32Array.from(rates, ([, v]) => v),
      rates.length,
    ),
    twoWay: false,
    columns: [
      column(
        'cost',
        rates.map(([, , rate]) => Number((-Math.log(rate)).toFixed(4))),
      ),
    ],
    ids: textTable(currencies.length, (v) => currencies[v]),
    labels: null,
    coordinates: null,
  });
}

/** A generated town to learn on. A river with two bridges parts it, and most of its schools are on the west bank. */

import { seededRandom } from '../../../kernels/graph/random.ts';
import { resized, sharedF64, sharedU32, sharedI32 } from '../../../kernels/graph/shared-arrays.ts';
import type { Column } from '../../../kernels/graph/weigh.ts';
import { metresBetween, toCentimetres } from '../../../kernels/maps/geodesy.ts';
import { assemble } from '../../../kernels/network/assemble.ts';
import type { Network } from '../../../kernels/network/network.ts';
import { STREETS, ordinal } from '../../../kernels/network/samples.ts';
import { type TextColumn, STREET_NAME, ROAD_CLASS } from '../../../kernels/network/text-column.ts';
import { textTable } from '../../../kernels/network/text-table.ts';
import type { Rings, BaseMap } from '../../../shared/layers.ts';
import { costOfMetre } from '../../../shared/units.ts';
import type { LayerContent } from '../../store/layers.ts';
import type { Position } from '../../../kernels/maps/geography.ts';

/** In blocks. The river runs between the columns `BANK` and `BANK + 1`. */
const [WIDE, TALL, BANK] = [30, 24, 15];
const BRIDGE_ROWS = [2, 22];
const PARK = { left: 5, top: 14, right: 9, bottom: 18 };
const [BLOCK_METRES, ZONE_BLOCKS] = [110, 2];
/** It lies in the open Atlantic, so that nobody takes it for a real place. */
const [WEST, SOUTH] = [-30, 45];
const METRES_A_DEGREE = 111_200;
const SCHOOLS = [
  ['Abbey School', 13, 12.5, 420],
  ['Mill School', 14, 9.5, 310],
  ['Park School', 6, 12.5, 360],
  ['Hill School', 5, 4.5, 280],
  ['North School', 11, 20.5, 240],
  ['Orchard School', 26, 19.5, 180],
] as const;
const DISTRICTS = [
  ['Old Town', 10.5, 10.5],
  ['Highfield', 3.5, 6.5],
  ['Northgate', 9.5, 21.5],
  ['Eastbank', 21.5, 10.5],
  ['The Orchards', 25.5, 21.5],
] as const;

/** The longitude and latitude of a place that is given in blocks. The grid sways, and parts at the river. */
function positionAt(x: number, y: number): Position {
  const east = x + 0.9 * Math.sin(y / 4) + 0.5 * Math.max(0, Math.min(1, x - BANK));
  const north = y + 0.6 * Math.sin(x / 5);
  const degrees = (blocks: number): number => (blocks * BLOCK_METRES) / METRES_A_DEGREE;
  const tidy = (value: number): number => Number(value.toFixed(7));
  return [tidy(WEST + degrees(east) / Math.cos((SOUTH * Math.PI) / 180)), tidy(SOUTH + degrees(north))];
}

/** From one corner straight to the next, with a position at least every block. */
function lineAlong(...corners: (readonly [x: number, y: number])[]): number[] {
  return corners.flatMap(([x, y], i) => {
    const [toX, toY] = corners.at(i + 1) ?? [x, y];
    const steps = Math.max(1, Math.ceil(Math.hypot(toX - x, toY - y)));
    return Array.from({ length: steps }, (_, step) =>
      positionAt(x + ((toX - x) * step) / steps, y + ((toY - y) * step) / steps),
    ).flat();
  });
}

const boxOf = (left: number, top: number, right: number, bottom: number): Rings => [
  lineAlong([left, top], [right, top], [right, bottom], [left, bottom], [left, top]),
];

const isInPark = (x: number, y: number): boolean => x > PARK.left && x < PARK.right && y > PARK.top && y < PARK.bottom;

function textColumn(name: string, values: readonly string[]): TextColumn {
  const texts = [...new Set(['', ...values])];
  const codes = Uint32Array.from(values, (value) => texts.indexOf(value));
  return { name, codes: resized(codes, codes.length), texts: textTable(texts.length, (i) => texts[i]) };
}

export function townStreets(): Network {
  const random = seededRandom(1);
  const coordinates = sharedF64(2 * WIDE * TALL);
  const edges: { u: number; v: number; metres: number; name: string; roadClass: string }[] = [];
  for (let u = 0; u < WIDE * TALL; u++) {
    const [x, y] = [u % WIDE, Math.floor(u / WIDE)];
    coordinates.set(positionAt(x, y), 2 * u);
    const join = (toX: number, toY: number, name: string, isMain: boolean): void => {
      const inPark = isInPark((x + toX) / 2, (y + toY) / 2);
      if (toX === WIDE || toY === TALL || (!isMain && x !== toX && random() < 0.16)) return;
      const metres = Math.round(metresBetween(...positionAt(x, y), ...positionAt(toX, toY)));
      edges.push({
        u,
        v: toY * WIDE + toX,
        metres,
        name: inPark ? '' : name,
        roadClass: inPark ? 'footway' : isMain ? 'secondary' : 'residential',
      });
    };
    if (x !== BANK || BRIDGE_ROWS.includes(y)) join(x + 1, y, `${STREETS[y]} Street`, y % 10 === 2);
    join(
      x,
      y + 1,
      x === BANK ? 'West Quay' : x === BANK + 1 ? 'East Quay' : `${ordinal(x + 1)} Avenue`,
      x % 7 === 2 && x !== BANK + 1,
    );
  }
  const column = (name: string, perMetre: number): Column => ({
    name,
    values: resized(
      Float64Array.from(edges, ({ metres }) => toCentimetres(metres * perMetre)),
      edges.length,
    ),
    lossy: false,
  });
  return assemble({
    ...{ vertices: WIDE * TALL, twoWay: true, ids: 1, labels: null, coordinates },
    from: Uint32Array.from(edges, ({ u }) => u),
    to: resized(
      Uint32Array.from(edges, ({ v }) => v),
      edges.length,
    ),
    columns: [column('metres', 1), column('seconds', costOfMetre('s'))],
    geography: { starts: sharedU32(edges.length + 1), bends: sharedI32(0), credit: null },
    texts: [
      textColumn(
        STREET_NAME,
        edges.map(({ name }) => name),
      ),
      textColumn(
        ROAD_CLASS,
        edges.map(({ roadClass }) => roadClass),
      ),
    ],
  });
}

function layerOf(
  places: readonly { name: string; at: Position; amount: number; outline?: Rings }[],
  amountName: string,
): LayerContent {
  const numbers = places.map(({ amount }) => amount);
  return {
    ids: places.map((_, row) => String(row + 1)),
    positions: places.flatMap(({ at }) => at),
    outlines: places.flatMap(({ outline }) => (outline ? [outline] : [])),
    columns: [
      { name: 'name', texts: places.map(({ name }) => name) },
      { name: amountName, texts: numbers.map(String), numbers },
    ],
    nameColumn: 'name',
    streets: [],
  };
}

export function townLayers(): Record<'Homes' | 'Schools', LayerContent> {
  const random = seededRandom(2);
  const homes = [];
  for (let y = 0; y + ZONE_BLOCKS < TALL; y += ZONE_BLOCKS) {
    for (let x = 1; x + ZONE_BLOCKS < WIDE; x += x + ZONE_BLOCKS === BANK ? ZONE_BLOCKS + 1 : ZONE_BLOCKS) {
      if (isInPark(x + 1, y + 1)) continue;
      const amount = Math.round((80 + 160 * random()) * (1.6 - Math.hypot(x - BANK, y - TALL / 2) / TALL));
      const outline = boxOf(x, y, x + ZONE_BLOCKS, y + ZONE_BLOCKS);
      homes.push({ name: `${STREETS[y + 1]} & ${ordinal(x + 2)}`, at: positionAt(x + 1, y + 1), amount, outline });
    }
  }
  const schools = SCHOOLS.map(([name, x, y, amount]) => ({ name, at: positionAt(x, y), amount }));
  return { Homes: layerOf(homes, 'people'), Schools: layerOf(schools, 'seats') };
}

export const townBaseMap = (): BaseMap => ({
  water: [boxOf(BANK + 0.15, -14, BANK + 0.85, TALL + 14)],
  parks: [boxOf(PARK.left, PARK.top, PARK.right, PARK.bottom)],
  waterways: [],
  railways: [lineAlong([-12, -1.6], [WIDE + 12, -1])],
  places: DISTRICTS.map(([name, x, y]) => ({ name, at: positionAt(x, y), rank: 2 })),
});

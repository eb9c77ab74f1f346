/** A made-up town on a river, with one bridge far to the north. A step is a thousandth of a degree, about 111 m. */
const at = (x: number, y: number): number[] => [10 + x / 1000, y / 1000];

const NODES = {
  1: [0, 0],
  2: [0, 10],
  3: [2, 10],
  4: [2, 0],
  5: [-4, 0],
  6: [6, 0],
  7: [0.5, -1],
  8: [1.5, -1],
  9: [1.5, 11],
  10: [0.5, 11],
  11: [-4, 5],
  12: [-2, 5],
  13: [-2, 7],
  14: [-4, -1],
  15: [6, -1],
};

const WAYS: [number[], Record<string, string>][] = [
  [[1, 2], { highway: 'residential', name: 'West Quay' }],
  [[2, 3], { highway: 'residential', name: 'Old Bridge' }],
  [[3, 4], { highway: 'residential', name: 'East Quay' }],
  [[5, 1], { highway: 'residential', name: 'School Lane' }],
  [[4, 6], { highway: 'residential', name: 'Farm Road' }],
  // The river's two halves, which a relation joins. The second runs against the first.
  [[7, 8, 9], {}],
  [[7, 10, 9], {}],
  [[11, 12, 13, 11], { leisure: 'park' }],
  [[14, 15], { railway: 'rail' }],
  [[14, 15], { railway: 'subway', tunnel: 'yes' }],
];

const tagged = (tags: Record<string, string>): string =>
  Object.entries(tags)
    .map(([k, v]) => `<tag k="${k}" v="${v}"/>`)
    .join('');

export const TWO_BANKS = [
  '<?xml version="1.0" encoding="UTF-8"?><osm version="0.6">',
  ...Object.entries(NODES).map(([id, [x, y]]) => `<node id="${id}" lon="${at(x, y)[0]}" lat="${at(x, y)[1]}"/>`),
  `<node id="20" lon="10.004" lat="0.007">${tagged({ place: 'village', name: 'Overwater' })}</node>`,
  `<node id="21" lon="40" lat="40">${tagged({ place: 'city', name: 'Elsewhere' })}</node>`,
  ...WAYS.map(
    ([nodes, tags], i) =>
      `<way id="${i + 1}">${nodes.map((ref) => `<nd ref="${ref}"/>`).join('')}${tagged(tags)}</way>`,
  ),
  `<relation id="1"><member type="way" ref="6" role="outer"/><member type="way" ref="7" role="outer"/>${tagged({ type: 'multipolygon', natural: 'water' })}</relation>`,
  '</osm>',
].join('\n');

const collection = (features: object[]): string =>
  JSON.stringify({ type: 'FeatureCollection', features: features.map((own) => ({ type: 'Feature', ...own })) });

const zone = (name: string, people: number, x: number, y: number): object => ({
  properties: { name, people },
  geometry: {
    type: 'Polygon',
    coordinates: [[at(x - 0.4, y - 1), at(x + 0.4, y - 1), at(x + 0.4, y + 1), at(x - 0.4, y + 1), at(x - 0.4, y - 1)]],
  },
});

/** Only Westside is within a quarter of an hour's walk of the school, until a bridge is built at the second step. */
export const HOMES = collection([
  zone('Westside', 100, -0.5, 3),
  zone('Eastside', 250, 2.5, 3),
  zone('Far End', 40, 2.5, 9),
]);

export const SCHOOLS = 'id,name,lon,lat,seats,teachers\ns1,Lane School,9.998,0,300,12.5\n';

export const FOOTBRIDGE = collection([
  { properties: { name: 'Footbridge' }, geometry: { type: 'LineString', coordinates: [at(0, 2), at(2, 2)] } },
]);

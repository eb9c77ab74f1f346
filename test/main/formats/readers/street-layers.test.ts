/** What the fields of a layer of lines say of direction, speed and level. */
import { expect, it } from 'vitest';
import { read } from '../support/files.ts';

const line = (coordinates, properties = {}) => ({
  type: 'Feature',
  properties,
  geometry: { type: 'LineString', coordinates },
});
const layer = (features, options = {}) =>
  read('l.geojson', JSON.stringify({ type: 'FeatureCollection', features }), options);
/** Lines end to end along the equator, each 1,113.19 m long. */
const chain = (all, options?) =>
  layer(
    all.map((properties, i) =>
      line(
        [
          [i / 100, 0],
          [(i + 1) / 100, 0],
        ],
        properties,
      ),
    ),
    options,
  );

function directions({ network: { vertices, offsets, targets } }) {
  const leads = (u, v) => targets.subarray(offsets[u], offsets[u + 1]).includes(v);
  return Array.from(
    { length: vertices - 1 },
    (_, v) => (leads(v + 1, v) ? '<' : '') + (leads(v, v + 1) ? '>' : ''),
  ).join(' ');
}

it.each([
  [
    [{ direction: null, oneway: 'yes' }, { direction: 'backward' }, { direction: 'forward', oneway: 'no' }],
    {},
    '> <> <>',
  ],
  [[{ direction: 'NE', oneway: 'yes' }, { direction: 'SW' }], {}, '> <>'],
  [[{ junction: 'roundabout' }, { junction: 'roundabout', oneway: 'no' }], {}, '> <>'],
  [[{ TRAFDIR: 'FT' }, { TRAFDIR: 'TF' }, { TRAFDIR: 'TW' }], {}, '> < <>'],
  [[{ ST_CODE: 'TF' }, { ST_CODE: 'B' }], {}, '< <>'],
  [[{ directionality: 'in opposite direction' }, { directionality: 'both directions' }], {}, '< <>'],
  [
    [
      { cost: 1, reverse_cost: 1000000 },
      { cost: 1, reverse_cost: 1 },
    ],
    {},
    '> <>',
  ],
  [[{ sv: 'yes' }, { sv: 'no' }], { directionColumn: 'sv' }, '> <>'],
  [[{ oneway: 'yes' }, { oneway: 'no' }], { profile: 'foot' }, '<> <>'],
])('%j with %j runs %s', async (all, options, expected) => {
  expect(directions(await chain(all, options))).toBe(expected);
});

it.each([
  [{ v: 36 }, { speedColumn: 'v' }, 111.32],
  [{ v: 36 }, { speedColumn: 'v', speedFactor: 2 }, 55.66],
  [{ speed_mph: 10 }, { speedColumn: 'speed_mph' }, 249.01],
  [{ maxspeed: '10 mph' }, { profile: 'car' }, 249.01],
  [{ highway: 'residential' }, { profile: 'car' }, 160.3],
  [{ v: 36 }, { profile: 'foot' }, 801.5],
])('%j with %j takes %d seconds', async (properties, options, seconds) => {
  const { network, report } = await chain([properties], options);
  expect([report.weight, network.columns[1].values[0]]).toEqual(['seconds', seconds]);
});

it.each([
  [{ F_ZLEV: 0, T_ZLEV: 1 }, { F_ZLEV: 1, T_ZLEV: 0 }, 6],
  [{ F_ZLEV: 1, T_ZLEV: 0 }, { F_ZLEV: 0, T_ZLEV: 1 }, 5],
  [{ bridge: 'yes' }, { bridge: 'yes' }, 6],
  [{ layer: -1 }, { layer: -1 }, 6],
  [{ bridge: 'yes' }, { bridge: 'no' }, 5],
])('a road of %j and %j across another has %d vertices', async (west, east, vertices) => {
  const below = [
    line([
      [0, -0.01],
      [0, 0],
    ]),
    line([
      [0, 0],
      [0, 0.01],
    ]),
  ];
  const { network } = await layer([
    line(
      [
        [-0.01, 0],
        [0, 0],
      ],
      west,
    ),
    line(
      [
        [0, 0],
        [0.01, 0],
      ],
      east,
    ),
    ...below,
  ]);
  expect(network.vertices).toBe(vertices);
});

it('does not take the names of cross streets for vertices', async () => {
  const { network } = await layer([
    line(
      [
        [0, 0],
        [0.002, 0],
      ],
      { STREET: 'Oak St', FROM: '1st Ave', TO: '2nd Ave' },
    ),
    line(
      [
        [0, 0],
        [0, 0.002],
      ],
      { STREET: '1st Ave', FROM: 'Oak St', TO: 'Elm St' },
    ),
  ]);
  expect(network.vertices).toBe(3);
});

it.each([
  ['a.fgb', 'fgb\x03fgb\x00\x00\x00\x00', /FlatGeobuf.*ogr2ogr/],
  ['a.xml', '<?xml version="1.0"?><network><nodes></nodes></network>', /MATSim/],
  ['a.net.xml', '<?xml version="1.0"?><net version="1.9"><location/></net>', /SUMO/],
  ['stop_times.txt', 'trip_id,arrival_time,departure_time,stop_id,stop_sequence\n1,8:00:00,8:00:00,a,1\n', /GTFS/],
])('names %s for what it is', async (name, content, message) => {
  await expect(read(name, content)).rejects.toThrow(message);
});

/** Small random maps on a jittered grid, as files. */
const [COLUMNS, ROWS] = [4, 3];

function layout(random) {
  const round = (degrees) => Math.round(degrees * 1e7) / 1e7;
  const nodes = Array.from({ length: COLUMNS * ROWS }, (_, i) =>
    [i % COLUMNS, Math.floor(i / COLUMNS)].map((step) => round(0.002 * (1 + step + 0.4 * random()))),
  );
  const streets = nodes
    .flatMap((_, i) => [
      ...(i % COLUMNS < COLUMNS - 1 ? [[i, i + 1]] : []),
      ...(i + COLUMNS < nodes.length ? [[i, i + COLUMNS]] : []),
    ])
    .filter((_, i) => i < 2 || random() < 0.9)
    .map((ends) => {
      const [from, to] = random() < 0.5 ? ends : ends.toReversed();
      const bend = [0, 1].map((axis) => round((nodes[from][axis] + nodes[to][axis]) / 2 + 0.0003 * random()));
      return { from, to, bend, oneWay: random() < 0.25 };
    });
  return { nodes, streets };
}

/** OpenStreetMap, with one-ways, bollards, and turn restrictions through nodes and ways. */
export function randomOsm(random) {
  const { nodes, streets } = layout(random);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const tag = (key, value) => `<tag k="${key}" v="${value}"/>`;
  const at = (node) => [...streets.keys()].filter((i) => streets[i].from === node || streets[i].to === node);
  const member = (role, type, ref) => `<member role="${role}" type="${type}" ref="${ref + 1}"/>`;
  const restrictions = Array.from({ length: 7 }, (_, i) => {
    const via = pick([...streets.keys()]);
    const { from, to } = streets[via];
    const members =
      i < 5
        ? member('from', 'way', pick(at(from))) + member('via', 'node', from) + member('to', 'way', via)
        : member('from', 'way', pick(at(from))) + member('via', 'way', via) + member('to', 'way', pick(at(to)));
    return `<relation id="${i + 1}">${members}${tag('type', 'restriction')}${tag('restriction', pick(['no_left_turn', 'no_u_turn', 'only_straight_on']))}</relation>`;
  });
  return [
    '<osm version="0.6">',
    ...nodes.map(
      ([lon, lat], i) =>
        `<node id="${i + 1}" lon="${lon}" lat="${lat}">${random() < 0.12 ? tag('barrier', 'bollard') : ''}</node>`,
    ),
    ...streets.map(({ bend: [lon, lat] }, i) => `<node id="${101 + i}" lon="${lon}" lat="${lat}"/>`),
    ...streets.map(
      ({ from, to, oneWay }, i) =>
        `<way id="${i + 1}">${[from + 1, 101 + i, to + 1].map((ref) => `<nd ref="${ref}"/>`).join('')}${tag('highway', 'residential')}${oneWay ? tag('oneway', 'yes') : ''}</way>`,
    ),
    ...restrictions,
    '</osm>',
  ].join('\n');
}

/** A table with lines and a column `minutes`. A two-way street is an edge each way, with weights of its own. */
export function randomTable(random, minutes) {
  const { nodes, streets } = layout(random);
  const row = (from, bend, to) =>
    `v${from},v${to},${minutes(from, to)},"LINESTRING (${[nodes[from], bend, nodes[to]].map((xy) => xy.join(' ')).join(', ')})"`;
  const rows = streets.flatMap(({ from, to, bend, oneWay }) => [
    row(from, bend, to),
    ...(oneWay ? [] : [row(to, bend, from)]),
  ]);
  return ['from,to,minutes,wkt', ...rows, ''].join('\n');
}

/** Small files that ask for a great deal of work or memory. */
import { gzipSync } from 'node:zlib';
import { LIMITS } from '../../../../src/main/formats/toolkit/basics/limits.ts';

const times = <T>(count: number, each: (i: number) => T): T[] => Array.from({ length: count }, (_, i) => each(i));

export const dotGroup = (name: string, size: number, between = ' '): string =>
  times(size, (i) => name + i).join(between);

const lineLayer = (lines: number[][][]): string =>
  JSON.stringify({
    type: 'FeatureCollection',
    features: lines.map((coordinates) => ({ type: 'Feature', geometry: { type: 'LineString', coordinates } })),
  });

/** Each ends a metre short of one long line. */
export const driveways = (count: number): string =>
  lineLayer([
    times(count + 1, (i) => [i / 1e4, 0]),
    ...times(count, (i) => [9e-6, 2e-4].map((lat) => [(i + 0.5) / 1e4, lat])),
  ]);

export const identicalLines = (count: number): string =>
  lineLayer(times(count, () => [0, 0.001].map((lon) => [lon, 0])));

/** Long diagonals side by side, and as many short lines that lie within the box round each of them. */
export const overlappingLines = (count: number): string =>
  lineLayer(
    times(count, (i) => [
      [-i / 1e5, i / 1e5],
      [2 - i / 1e5, 2 + i / 1e5],
    ]).concat(
      times(count, (i) => [
        [1 + i / 1e5, 0.9],
        [1 + i / 1e5, 0.9001],
      ]),
    ),
  );

function osm(
  nodes: number,
  ways: number[][],
  restrictions: [from: number, via: string, to: number, kind: string][],
): string {
  const member = (role: string, what: string): string =>
    `<member role="${role}" type="${what.replace(' ', '" ref="')}"/>`;
  return [
    '<osm version="0.6">',
    ...times(nodes, (i) => `<node id="${i + 1}" lon="${i / 1e5}" lat="${(i % 7) / 1e5}"/>`),
    ...ways.map(
      (refs, i) =>
        `<way id="${i + 1}">${refs.map((ref) => `<nd ref="${ref}"/>`).join('')}<tag k="highway" v="residential"/></way>`,
    ),
    ...restrictions.map(
      ([from, via, to, kind], i) =>
        `<relation id="${i + 1}">${member('from', `way ${from}`)}${member('via', via)}${member('to', `way ${to}`)}<tag k="type" v="restriction"/><tag k="restriction" v="${kind}"/></relation>`,
    ),
    '</osm>',
  ].join('\n');
}

/** One restriction through a way with this many side streets. */
export const longRestriction = (junctions: number): string =>
  osm(
    2 * junctions + 2,
    [
      [1, 2],
      times(junctions, (i) => i + 2),
      [junctions + 1, junctions + 2],
      ...times(junctions, (i) => [i + 2, junctions + 3 + i]),
    ],
    [[1, 'way 2', 3, 'only_straight_on']],
  );

/** This many roads meet at node 1, each with a restriction. */
export const busyJunction = (roads: number, kind: string): string =>
  osm(
    roads + 1,
    times(roads, (i) => [i + 2, 1]),
    times(roads, (i) => [i + 1, 'node 1', ((i + 1) % roads) + 1, kind]),
  );

/** `row` again and again, just past a layer's limit of features. */
export function pastFeatureLimit(head: string, row: string, tail: string): Buffer {
  // Each member differs a little, so that the file stays within the limit of what an archive may unpack to.
  const block = gzipSync(times(2 ** 14, (i) => row.replaceAll('#', String(i / 1e5))).join(''), { level: 1 });
  return Buffer.concat([gzipSync(head), ...times(LIMITS.features / 2 ** 14 + 1, () => block), gzipSync(tail)]);
}

/** Brute force for places: a network whose edges are simply cut at the points, searched with the last edges as its state. */
import { edgeTag, tails } from '../../src/kernels/graph/graph.ts';
import { metresBetween } from '../../src/kernels/maps/geodesy.ts';
import { lineOf } from '../../src/kernels/maps/geography.ts';
import { bansOf } from '../../src/kernels/restrictions/restrictions.ts';

const sum = (values) => values.reduce((a, b) => a + b, 0);

/** The share of a line that lies before a position on it, or null if the position is not on it. */
function shareBefore(line, at) {
  const lengths = line.slice(1).map((end, i) => metresBetween(...line[i], ...end));
  const piece = lengths.findIndex(
    (length, i) => metresBetween(...line[i], ...at) + metresBetween(...at, ...line[i + 1]) < length + 1e-6,
  );
  return piece < 0 ? null : (sum(lengths.slice(0, piece)) + metresBetween(...line[piece], ...at)) / sum(lengths);
}

/** `positions` has where each point stands. `weightOf(arc, tail, head)` is infinite for what is closed. */
export function cutGraph(network, positions, weightOf) {
  const { vertices, targets, edges, coordinates, restrictions } = network;
  const bans = restrictions ? bansOf(restrictions).map((ban) => `,${ban.join()}`) : [];
  const longestBan = Math.max(1, ...bans.map((ban) => ban.split(',').length - 1));
  const zones = new Set(restrictions?.zones);
  const junctionAt = ([lon, lat]) =>
    Array.from({ length: vertices }).findIndex((_, v) => coordinates[2 * v] === lon && coordinates[2 * v + 1] === lat);
  /** The nodes of each place: a point has one on each arc that it stands on. */
  const nodesOf = [
    ...Array.from({ length: vertices }, (_, v) => [v]),
    ...positions.map((at) => [junctionAt(at)].filter((v) => v >= 0)),
  ];
  const pieces = [];
  let nodes = vertices;
  tails(network).forEach((tail, arc) => {
    const [tag, head] = [edgeTag(edges, arc), targets[arc]];
    const [line, weight] = [lineOf(network, tag, tail, head), weightOf(arc, tail, head)];
    if (weight === Infinity) return;
    const shares = positions.map((at) => (junctionAt(at) < 0 ? shareBefore(line, at) : null));
    const cuts = [...new Set(shares.filter((share) => share !== null))].sort((a, b) => a - b);
    const stops = [tail, ...cuts.map(() => nodes++), head];
    shares.forEach((share, i) => share !== null && nodesOf[vertices + i].push(stops[1 + cuts.indexOf(share)]));
    [0, ...cuts].forEach((first, i) => {
      const last = cuts[i] ?? 1;
      pieces.push({ from: stops[i], to: stops[i + 1], tag, line, first, last, weight: weight * (last - first) });
    });
  });
  const leaving = Map.groupBy(pieces, ({ from }) => from);

  /** Every piece that an allowed path from the place enters, and the shortest path to each place. */
  function from(source) {
    const best = new Map();
    const queue = nodesOf[source].map((node) => ({ node, recent: [], distance: 0, pieces: [] }));
    const entered = [];
    for (const state of queue) {
      const { node, recent, distance } = state;
      const key = `${node} ${recent.join()}`;
      if (best.has(key) && best.get(key).distance <= distance + 1e-12) continue;
      best.set(key, state);
      if (zones.has(node) && state.pieces.length > 0) continue;
      for (const piece of leaving.get(node) ?? []) {
        const tags = node >= vertices && recent.length > 0 ? recent : [...recent, piece.tag].slice(-longestBan);
        if (bans.some((ban) => `,${tags.join()}`.endsWith(ban))) continue;
        const mayTurn =
          node >= vertices || leaving.get(node).length < 2 || (restrictions?.turningPlaces?.includes(node) ?? true);
        if (!mayTurn && recent.length > 0 && piece.tag === (recent.at(-1) ^ 1)) continue;
        entered.push({ ...piece, start: distance });
        queue.push({
          node: piece.to,
          recent: tags,
          distance: distance + piece.weight,
          pieces: [...state.pieces, piece],
        });
      }
    }
    const atNode = Map.groupBy(best.values(), ({ node }) => node);
    const paths = nodesOf.map((own, place) =>
      place === source
        ? { distance: 0, pieces: [] }
        : (own.flatMap((node) => atNode.get(node) ?? []).sort((a, b) => a.distance - b.distance)[0] ?? {
            distance: Infinity,
            pieces: [],
          }),
    );
    return { paths, entered };
  }

  const all = nodesOf.map((_, place) => from(place));
  return {
    distance: (source, target) => all[source].paths[target].distance,
    /** The tag of each edge that the path takes, wholly or in part. */
    tagsOf: (source, target) =>
      all[source].paths[target].pieces.filter(({ first }, i) => i === 0 || first === 0).map(({ tag }) => tag),
    /** Metres of street within a distance of the source. Edges with the same line count once. */
    streetWithin(source, band) {
      const spans = all[source].entered
        .filter(({ start }) => start <= band)
        .map(({ line, first, last, start, weight }) => {
          const end = first + (last - first) * (start + weight <= band ? 1 : (band - start) / weight);
          const [key, backward] = [line.join(), line.toReversed().join()];
          return key < backward
            ? { key, line, low: first, high: end }
            : { key: backward, line, low: 1 - end, high: 1 - first };
        });
      return sum(
        Array.from(Map.groupBy(spans, ({ key }) => key).values(), (own) => {
          let covered = 0;
          const share = sum(
            own
              .sort((a, b) => a.low - b.low)
              .map(({ low, high }) => Math.max(0, -Math.max(low, covered) + (covered = Math.max(covered, high)))),
          );
          return share * sum(own[0].line.slice(1).map((end, i) => metresBetween(...own[0].line[i], ...end)));
        }),
      );
    },
  };
}

/** Each vertex's nearest source. */
import { fromUnits } from '../../../kernels/graph/decimal.ts';
import { NONE } from '../../../kernels/graph/graph.ts';
import { idOf } from '../../../kernels/graph/network.ts';
import { checkOwners, ownersOf } from '../../../kernels/questions/nearest.ts';
import { timed } from '../../../kernels/timings.ts';
import { BANDS } from '../../../shared/views.ts';
import { plural } from '../../../shared/words.ts';
import { distanceText, idCell } from '../outputs/text-rows.ts';
import { travelledPath } from '../runs/paths.ts';
import { requireVertex, titleOf } from '../runs/vertex.ts';
import { aroundScene, pathScene } from '../views/path-views.ts';
import type { Analyst } from './analyst.ts';
import { writeTable } from './write.ts';

export const nearest: Analyst<{ distances: Float64Array; owners: Uint32Array }> = {
  oneSource: false,
  takes: ['cutoff', 'reverse', 'kernel'],
  name: ({ sources }) => `Nearest of ${plural(sources.length, 'source')}`,

  async perform(question, solving) {
    const { graph, sources, cutoff } = question;
    const distances = await solving.distances(question);
    const owners = await timed(solving.timings, 'solveMs', () => ownersOf(graph, sources, distances));
    await timed(solving.timings, 'certifyMs', () => checkOwners(graph, sources, distances, owners, cutoff));
    return { arrays: { distances, owners } };
  },

  report({ network, graph, sources }, { distances, owners }) {
    const [sizes, farthest] = [new Uint32Array(owners.length), new Float64Array(owners.length)];
    owners.forEach((owner, v) => {
      if (owner === NONE) return;
      sizes[owner]++;
      farthest[owner] = Math.max(farthest[owner], fromUnits(distances[v], graph.facts.scale));
    });
    return {
      kind: 'nearest',
      reached: sizes.reduce((sum, size) => sum + size),
      max: farthest.reduce((most, distance) => Math.max(most, distance)),
      regions: [...new Set(sources)].map((v) => ({ source: idOf(network, v), vertices: sizes[v], max: farthest[v] })),
    };
  },

  write: (question, { distances, owners }, out) =>
    writeTable(out, 'vertex,source,distance', owners.length, (v) =>
      [
        idCell(question, v),
        owners[v] === NONE ? '' : idCell(question, owners[v]),
        distanceText(question, distances[v]),
      ].join(),
    ),

  values({ network, graph, sources }, { distances, owners }) {
    // Each region takes the colour that its neighbours have used least, so that borders show.
    const borders = new Map(Array.from(sources, (source) => [source, new Set<number>()]));
    owners.forEach((owner, u) => {
      for (let arc = graph.offsets[u]; arc < graph.offsets[u + 1]; arc++) {
        const other = owners[graph.targets[arc]];
        if (other === owner || other === NONE || owner === NONE) continue;
        borders.get(owner)?.add(other);
        borders.get(other)?.add(owner);
      }
    });
    const colours = new Uint8Array(owners.length);
    [...borders].forEach(([source, others], i) => {
      const uses = new Array<number>(BANDS).fill(0);
      for (const other of others) if (colours[other]) uses[colours[other] - 1]++;
      colours[source] = 1 + (uses[i % BANDS] === 0 ? i % BANDS : uses.indexOf(Math.min(...uses)));
    });
    return {
      values: distances.map((units) => fromUnits(units, graph.facts.scale)),
      shades: colours.map((_, v) => (owners[v] === NONE ? 0 : colours[owners[v]])),
      range: null,
      note: (v) => (owners[v] === NONE ? '' : titleOf(network, owners[v])),
    };
  },

  scene(question, { distances, owners }, focus) {
    if (focus === undefined) return aroundScene(question, [...question.sources]);
    const v = requireVertex(question.imported, focus);
    const path = travelledPath(question, distances, owners[v], v);
    return path ? pathScene(question, distances, path, false) : aroundScene(question, [v], 'target');
  },
};

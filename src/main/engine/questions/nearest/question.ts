/** Each vertex's nearest source. */
import { fromUnits } from '../../../../kernels/graph/decimal.ts';
import { NONE } from '../../../../kernels/graph/graph.ts';
import { idOf, placeCount } from '../../../../kernels/network/network.ts';
import { gather } from '../../../../kernels/graph/shared-arrays.ts';
import { BANDS } from '../../../../shared/views.ts';
import { exactly, measured, plural, roughly, vertexCount } from '../../../../shared/words.ts';
import { placeTitle } from '../../graphs/streets.ts';
import { requireVertex, titleOf } from '../../graphs/vertex.ts';
import { inUnitsOf } from '../../file-writers/table.ts';
import { aroundScene, pathScene } from '../../path-pictures/paths.ts';
import { listedOf, listsPoints } from '../../setup/setup.ts';
import type { NoParameters, Question } from '../common/question.ts';
import { colourRegions } from './colours.ts';
import type { Places } from '../../../../kernels/graph/numbering.ts';
import { pathOfNearest } from '../../setup/solve-again.ts';
import { alsoNames } from '../../setup/also.ts';

const MOST_LISTED = 20;

type Saved = { distances: Float64Array; owners: Places } & Record<`also ${number}`, Float64Array>;

export interface NearestReport {
  /** It counts the run's points, and not the vertices. */
  readonly ofPoints?: true;
  readonly reached: number;
  readonly max: number;
  readonly regions: readonly { readonly source: string; readonly vertices: number; readonly max: number }[];
}

const columns = { vertex: 'vertex', source: 'vertex', distance: 'number' } as const;

export const nearest = {
  title: 'Nearest facility',
  summary: 'Give each vertex the source that it is closest to.',
  sources: 'several',
  takes: ['cutoff', 'reverse', 'kernel', 'also'],
  restsOnTies: () => true,
  parameters: {},
  columns,
  guarantees: ['Every distance is that of a real path from its source', 'No source is nearer'],
  nameOfRun: ({ sources }) => `Nearest of ${plural(sources.length, 'source')}`,
  answer: {
    async solve(setup, solving) {
      const { distances, owners, totals } = await solving.nearest(setup);
      return { arrays: { distances, owners, ...Object.fromEntries(totals.map((own, i) => [`also ${i}`, own])) } };
    },
    columns: (setup) => ({ ...columns, ...Object.fromEntries(alsoNames(setup).map((name) => [name, 'number'])) }),

    report(setup, { distances, owners }): NearestReport {
      const { network, scale, sources } = setup;
      const [sizes, farthest] = [new Uint32Array(owners.length), new Float64Array(owners.length)];
      listedOf(setup).forEach((v) => {
        const owner = owners[v];
        if (owner === NONE) return;
        sizes[owner]++;
        farthest[owner] = Math.max(farthest[owner], fromUnits(distances[v], scale));
      });
      return {
        ...(listsPoints(setup) && { ofPoints: true }),
        reached: sizes.reduce((sum, size) => sum + size),
        max: farthest.reduce((most, distance) => Math.max(most, distance)),
        regions: [...new Set(sources)].map((v) => ({ source: idOf(network, v), vertices: sizes[v], max: farthest[v] })),
      };
    },

    table(setup, saved) {
      const { distances, owners } = saved;
      const vertex = listedOf(setup);
      const also = alsoNames(setup).map(
        (name, i) => [name, { units: gather(saved[`also ${i}`], vertex), scale: 0 }] as const,
      );
      return {
        vertex,
        source: gather(owners, vertex),
        distance: inUnitsOf(setup, gather(distances, vertex)),
        ...Object.fromEntries(also),
      };
    },

    words: ({ reached, regions, max, ofPoints }, unit) => [
      `${ofPoints ? plural(reached, 'place') : vertexCount(reached)} in ${plural(regions.length, 'region')}; the farthest is at ${(ofPoints ? roughly : measured)(max, unit)}.`,
    ],

    details: ({ regions }, unit) =>
      regions
        .slice(0, MOST_LISTED)
        .map(({ source, vertices, max }) => [`${source}: ${vertexCount(vertices)}, farthest ${exactly(max, unit)}`]),

    layout: () => ({
      list: { title: 'Distance', isDistance: true, note: 'Nearest' },
      hint: 'Pick a row for the path from its source.',
    }),

    values(setup, { distances, owners }) {
      const { network, scale, forward, sources } = setup;
      const shades = colourRegions(forward, sources, owners.subarray(0, placeCount(network)));
      const regions = [...new Set(sources)].filter((v) => owners[v] === v);
      const key = regions.map((v) => ({ shade: shades[v], label: placeTitle(network, v) }));
      return {
        values: distances.subarray(0, placeCount(network)).map((units) => fromUnits(units, scale)),
        shades,
        range: null,
        ...(listsPoints(setup) && { listed: listedOf(setup) }),
        // Past that, regions share colours.
        ...(key.length <= BANDS && { key }),
        note: (v) => (owners[v] === NONE ? '' : titleOf(network, owners[v])),
      };
    },

    async scene(setup, { distances, owners }, focus) {
      if (focus === undefined) return aroundScene(setup, [...setup.sources]);
      const v = requireVertex(setup.imported, focus);
      const path = await pathOfNearest(setup, v, owners);
      return path ? pathScene(setup, distances, path, false) : aroundScene(setup, [v], 'target');
    },
  },
} satisfies Question<NoParameters, typeof columns, Saved, NearestReport>;

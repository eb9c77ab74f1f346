/** Marks what a source reaches. */
import { plural, vertexCount } from '../../../../shared/words.ts';
import { aroundScene } from '../../path-pictures/paths.ts';
import { nameOfSources } from '../../setup/setup.ts';
import {
  focusOrSource,
  markedValues,
  markedVertices,
  reachedMarks,
  sizeOfPart,
  type PartSize,
} from '../common/part.ts';
import type { NoParameters, Question } from '../common/question.ts';

const columns = { vertex: 'vertex' } as const;

export const reach = {
  title: 'Reachable part',
  summary: 'Mark every vertex that some path leads to.',
  sources: 'one',
  takes: ['reverse'],
  parameters: {},
  columns,
  guarantees: ['Every marked vertex is reachable', 'No reachable vertex is missed'],
  nameOfRun: (setup) => nameOfSources(setup).replace(/^From/, 'Reachable from').replace(/^To/, 'Able to reach'),
  answer: {
    solve: async (setup, solving) => ({ arrays: { marks: await reachedMarks(setup, solving) } }),
    report: (setup, { marks }) => sizeOfPart(setup, marks),
    table: (setup, { marks }) => ({ vertex: markedVertices(setup, marks) }),
    words: ({ vertices, arcs }) => [`Reachable: ${vertexCount(vertices)}, with ${plural(arcs, 'arc')}.`],
    layout: () => ({ list: { title: 'Reached' } }),
    values: (_, { marks }) => markedValues(marks),
    scene: (setup, _, focus) => aroundScene(setup, [focusOrSource(setup, focus)]),
  },
} satisfies Question<NoParameters, typeof columns, { marks: Uint8Array }, PartSize>;

/** Copies what a source reaches, as a new graph. */
import { copy as copyFrom } from '../../../../kernels/concurrent/copy.ts';
import { idOf, vertexOf } from '../../../../kernels/network/network.ts';
import { subnetwork } from '../../../../kernels/network/subnetwork.ts';
import { plural, vertexCount } from '../../../../shared/words.ts';
import { describeNetwork } from '../../../formats/index.ts';
import { lostInFiles } from '../../graphs/restrictions.ts';
import { titleOf } from '../../graphs/vertex.ts';
import { aroundScene } from '../../path-pictures/paths.ts';
import {
  focusOrSource,
  markedValues,
  markedVertices,
  passable,
  reachedMarks,
  sizeOfPart,
  type PartSize,
} from '../common/part.ts';
import type { NoParameters, Question } from '../common/question.ts';

type Saved = { marks: Uint8Array; stored?: Uint32Array };

export interface CopyReport extends PartSize {
  /** The copy's number in the project. */
  readonly stored?: number;
}

const columns = { vertex: 'vertex' } as const;

export const copy = {
  title: 'Copy the reachable part',
  summary: 'Save the reachable part as a new graph.',
  sources: 'one',
  takes: [],
  parameters: {},
  columns,
  guarantees: ['Each reachable vertex has one copy', 'Every edge and value is kept'],
  nameOfRun: ({ network, sources }) => `Copy from ${titleOf(network, sources[0])}`,
  answer: {
    async solve(setup, solving) {
      const { imported, sources, weight } = setup;
      // The copier follows every arc, so restrictions first narrow down what it is given.
      const part = imported.network.restrictions
        ? subnetwork(passable(setup), markedVertices(setup, await reachedMarks(setup, solving)))
        : null;
      const source = part ? vertexOf(part, idOf(imported.network, sources[0])) : sources[0];
      const network = await copyFrom(part ?? passable(setup), source, solving.host, solving.timings);
      solving.notices.push(...lostInFiles(network));
      const marks = new Uint8Array(imported.network.vertices);
      for (let v = 0; v < network.vertices; v++) marks[vertexOf(imported.network, idOf(network, v))] = 1;
      const name = `${imported.name}, from ${titleOf(imported.network, sources[0])}`;
      const report = describeNetwork(network, 'generated', weight);
      return { arrays: { marks }, graph: { name, network, origin: { copyOf: imported.name }, report } };
    },
    report: (setup, { marks, stored }): CopyReport => ({
      ...sizeOfPart(setup, marks),
      ...(stored && { stored: stored[0] }),
    }),
    table: (setup, { marks }) => ({ vertex: markedVertices(setup, marks) }),
    network: (setup, { marks }) => subnetwork(passable(setup), markedVertices(setup, marks)),
    words: ({ vertices, arcs }) => [`A copy of ${vertexCount(vertices)} and ${plural(arcs, 'arc')}.`],
    details: ({ stored }) => (stored === undefined ? [] : [[`It is graph ${stored} of the project.`]]),
    layout: ({ stored }) => ({ list: { title: 'Reached' }, graph: stored }),
    values: (_, { marks }) => markedValues(marks),
    scene: (setup, _, focus) => aroundScene(setup, [focusOrSource(setup, focus)]),
  },
} satisfies Question<NoParameters, typeof columns, Saved, CopyReport>;

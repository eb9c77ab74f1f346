/** Some tree over what a source reaches. */
import { NONE, tailOf, type Graph } from '../../../../kernels/graph/graph.ts';
import { extract } from '../../../../kernels/network/subnetwork.ts';
import { plural, vertexCount } from '../../../../shared/words.ts';
import { titleOf } from '../../graphs/vertex.ts';
import { pathScene, treeScene } from '../../path-pictures/paths.ts';
import type { Setup } from '../../setup/setup.ts';
import { focusOrSource, markedValues, markedVertices, passable, type PartSize } from '../common/part.ts';
import type { NoParameters, Question } from '../common/question.ts';
import { type SpanningTree, spanningTree, treePath, treeArcs } from '../../../../kernels/places/reachable.ts';

const columns = { vertex: 'vertex', parent: 'vertex' } as const;

/** The arc of `forward` into each of the network's vertices. */
const treeOf = ({ query, forward, sources }: Setup, saved: SpanningTree): Uint32Array =>
  treeArcs(query, forward, sources[0], saved);

const inTree = ({ sources }: Setup, arcInto: Uint32Array): Uint8Array =>
  new Uint8Array(arcInto.length).map((_, v) => +(arcInto[v] !== NONE || v === sources[0]));

const parentOf = (graph: Graph, arcInto: Uint32Array, v: number): number =>
  arcInto[v] === NONE ? NONE : tailOf(graph, arcInto[v]);

const sizeOfTree = (setup: Setup, tree: Uint32Array): number =>
  inTree(setup, tree).reduce((count, mark) => count + mark, 0);

export const span = {
  title: 'Spanning tree',
  summary: 'Find one tree over the reachable part; it differs from run to run.',
  sources: 'one',
  takes: [],
  parameters: {},
  columns,
  guarantees: ['It is a tree of real edges', 'It holds every reachable vertex'],
  nameOfRun: ({ network, sources }) => `Tree from ${titleOf(network, sources[0])}`,
  answer: {
    async solve({ query, network, sources }, { host, timings, notices }) {
      if (network.restrictions && (network.restrictions.bans.length > 0 || network.restrictions.localEdges))
        notices.push('The tree holds what allowed paths reach, but going from parent to child may take a banned turn.');
      return { arrays: await spanningTree(query, sources[0], host, timings) };
    },

    report(setup, saved): PartSize {
      const vertices = sizeOfTree(setup, treeOf(setup, saved));
      return { vertices, arcs: vertices - 1 };
    },

    table(setup, saved) {
      const tree = treeOf(setup, saved);
      const vertex = markedVertices(setup, inTree(setup, tree));
      return { vertex, parent: vertex.map((v) => parentOf(setup.forward, tree, v)) };
    },

    network(setup, saved) {
      const { vertices, targets } = setup.forward;
      const tree = treeOf(setup, saved);
      const kept = markedVertices(setup, inTree(setup, tree));
      const place = new Uint32Array(vertices);
      kept.forEach((v, i) => (place[v] = i));
      const headOf = (arc: number): number => (tree[targets[arc]] === arc ? place[targets[arc]] : NONE);
      return extract({ ...passable(setup), directed: true }, kept, headOf);
    },

    words: ({ vertices, arcs }) => [`A tree of ${vertexCount(vertices)} and ${plural(arcs, 'arc')}.`],

    layout: () => ({
      list: { title: 'Reached', note: 'Parent' },
      hint: 'Pick a vertex for its path in the tree.',
      plain: true,
    }),

    values(setup, saved) {
      const tree = treeOf(setup, saved);
      return {
        ...markedValues(inTree(setup, tree)),
        note: (v) => (tree[v] === NONE ? '' : titleOf(setup.network, parentOf(setup.forward, tree, v))),
      };
    },

    scene(setup, saved, focus) {
      const { query, forward } = setup;
      const [source] = setup.sources;
      const path = treePath(query, source, focusOrSource(setup, focus), saved);
      if (path) return pathScene(setup, null, path, false);
      const tree = treeOf(setup, saved);
      return treeScene(setup, null, source, sizeOfTree(setup, tree), (arc) => tree[forward.targets[arc]] === arc);
    },
  },
} satisfies Question<NoParameters, typeof columns, SpanningTree, PartSize>;

/** The part of a graph that a source reaches: marked, spanned or copied by the concurrent algorithms. */
import { copy } from '../../../kernels/concurrent/copy.ts';
import { reach } from '../../../kernels/concurrent/reach.ts';
import { span } from '../../../kernels/concurrent/span.ts';
import { NONE, tailOf } from '../../../kernels/graph/graph.ts';
import { idOf, vertexOf, type Network } from '../../../kernels/graph/network.ts';
import { extract, subnetwork, verticesWhere, withArcsOf } from '../../../kernels/graph/subnetwork.ts';
import { pathOfArcs } from '../../../kernels/paths/recover.ts';
import type { PartReport } from '../../../shared/analyses.ts';
import { describeNetwork } from '../../formats/index.ts';
import { idCell } from '../outputs/text-rows.ts';
import { nameOfSources, type Question } from '../runs/question.ts';
import { requireVertex, titleOf } from '../runs/vertex.ts';
import { aroundScene, pathScene, treeScene } from '../views/path-views.ts';
import type { Analyst, VertexValues } from './analyst.ts';
import { writeGraph, writeTable } from './write.ts';

type Marks = { marks: Uint8Array };

const passable = ({ network, graph }: Question): Network => withArcsOf(network, graph);

function sizeOf({ graph: { offsets } }: Question, marks: Uint8Array): Pick<PartReport, 'vertices' | 'arcs'> {
  return {
    vertices: marks.reduce((count, mark) => count + mark, 0),
    arcs: marks.reduce((count, mark, v) => count + mark * (offsets[v + 1] - offsets[v]), 0),
  };
}

const marked = (marks: Uint8Array): VertexValues => ({
  values: new Float64Array(marks).map((mark) => (mark ? 1 : Infinity)),
  shades: marks,
  range: null,
});

export const marking: Analyst<Marks> = {
  oneSource: true,
  takes: ['reverse'],
  name: (question) => nameOfSources(question).replace(/^From/, 'Reachable from').replace(/^To/, 'Able to reach'),
  perform: async ({ graph, sources }, { host, timings }) => ({
    arrays: { marks: new Uint8Array(await reach(graph, sources[0], host, timings)) },
  }),
  report: (question, { marks }) => ({ kind: 'reach', ...sizeOf(question, marks) }),
  write(question, { marks }, out) {
    const reached = verticesWhere(question.graph, (v) => marks[v] === 1);
    return writeTable(out, 'vertex', reached.length, (i) => idCell(question, reached[i]));
  },
  values: (_, { marks }) => marked(marks),
  scene: (question, _, focus) =>
    aroundScene(question, [focus === undefined ? question.sources[0] : requireVertex(question.imported, focus)]),
};

export const copying: Analyst<Marks | (Marks & { stored: Uint32Array })> = {
  ...marking,
  takes: [],
  writesGraph: true,
  name: ({ network, sources }) => `Copy from ${titleOf(network, sources[0])}`,
  async perform(question, { host, timings }) {
    const { imported, sources, weight } = question;
    const network = await copy(passable(question), sources[0], host, timings);
    const marks = new Uint8Array(imported.network.vertices);
    for (let v = 0; v < network.vertices; v++) marks[vertexOf(imported.network, idOf(network, v))] = 1;
    const name = `${imported.name}, from ${titleOf(imported.network, sources[0])}`;
    return {
      arrays: { marks },
      graph: {
        name,
        network,
        origin: { copyOf: imported.name },
        report: describeNetwork(network, 'generated', weight),
      },
    };
  },
  report: (question, arrays) => ({
    kind: 'copy',
    ...sizeOf(question, arrays.marks),
    ...('stored' in arrays && { stored: arrays.stored[0] }),
  }),
  write: (question, { marks }, out) =>
    writeGraph(
      question,
      subnetwork(
        passable(question),
        verticesWhere(question.graph, (v) => marks[v] === 1),
      ),
      out,
    ),
};

const inTree = ({ sources }: Question, arcInto: Uint32Array): Uint8Array =>
  new Uint8Array(arcInto.length).map((_, v) => +(arcInto[v] !== NONE || v === sources[0]));

export const spanning: Analyst<{ arcInto: Uint32Array }> = {
  oneSource: true,
  takes: [],
  writesGraph: true,
  name: ({ network, sources }) => `Tree from ${titleOf(network, sources[0])}`,
  perform: async ({ graph, sources }, { host, timings }) => ({
    arrays: { arcInto: await span(graph, sources[0], host, timings) },
  }),
  report(question, { arcInto }) {
    const { vertices } = sizeOf(question, inTree(question, arcInto));
    return { kind: 'span', vertices, arcs: vertices - 1 };
  },
  write(question, { arcInto }, out) {
    const { graph } = question;
    const marks = inTree(question, arcInto);
    const kept = verticesWhere(graph, (v) => marks[v] === 1);
    const place = new Uint32Array(graph.vertices);
    kept.forEach((v, i) => (place[v] = i));
    const headOf = (arc: number): number => (arcInto[graph.targets[arc]] === arc ? place[graph.targets[arc]] : NONE);
    return writeGraph(question, extract({ ...passable(question), directed: true }, kept, headOf), out);
  },
  values: (question, { arcInto }) => ({
    ...marked(inTree(question, arcInto)),
    note: (v) => (arcInto[v] === NONE ? '' : titleOf(question.network, tailOf(question.graph, arcInto[v]))),
  }),
  scene(question, { arcInto }, focus) {
    const { graph, sources, imported } = question;
    const arcs: number[] = [];
    for (
      let v = focus === undefined ? sources[0] : requireVertex(imported, focus);
      arcInto[v] !== NONE;
      v = tailOf(graph, arcInto[v])
    )
      arcs.push(arcInto[v]);
    if (arcs.length > 0) return pathScene(question, null, pathOfArcs(graph, sources[0], arcs.reverse()), false);
    const { vertices } = sizeOf(question, inTree(question, arcInto));
    return treeScene(question, null, sources[0], vertices, (arc) => arcInto[graph.targets[arc]] === arc);
  },
};

/** How central each vertex is, from every source or from a sample. */
import { deltaStepping } from '../../../kernels/cpu/delta-stepping.ts';
import { reversed } from '../../../kernels/graph/derive.ts';
import { idOf } from '../../../kernels/graph/network.ts';
import { upTo } from '../../../kernels/graph/up-to.ts';
import { betweenness } from '../../../kernels/questions/betweenness.ts';
import { closeness, eccentricity, harmonic, type Rows } from '../../../kernels/questions/centrality.ts';
import type { CentralityReport } from '../../../shared/analyses.ts';
import { Refusal } from '../../../shared/problem.ts';
import { bandOf, type Range } from '../../../shared/views.ts';
import { plural } from '../../../shared/words.ts';
import { idCell } from '../outputs/text-rows.ts';
import type { Question } from '../runs/question.ts';
import { requireVertex } from '../runs/vertex.ts';
import { aroundScene } from '../views/path-views.ts';
import { refOf } from '../views/vertices.ts';
import type { Analyst } from './analyst.ts';
import { writeTable } from './write.ts';

const TOP = 10;
const DEFINITIONS = {
  closeness: 'As in NetworkX: over the distances to a vertex, scaled by the share of vertices that reach it.',
  harmonic: 'As in NetworkX: the sum of the reciprocals of the distances to a vertex.',
  eccentricity: 'As in NetworkX: the greatest distance from a vertex. It is infinite if some vertex is out of reach.',
  betweenness: 'As in NetworkX: the share of shortest paths between other vertices that pass through a vertex.',
};

function measureOf({ settings: { analysis } }: Question): CentralityReport['measure'] {
  if (analysis?.kind !== 'centrality') throw new Error('The run asks for no centrality.');
  return analysis.measure;
}

function askedOf(question: Question): Pick<CentralityReport, 'measure' | 'sample'> & { sources: Uint32Array } {
  const sources = question.sources.toSorted().filter((v, i, sorted) => v !== sorted[i - 1]);
  return {
    measure: measureOf(question),
    sources,
    sample: sources.length < question.network.vertices ? sources.length : null,
  };
}

function mostCentral(question: Question, values: Float64Array): number[] {
  const sign = measureOf(question) === 'eccentricity' ? 1 : -1;
  return [
    ...upTo(values.length)
      .sort((a, b) => sign * (values[a] - values[b]) || a - b)
      .subarray(0, TOP),
  ];
}

const finite = (value: number): number | null => (value === Infinity ? null : value);
const rangeOf = (values: Float64Array): Range => [
  values.reduce((a, b) => Math.min(a, b), Infinity),
  values.reduce((a, b) => Math.max(a, b), 0),
];

export const centrality: Analyst<{ values: Float64Array }> = {
  oneSource: false,
  takes: ['kernel'],
  name(question) {
    const { measure, sample } = askedOf(question);
    return measure[0].toUpperCase() + measure.slice(1) + (sample ? `, sample of ${sample}` : '');
  },

  async perform(question, solving) {
    const { graph, network, settings } = question;
    const { measure, sources, sample } = askedOf(question);
    if (graph.facts.min < 0)
      throw new Refusal('Centrality needs weights that are not negative. Choose another with --weight, or none.');
    if (sample) solving.notices.push(`These values are estimates from a sample of ${plural(sample, 'source')}.`);
    if (measure === 'betweenness') {
      if (!['auto', deltaStepping.name].includes(settings.kernel))
        throw new Refusal('Betweenness runs on delta-stepping. Leave the kernel out.');
      if (!graph.facts.exact)
        solving.notices.push('Ties are judged in float64. For exact ties, round the weights with --round DIGITS.');
      solving.kernel = deltaStepping;
      const { host, work, timings } = solving;
      return {
        arrays: { values: await betweenness(graph, sources, host, { work, timings }, (v) => idOf(network, v)) },
      };
    }
    const rows: Rows = (direction, distances) => {
      const reverse = direction === 'to' && network.directed;
      return solving.rows(
        { ...question, sources, graph: reverse ? reversed(graph) : graph, settings: { ...settings, reverse } },
        distances,
      );
    };
    const values = await { closeness, harmonic, eccentricity }[measure](graph, sources, rows);
    if (values.includes(Infinity))
      solving.notices.push(
        'Some vertices do not reach all others, so their eccentricity is infinite, and is left empty.',
      );
    return { arrays: { values } };
  },

  report(question, { values }) {
    const { measure, sample } = askedOf(question);
    const [radius, diameter] = rangeOf(values).map(finite);
    const top = mostCentral(question, values).map((v) => ({ ...refOf(question.network, v), value: finite(values[v]) }));
    return {
      kind: 'centrality',
      measure,
      definition: DEFINITIONS[measure],
      sample,
      top,
      ...(measure === 'eccentricity' && { diameter, radius }),
    };
  },

  write: (question, { values }, out) =>
    writeTable(out, 'vertex,value', values.length, (v) => `${idCell(question, v)},${finite(values[v]) ?? ''}`),

  values(question, { values }) {
    const [least, most] = rangeOf(values.filter(Number.isFinite));
    const range: Range = [Math.min(least, most), most];
    // Most vertices are between hardly any others, and left plain they let the few stand out.
    const plain = measureOf(question) === 'betweenness' ? most / 50 : -1;
    const shadeOf = (value: number): number => (value === Infinity || value < plain ? 0 : 1 + bandOf(value, range));
    return { values, range, shades: new Uint8Array(values.length).map((_, v) => shadeOf(values[v])) };
  },

  scene: (question, { values }, focus) =>
    aroundScene(
      question,
      focus === undefined ? mostCentral(question, values).slice(0, 1) : [requireVertex(question.imported, focus)],
    ),
};

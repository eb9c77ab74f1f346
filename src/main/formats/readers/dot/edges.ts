/** What a drawing's edges mean for paths: their weights and directions. */
import { UNWEIGHTED } from '../../../../shared/imports.ts';
import { option } from '../../../system/job.ts';
import { listOf, quote } from '../../toolkit/basics/messages.ts';
import { Collector } from '../../toolkit/document/collector.ts';
import { Fields } from '../../toolkit/document/fields.ts';
import { numberOf } from '../../toolkit/document/vertex-fields.ts';
import { isLikelyWeight, WEIGHT } from '../../toolkit/network/weight-choice.ts';
import type { Attributes, DotGraph } from './graphviz.ts';
import { LINE } from './prepare.ts';

const DRAWING =
  /^(_.*|(pen|label)?width|.*color.*|(label)?font.*|arrow.*|label(angle|distance|float)|(head|tail|same|edge).*(port|clip|lp|url|tooltip|head|tail)|minlen|constraint|decorate|dir|style|x?lp|pos|lhead|ltail|id|key|tooltip)$/i;

export function fieldsOf(file: string, attributes: Attributes, omitted?: RegExp): Fields {
  const fields = new Fields(file, Number(attributes[LINE]) || 1);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'string' && value !== '' && !omitted?.test(name)) fields.add(name, value);
  }
  return fields;
}

export function addEdges(collector: Collector, graph: DotGraph, wantedWeight: string | undefined): void {
  const edges = (graph.edges ?? []).toSorted((a, b) => a._gvid - b._gvid);
  const all = edges.map((edge) => fieldsOf(collector.file, edge, DRAWING));
  settleWeights(all, (sentence) => wantedWeight === undefined && collector.warn(sentence));
  for (const [at, { _tail, _head, dir, style }] of edges.entries()) {
    const [from, to] = (dir === 'back' ? [_head, _tail] : [_tail, _head]).map((end) => graph.objects?.[end]._id);
    const drawn = ARROWS.get(String(dir)) ?? null;
    if (dir === 'back' || (drawn ?? graph.directed) !== graph.directed) {
      collector.warn('Edges with a "dir" run as their arrows are drawn: both ways for "both" and "none".');
    }
    if (String(style).includes('invis')) collector.warn('Edges that are drawn invisible are read like any other.');
    collector.edge(from, to, all[at], drawn);
  }
}

/** Whether an edge runs one way. */
const ARROWS = new Map(Object.entries({ forward: true, back: true, both: false, none: false }));

function settleWeights(edges: readonly Fields[], warn: (sentence: string) => void): void {
  const has = (name: string): boolean => edges.some(({ values }) => values.has(name));
  const labelled = edges.length > 0 && edges.every(({ values }) => !Number.isNaN(numberOf(values.get('label'))));
  const names = new Set(edges.flatMap(({ values }) => [...values.keys()]));
  if (labelled && ![...names].some(isLikelyWeight)) {
    for (const fields of edges) fields.add(WEIGHT, fields.values.get('label') ?? '');
    return warn(
      `The edges' labels are taken as the weights. Give ${option('weight', UNWEIGHTED)} to count every edge as 1.`,
    );
  }
  const chosen = [WEIGHT, 'len'].find(has) ?? 'label';
  const differs = (name: string): boolean =>
    name !== chosen && edges.some(({ values }) => numberOf(values.get(name)) !== numberOf(values.get(chosen)));
  const rivals = ['len', 'label'].filter((name) => (name === 'label' ? labelled : has(name)) && differs(name));
  if (rivals.length > 0)
    warn(`The edges also have other numbers. To weigh by ${listOf(rivals)}, give ${option('weight')}.`);
  for (const name of [WEIGHT, 'len'].filter(has)) {
    const bare = edges.filter(({ values }) => !values.has(name));
    for (const fields of bare) fields.add(name, '1');
    if (bare.length > 0) warn(`Where an edge has no ${quote(name)}, it is 1, as in Graphviz.`);
  }
}

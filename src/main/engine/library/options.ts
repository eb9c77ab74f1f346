/** A caller's options as a run's settings, by what the question's descriptor says it takes. */
import { z } from 'zod';
import { idOf, type Network } from '../../../kernels/network/network.ts';
import { Refusal } from '../../../shared/problem.ts';
import type { Parameter, ParameterValue } from '../../../shared/questions.ts';
import {
  givenRows,
  runSettings,
  type GivenRows,
  type QuestionChoice,
  type RunSettings,
  type SourceChoice,
} from '../../../shared/runs.ts';
import { changeCount, onlyChanges, scenario, scenarioInWords, type Scenario } from '../../../shared/scenarios.ts';
import type { Question } from '../questions/common/question.ts';
import { questionNamed } from '../questions/list.ts';
import { checked, id } from './checked.ts';
import { COMMON_OPTIONS, TEXT_OPTIONS } from '../../../shared/run-options.ts';
import type { RunPoint } from '../../../shared/places.ts';
import { withUnitsApart } from '../../../shared/quantities.ts';

type Given = Readonly<Record<string, unknown>>;

const vertices = z.union(
  [z.instanceof(Uint32Array), z.array(id)],
  'expected an array of ids, or a Uint32Array of indexes',
);
const drawn = z.strictObject({ count: z.int().positive(), seed: z.int().default(1) });
const changes = scenario.pick({ closedWithin: true, addedStreets: true }).extend({
  addedEdges: z.array(z.strictObject({ from: id, to: id, weight: z.number() })).optional(),
  closed: z.unknown().default([]),
  edges: z.array(z.strictObject({ from: id, to: id, weight: z.number().nullable() })).default([]),
  closedWhere: z.array(z.strictObject({ attribute: z.string(), value: id })).default([]),
});

const PARAMETER_SCHEMAS: Readonly<Record<Parameter['type'], z.ZodType<ParameterValue>>> = {
  target: id,
  count: z.number(),
  choice: id,
  number: z.number(),
  numbers: z.array(z.number()),
  text: z.string(),
  texts: z.array(z.string()),
  file: z.string(),
};

function idsOf(network: Network, given: unknown, what: string): string[] {
  const list = checked(vertices, given, what);
  if (Array.isArray(list)) return list;
  return Array.from(list, (v, i) => {
    if (v < network.vertices) return idOf(network, v);
    throw new Refusal(
      'invalid-option',
      `Invalid ${what}[${i}]: expected an index below ${network.vertices}, not ${v}.`,
    );
  });
}

function sourcesOf(network: Network, kind: Question['sources'], { source, sources }: Given): SourceChoice {
  if (kind === 'one') return { ids: [checked(id, source, 'source')] };
  if (kind === 'none' || (kind === 'sample' && sources === undefined)) return 'all';
  if (kind !== 'several' && sources === 'all') return sources;
  if (kind !== 'several' && sources instanceof Object && 'count' in sources) return checked(drawn, sources, 'sources');
  const ids = idsOf(network, sources, 'sources');
  if (ids.length === 0) throw new Refusal('invalid-option', 'Invalid sources: expected at least one.');
  return { ids };
}

function scenarioOf(network: Network, given: unknown = {}): Scenario | undefined {
  const { closed, ...rest } = checked(changes, given, 'scenario');
  const own = onlyChanges({ closed: idsOf(network, closed, 'closed'), ...rest });
  return changeCount(own) > 0 ? { ...own, name: scenarioInWords(own) } : undefined;
}

const point = z.object({ id: id.optional(), lon: z.number(), lat: z.number() });

/** Moves the points among sources and targets to `points`. One with no id goes by its position, from 1. */
function withPointsApart(given: Given): Given {
  const points = checked(z.array(point), given.points ?? [], 'points').map((own, i): RunPoint => ({
    ...own,
    id: own.id ?? String(i + 1),
  }));
  const keyOf = (item: unknown, list: string, i: number): unknown => {
    if (typeof item !== 'object' || item === null) return item;
    const { id: name = String(i + 1), lon, lat } = checked(point, item, `${list}[${i}]`);
    return points[points.push({ id: `@${list}:${i}`, name, lon, lat }) - 1].id;
  };
  const lists = ['sources', 'targets'].map((list): [string, unknown] => {
    const items = given[list];
    return [list, Array.isArray(items) ? items.map((item, i) => keyOf(item, list, i)) : items];
  });
  return { ...given, ...Object.fromEntries(lists), points: points.length > 0 ? points : undefined };
}

export function settingsOf(network: Network, kind: string, options: Given): RunSettings {
  const { units, ...given }: Given = withUnitsApart(withPointsApart(options), questionNamed(kind).parameters);
  const { sources, takes, parameters, answer, comparesChanges } = questionNamed(kind);
  const plain = [...takes, 'weight', ...Object.keys({ ...COMMON_OPTIONS, ...TEXT_OPTIONS }), 'points'];
  const from = sources === 'none' ? [] : [sources === 'one' ? 'source' : 'sources'];
  const known = [...from, ...Object.keys(parameters), ...plain, 'scenario'];
  if (!answer) known.push('paths', 'paired');
  const stray = Object.keys(given).find((name) => given[name] !== undefined && !known.includes(name));
  if (stray !== undefined)
    throw new Refusal('invalid-option', `${kind} takes no ${stray}. It takes ${known.join(', ')}.`, { option: stray });

  const analysis: QuestionChoice = { kind };
  const rows: Record<string, GivenRows> = {};
  for (const [name, { type }] of Object.entries(parameters)) {
    if (type === 'file' && Array.isArray(given[name])) {
      rows[name] = checked(givenRows, given[name], name);
      analysis[name] = name;
      if ('value' in parameters && given.values === undefined && rows[name].some((row) => 'value' in row))
        analysis.value ??= 'value';
    } else if (given[name] !== undefined) analysis[name] = checked(PARAMETER_SCHEMAS[type], given[name], name);
  }
  const settings = {
    ...Object.fromEntries(plain.map((name) => [name, given[name]])),
    analysis,
    units,
    ...(Object.keys(rows).length > 0 && { givenRows: rows }),
    sources: sourcesOf(network, sources, given),
    targets: given.targets === undefined ? undefined : idsOf(network, given.targets, 'targets'),
    paired: given.paired,
    targetsOnly: given.targets !== undefined,
    cutoff: given.cutoff === Infinity ? undefined : given.cutoff,
    scenario: scenarioOf(network, given.scenario),
  };
  if (comparesChanges && !settings.scenario)
    throw new Refusal('invalid-option', `${kind} needs a scenario with at least one change.`);
  return checked(runSettings, settings, 'options');
}

/** The pipeline's first step: checks a run's settings against its question, and resolves them against its graph. */
import { Refusal } from '../../../shared/problem.ts';
import type { Output, ParameterValue } from '../../../shared/questions.ts';
import { inputsIn } from '../../../shared/request-paths.ts';
import type { RunSettings } from '../../../shared/runs.ts';
import { number } from '../../../shared/words.ts';
import { findColumn, isLayerFile, requireMapFor, writerFor } from '../../formats/index.ts';
import type { Imported } from '../../store/graphs.ts';
import { noteInputs, option } from '../../system/job.ts';
import { kernelNamed } from '../devices/choose.ts';
import { requireVertex } from '../graphs/vertex.ts';
import { npyRows } from '../file-writers/binary-rows.ts';
import { rowFormat } from '../file-writers/rows.ts';
import { tableFormat } from '../file-writers/table.ts';
import type { ResolvedRequest } from '../questions/common/question.ts';
import { outputOf, questionOf } from '../questions/list.ts';
import { bareImport } from '../setup/places.ts';
import { setUp } from '../setup/setup.ts';
import { parametersOf } from './parameters.ts';
import { withPlaces } from './resolve-places.ts';
import { pairsFile } from '../setup/place-files.ts';

const FORMAT_CHECKS: Readonly<Record<Output, (out: string) => unknown>> = {
  rows: rowFormat,
  table: tableFormat,
  graph: writerFor,
};

/** Refuses what can be refused without reading the graph. */
export function requireSound(settings: RunSettings): void {
  const { analysis, kernel, cutoff, reverse, queue } = settings;
  const question = questionOf(settings);
  // Not asked of a stored run, which may be from before the limit.
  for (const [name, parameter, value] of parametersOf(settings)) {
    if (parameter.type === 'numbers' && typeof value === 'object' && value.length > parameter.most)
      throw new Refusal(
        'invalid-option',
        `There are ${number(value.length)} ${name}, and the limit is ${parameter.most}. Give fewer.`,
      );
  }
  if (kernel !== 'auto') kernelNamed(kernel);
  const given = { cutoff: cutoff !== undefined, reverse, kernel: kernel !== 'auto', also: settings.also };
  const unheeded = (['cutoff', 'reverse', 'kernel', 'also'] as const).find(
    (key) => given[key] && !question.takes.includes(key),
  );
  if (unheeded) throw new Refusal('invalid-option', `${analysis?.kind} takes no ${unheeded}. Leave it out.`);
  if ((settings.paired || settings.targetsOnly || pairsFile(settings)) && !question.takes.includes('targets'))
    throw new Refusal('invalid-option', `${analysis?.kind} takes no pairs or targets. Leave them out.`);
  if (!question.sweep && queue !== undefined)
    throw new Refusal('invalid-option', `${analysis?.kind} runs on this machine. Leave out the queue.`);
  requireOutputFormat(settings);
}

export function requireOutputFormat(settings: RunSettings): void {
  const { analysis, out } = settings;
  const question = questionOf(settings);
  if (out !== undefined && !isLayerFile(out)) FORMAT_CHECKS[outputOf(question)](out);
  if (settings.sparse && outputOf(question) === 'graph')
    throw new Refusal(
      'invalid-option',
      `${analysis?.kind} writes a graph, which has no unreachable rows. Leave out ${option('sparse', true)}.`,
    );
  if (out?.toLowerCase().endsWith('.npy') && (settings.also ?? settings.keepColumns))
    throw new Refusal(
      'invalid-option',
      'A .npy file holds nothing but distances. Write .csv, .json, .parquet or .xlsx.',
    );
  if (settings.sparse && out !== undefined && rowFormat(out) === npyRows) {
    throw new Refusal(
      'invalid-option',
      `A .npy file is a full matrix, with a place for every distance, so it cannot be sparse. Write .csv, .json or .parquet, or leave out ${option('sparse', true)}.`,
    );
  }
}

/** A stored run keeps the arithmetic and the rules for points that it was made with. */
export const resolveAsStored = (imported: Imported, settings: RunSettings): ResolvedRequest => {
  noteInputs(inputsIn(settings));
  return resolveRun(imported, { grid: false, ...(settings.points && { pointRules: 1 }), ...settings });
};

/** `also` holds further places that are wanted as vertices, such as those to show paths to. */
export function resolveRun(
  graph: Imported,
  given: RunSettings,
  also: readonly string[] = [],
): ResolvedRequest & { also: number[] } {
  const [settings, others] = withPlaces(bareImport(graph), given, also);
  if (settings.out !== undefined) requireMapFor(graph.network, settings.out);
  const setup = setUp(graph, settings);
  const { imported } = setup;
  for (const name of settings.also ?? []) findColumn(imported.network, name);
  if (questionOf(settings).sources === 'one' && setup.sources.length > 1)
    throw new Refusal('invalid-option', `${settings.analysis?.kind} starts from one vertex. Give one source.`);
  const values = parametersOf(settings).map(([name, { type }, value]): [string, ParameterValue | undefined] => [
    name,
    type === 'target' ? requireVertex(imported, String(value)) : value,
  ]);
  const request = {
    ...setup,
    parameters: Object.fromEntries(values),
    also: others.map((place) => requireVertex(imported, place)),
  };
  // On a decimal grid two sixths are not a third, so it would part ties that float64 keeps.
  const partsTies = given.strength && given.grid === undefined && setup.query.facts.moved;
  return partsTies && questionOf(settings).restsOnTies?.(request)
    ? resolveRun(graph, { ...given, grid: false }, also)
    : request;
}

/** What is said of a finished run. */
import type { Host, Kernel } from '../../../kernels/contract/kernel.ts';
import type { Work } from '../../../kernels/contract/work.ts';
import { precisionOf } from '../../../kernels/graph/precision.ts';
import type { Device, NegativeCycle, Outcome, RunTimings, WorkDone } from '../../../shared/runs.ts';
import { distanceUnit, tidyMs } from '../../../shared/words.ts';
import { option } from '../../system/job.ts';
import { deviceOf } from '../devices/choose.ts';
import type { ResolvedRequest } from '../questions/common/question.ts';
import { questionOf } from '../questions/list.ts';
import { alsoOf } from '../setup/also.ts';
import { pointWarnings, standingOf } from '../setup/point-report.ts';
import type { Setup } from '../setup/setup.ts';

const FRONTIER_POINTS = 400;

export interface RunFacts {
  readonly kernel: Pick<Kernel, 'name' | 'device'>;
  /** Left out, it is this machine's for the kernel. */
  readonly device?: Device;
  readonly reason: string | null;
  readonly notices: readonly string[];
  readonly timings: RunTimings;
  readonly work: Work;
  readonly cycle: NegativeCycle | null;
}

export async function outcomeOf(setup: ResolvedRequest, facts: RunFacts, host: Host): Promise<Outcome> {
  const { query, network, weight, settings } = setup;
  const device = facts.device ?? (await deviceOf(facts.kernel, host));
  const warnings = [
    ...(settings.inputWarnings ?? []),
    ...weightWarnings(setup),
    ...float64Warnings(setup),
    ...pointWarnings(setup),
    ...facts.notices,
  ];
  if (device.software) warnings.push('This ran on a software GPU, so its times say nothing of a real one.');
  if (facts.cycle && !network.directed)
    warnings.push('In an undirected graph any negative edge is a negative cycle: there and back.');

  const unit = distanceUnit({ ...settings, weight }, setup.imported.report);

  return {
    kernel: facts.kernel.name,
    reason: facts.reason,
    device,
    graph: { vertices: network.vertices, arcs: network.targets.length, directed: network.directed },
    weight,
    ...(settings.strength && { strength: true }),
    ...(unit !== null && { unit }),
    ...(settings.also && {
      alsoUnits: Object.fromEntries(alsoOf(setup).columns.map((column) => [column.name, column.unit])),
    }),
    ...(settings.cutoff !== undefined && { cutoff: settings.cutoff }),
    ...(settings.addGaps && { gapsAdded: true }),
    reverse: settings.reverse ?? false,
    ...(setup.targetSet && { covers: setup.targetSet.paired ? ('pair' as const) : ('targets' as const) }),
    scenario: settings.scenario?.name ?? null,
    ...(network.points && { points: network.points.list.map(standingOf), pointPrecision: query.points?.precision }),
    ...precisionOf(query.graph),
    certified: true,
    warnings,
    timings: {
      ...facts.timings,
      ...Object.fromEntries(Object.entries(facts.timings).map(([part, ms]) => [part, tidyMs(ms as number)])),
    },
    work: { ...facts.work, ...thin(facts.work.frontier) },
    negativeCycle: facts.cycle,
  };
}

function weightWarnings({ imported, network, weight, settings }: Setup): string[] {
  const warnings = [...imported.report.warnings];
  const values = network.columns.find(({ name }) => name === weight)?.values;
  if (weight !== imported.report.weight && values instanceof Float64Array) {
    const missing = values.reduce((count, value) => count + +Number.isNaN(value), 0);
    if (missing > 0) warnings.push(`${missing} arcs have no "${weight}", and count as 1.`);
  }
  if (weight !== null && !settings.strength && /speed|(?<![a-z])(kmh|kph|mph)(?![a-z])/i.test(weight))
    warnings.push(
      `"${weight}" seems to be a speed, and a sum of speeds means nothing. For travel times on a layer of lines, import it with ${option('speedColumn', weight)}.`,
    );
  if (settings.round !== undefined)
    warnings.push(`${settings.strength ? 'Costs' : 'Weights'} were rounded to ${settings.round} decimal places.`);
  return warnings;
}

/** Float64 rounds its sums, so it can part two lengths that are equal as written. */
function float64Warnings(request: ResolvedRequest): string[] {
  const { query, settings } = request;
  if (query.facts.exact) return [];
  const remedy = `round the weights with ${option('round')}.`;
  return [
    ...(questionOf(settings).restsOnTies?.(request) ? [`Ties are judged in float64. For exact ties, ${remedy}`] : []),
    ...(settings.cutoff === undefined
      ? []
      : [`The cutoff is judged in float64, so a vertex right at it may fall on either side. To be sure, ${remedy}`]),
  ];
}

/** The largest of each stretch of rounds. */
function thin(frontier: readonly number[]): Pick<WorkDone, 'frontier' | 'frontierStep'> {
  const step = Math.max(1, Math.ceil(frontier.length / FRONTIER_POINTS));
  const peaks = Array.from({ length: Math.ceil(frontier.length / step) }, (_, i) =>
    Math.max(...frontier.slice(i * step, (i + 1) * step)),
  );
  return { frontier: peaks, frontierStep: step };
}

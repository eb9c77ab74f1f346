/** A run's outcome as rows of a table. A row that does not apply is null. */
import type { Outcome, RunInfo } from '../../shared/runs.ts';
import { bytes, capitalised, costInWords, duration, number, timingsInWords } from '../../shared/words.ts';

export type Fact = readonly [name: string, value: string | null];

export const settingFacts = (
  { sourceCount }: RunInfo,
  { kernel, device, weight, strength, arithmetic, scenario }: Outcome,
): Fact[] => [
  ['Kernel', kernel],
  ['Device', `${device.name} (${device.software ? 'software ' : ''}${device.type.toUpperCase()})`],
  ['Sources', number(sourceCount)],
  ['Weight', costInWords({ weight, strength }) ?? 'hops'],
  ['Scenario', scenario],
  ['Arithmetic', arithmetic],
];

/** The papers' kernels use atomics but do not count them. */
const UNCOUNTED = ['harish', 'bellman-ford'];

export function effortFacts({ sourceCount }: RunInfo, { kernel, timings, work, graph, device }: Outcome): Fact[] {
  const onGpu = (text: string): string | null => (device.type === 'gpu' ? text : null);
  const perArc = work.relaxed / Math.max(1, graph.arcs * sourceCount);
  return [
    ...timingsInWords(timings).flatMap(([part, time]): Fact[] =>
      part === 'import' ? [] : [[capitalised(part), time]],
    ),
    ['Rounds', work.rounds ? number(work.rounds) : null],
    ['Arcs relaxed', work.relaxed ? `${number(work.relaxed)} (${perArc.toFixed(2)} an arc)` : null],
    ['GPU dispatches', onGpu(`${number(work.dispatches)}, with ${number(work.readbacks)} readbacks`)],
    ['Data moved', onGpu(bytes(work.bytesMoved))],
    ['Global atomics', work.atomics === undefined || UNCOUNTED.includes(kernel) ? null : onGpu(number(work.atomics))],
    ['Largest submit', work.largestSubmit ? `work of ${number(Math.round(work.largestSubmit))} relaxations` : null],
    ['Longest submit', work.longestSubmitMs ? duration(work.longestSubmitMs) : null],
  ];
}

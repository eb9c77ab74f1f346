/** The flags that say what a run asks, shared by `run` and the analyses. */
import { InvalidArgumentError, Option, type Command } from 'commander';
import { scenarioInWords } from '../../shared/report-words.ts';
import type { Scenario } from '../../shared/analyses.ts';
import { Refusal } from '../../shared/problem.ts';
import type { RunSettings, SourceChoice } from '../../shared/runs.ts';
import { distance, idList, integer, path, roundOption, type GraphFlags } from './options.ts';

export interface RunFlags extends GraphFlags, Omit<RunSettings, 'sources' | 'scenario' | 'analysis'> {
  readonly source?: string[];
  readonly sources?: 'all' | number;
  readonly seed?: number;
  readonly project?: string;
  readonly scenario?: string;
  readonly close?: string[];
  readonly closeEdge?: string[];
  readonly setWeight?: string[];
}

function allOrCount(text: string): 'all' | number {
  if (text === 'all') return text;
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Give "all", or how many sources to draw.');
  return Number(text);
}

/** Each group of flags, for a command to pick from. */
const GROUPS = {
  'one source': () => [new Option('--source <id>', 'the vertex to start from').argParser(idList).makeOptionMandatory()],
  sources: () => [
    new Option('--source <id...>', 'the vertices to start from; @FILE reads one a line')
      .argParser(idList)
      .conflicts('sources'),
    new Option('--sources <all|n>', 'every vertex, or that many drawn at random').argParser(allOrCount),
    new Option('--seed <n>', 'the seed for drawing sources (default: 1)').argParser(integer(0)),
  ],
  kernel: () => [new Option('--kernel <name>', 'see "surepath devices" for the list').default('auto'), roundOption()],
  cutoff: () => [new Option('--cutoff <distance>', 'stop at this distance, inclusive').argParser(distance)],
  reverse: () => [new Option('--reverse', 'measure to the sources, not from them')],
  scenario: () =>
    [
      new Option('--close <id...>', 'close these vertices').argParser(idList),
      new Option('--close-edge <from to...>', 'close the edges between each pair of vertices'),
      new Option('--set-weight <from to weight...>', 'give the edges between each pair this weight'),
      new Option('--scenario <name>', 'name these changes in the project, or without any, use the saved ones'),
    ].map((option) => option.helpGroup('Changing the graph:')),
} satisfies Record<string, () => Option[]>;

export type FlagGroup = keyof typeof GROUPS;

export function withRunFlags(command: Command, out: string, ...groups: FlagGroup[]): Command {
  for (const option of groups.flatMap((group) => GROUPS[group]())) command.addOption(option);
  return command
    .option('--out <file>', out, path)
    .option('--project <file>', 'save the graph and the run in this project', path)
    .option('--threads <n>', 'use at most this many cores', integer(1));
}

function sourcesOf({ source, sources, seed = 1 }: RunFlags): SourceChoice {
  if (source) return { ids: source };
  if (sources === undefined) throw new Refusal('No source was given. Add --source ID, or --sources all|N.');
  return sources === 'all' ? sources : { count: sources, seed };
}

function inGroups(flag: string, shape: string, words: readonly string[] = []): string[][] {
  const size = shape.split(' ').length;
  if (words.length % size !== 0)
    throw new Refusal(`${flag} takes ${shape} for each edge, but has ${words.length} words.`);
  return Array.from({ length: words.length / size }, (_, i) => words.slice(i * size, (i + 1) * size));
}

function scenarioOf({ scenario: name, close: closed = [], closeEdge, setWeight }: RunFlags): Scenario | undefined {
  const edges = [
    ...inGroups('--close-edge', 'FROM TO', closeEdge).map(([from, to]) => ({ from, to, weight: null })),
    ...inGroups('--set-weight', 'FROM TO WEIGHT', setWeight).map(([from, to, weight]) => {
      if (weight.trim() === '' || !Number.isFinite(Number(weight)))
        throw new Refusal(`--set-weight ${from} ${to}: "${weight}" is not a number.`);
      return { from, to, weight: Number(weight) };
    }),
  ];
  if (name === undefined && closed.length + edges.length === 0) return undefined;
  return { name: name ?? scenarioInWords({ closed, edges }), closed, edges };
}

export function settingsOf(flags: RunFlags): RunSettings {
  const { kernel, cutoff, round, out, repeat, threads, targets, reverse } = flags;
  return {
    sources: sourcesOf(flags),
    scenario: scenarioOf(flags),
    kernel,
    cutoff,
    round,
    out,
    repeat,
    threads,
    targets,
    reverse,
  };
}

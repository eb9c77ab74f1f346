/** The flags that say what a run asks, as far as questions share them. */
import { InvalidArgumentError, Option } from 'commander';
import { Refusal } from '../../../shared/problem.ts';
import { OUTPUT_FORMATS, type QuestionInfo } from '../../../shared/questions.ts';
import type { RunSettings, SourceChoice } from '../../../shared/runs.ts';
import { changeCount, onlyChanges, scenarioInWords, type Condition, type Scenario } from '../../../shared/scenarios.ts';
import { flagsFor, integer, path, placeList, queueOption, type GraphFlags } from './options.ts';
import { optionsIn } from '../../../shared/option.ts';
import { TAKEN_OPTIONS, COMMON_OPTIONS, RUN_OPTIONS } from '../../../shared/run-options.ts';

export interface RunFlags extends GraphFlags, Omit<RunSettings, 'sources' | 'scenario' | 'analysis'> {
  readonly source?: string[];
  readonly sources?: 'all' | number;
  readonly seed?: number;
  readonly to?: string[];
  readonly pairs?: string;
  readonly pointsFile?: string;
  readonly placesOf?: number;
  readonly paths?: boolean;
  readonly estimate?: boolean;
  readonly project?: string;
  readonly scenario?: string;
  readonly close?: string[];
  readonly closeEdge?: string[];
  readonly closeWhere?: string[];
  readonly setWeight?: string[];
  readonly addEdge?: string[];
  readonly addLines?: string;
  readonly closeWithin?: string;
}

function allOrCount(text: string): 'all' | number {
  if (text === 'all') return text;
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Give "all", or how many sources to draw.');
  return Number(text);
}

function sourceOptions({ sources }: QuestionInfo): Option[] {
  if (sources === 'none') return [];
  if (sources === 'one')
    return [
      new Option('--source <id>', 'the vertex to start from, or geo:LAT,LON')
        .argParser(placeList)
        .makeOptionMandatory(),
    ];
  return [
    new Option(
      '--source <id...>',
      'the vertices to start from, or geo:LAT,LON; @FILE or @FILE#LAYER reads ids or points',
    )
      .argParser(placeList)
      .conflicts('sources'),
    new Option('--sources <all|n>', 'every vertex, or that many drawn at random').argParser(allOrCount),
    new Option('--seed <n>', 'the seed for drawing sources (default: 1)').argParser(integer(0)),
  ];
}

const targetOptions = (): Option[] => [
  new Option('--to <id...>', 'show the paths to these vertices or places').argParser(placeList),
  new Option('--targets <id...>', 'write only the distances to these: an origin-destination matrix').argParser(
    placeList,
  ),
  new Option('--targets-only', 'solve and sum up only those targets, which is much faster').conflicts('to'),
  new Option('--pairs <table>', 'find the distance for each source,target row')
    .argParser(path)
    .conflicts(['source', 'sources', 'targets', 'to']),
  new Option('--paired', 'pair each --source with the one of --targets at its position').conflicts('to'),
  new Option('--paths', 'with --pairs or --targets-only, show each path too'),
];

const scenarioOptions = (): Option[] =>
  [
    new Option('--close <id...>', 'close these vertices').argParser(placeList),
    new Option('--close-edge <from to...>', 'close the edges between each pair of vertices'),
    new Option('--close-where <attribute=value...>', 'close the edges with any of these, such as class=motorway'),
    new Option('--set-weight <from to weight...>', 'give the edges between each pair this weight'),
    new Option('--close-within <file>', 'close the edges that meet the polygons of this file').argParser(path),
    new Option('--add-edge <from to weight...>', 'add an edge of this weight between each pair'),
    new Option(
      '--add-lines <file>',
      'add the lines of this file as streets; each end joins the nearest street',
    ).argParser(path),
    new Option('--scenario <name>', 'name these changes in the project, or without any, use the saved ones'),
  ].map((option) => option.helpGroup('Changing the graph:'));

const sweepOptions = (): Option[] => [
  queueOption('hand batches of sources to'),
  new Option('--batch <n>', 'sources in each batch; chosen from the graph if left out').argParser(integer(1)),
];

export function runOptions(question: QuestionInfo): Option[] {
  const { takes, sweeps, writes, columns, otherColumns } = question;
  const others = otherColumns ? ` (with some options, ${Object.keys(otherColumns).join()})` : '';
  const written = writes === 'graph' ? 'the graph' : Object.keys(columns).join() + others;
  const extensions = OUTPUT_FORMATS[writes].map((format) => `.${format.toLowerCase()}`).join(', ');
  return [
    ...sourceOptions(question),
    ...takes.flatMap((name) => (name === 'targets' ? targetOptions() : flagsFor({ [name]: TAKEN_OPTIONS[name] }))),
    // A graph has no unreachable rows to leave out.
    ...flagsFor(COMMON_OPTIONS).filter((flag) => writes !== 'graph' || flag.name() !== 'sparse'),
    new Option('--points-file <file>', 'more points: for pairs to name, or for a table to list').argParser(path),
    new Option(
      '--places-of <run>',
      "use a saved run's points, and its sources and targets unless others are given",
    ).argParser(integer(0)),

    ...scenarioOptions(),
    new Option('--out <file>', `write ${written} as ${extensions}; from a map also .geojson or .gpkg`).argParser(path),

    new Option('--project <file>', 'save the graph and the run in this project').argParser(path),

    new Option('--estimate', 'say what the run would need, and stop'),
    ...(sweeps ? sweepOptions() : []),
  ];
}

function sourcesOf({ source, sources, pairs, seed = 1 }: RunFlags): SourceChoice {
  if (pairs !== undefined) return { table: pairs };
  if (source) return { ids: source };
  if (sources === undefined)
    throw new Refusal('invalid-option', 'No source was given. Add --source ID, or --sources all|N.');
  return sources === 'all' ? sources : { count: sources, seed };
}

function inGroups(flag: string, shape: string, words: readonly string[] = []): string[][] {
  const size = shape.split(' ').length;
  if (words.length % size !== 0)
    throw new Refusal('invalid-option', `${flag} takes ${shape} for each edge, but has ${words.length} words.`);
  return Array.from({ length: words.length / size }, (_, i) => words.slice(i * size, (i + 1) * size));
}

function conditionOf(word: string): Condition {
  const at = word.indexOf('=');
  if (at < 1)
    throw new Refusal('invalid-option', `--close-where takes ATTRIBUTE=VALUE, such as class=motorway, not "${word}".`);
  return { attribute: word.slice(0, at), value: word.slice(at + 1) };
}

const weighedEdges = (flag: string, words?: readonly string[]): { from: string; to: string; weight: number }[] =>
  inGroups(flag, 'FROM TO WEIGHT', words).map(([from, to, weight]) => {
    if (weight.trim() === '' || !Number.isFinite(Number(weight)))
      throw new Refusal('invalid-option', `${flag} ${from} ${to}: "${weight}" is not a number.`);
    return { from, to, weight: Number(weight) };
  });

function scenarioOf(flags: RunFlags): Scenario | undefined {
  const {
    scenario: name,
    close: closed = [],
    closeEdge,
    closeWhere,
    setWeight,
    addEdge,
    addLines,
    closeWithin,
  } = flags;
  const changes = onlyChanges({
    closed,
    edges: [
      ...inGroups('--close-edge', 'FROM TO', closeEdge).map(([from, to]) => ({ from, to, weight: null })),
      ...weighedEdges('--set-weight', setWeight),
    ],
    closedWhere: closeWhere?.map(conditionOf),
    addedEdges: weighedEdges('--add-edge', addEdge),
    files: [
      ...(addLines === undefined ? [] : [{ file: addLines, holds: 'addedStreets' } as const]),
      ...(closeWithin === undefined ? [] : [{ file: closeWithin, holds: 'closedWithin' } as const]),
    ],
  });
  if (name === undefined && changeCount(changes) === 0) return undefined;
  return { name: name ?? scenarioInWords(changes), ...changes };
}

export function settingsOf(flags: RunFlags): RunSettings {
  const { out, targets, batch, points, placeFiles, paired } = flags;
  // Summaries over every vertex are worked out only where a program could read them.
  const unread = targets && !flags.json && flags.project === undefined && !flags.to;
  return {
    ...optionsIn(RUN_OPTIONS, flags),

    sources: sourcesOf(flags),
    scenario: scenarioOf(flags),
    targetsOnly: flags.targetsOnly ?? (unread || undefined),
    out,
    targets,
    batch,
    points,
    placeFiles,
    paired,
  };
}

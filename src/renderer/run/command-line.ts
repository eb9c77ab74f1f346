/** A run as the command that repeats it. */
import type { GraphInfo } from '../../shared/projects.ts';
import { flagOf, type ParameterValue, type QuestionInfo } from '../../shared/questions.ts';
import type { RunInfo } from '../../shared/runs.ts';
import { conditionInWords } from '../../shared/scenarios.ts';
import { optionsIn } from '../../shared/option.ts';
import { RUN_OPTIONS } from '../../shared/run-options.ts';

export type Shell = 'posix' | 'powershell';

/** Ids come from files, so each word is quoted unless it is plainly harmless. */
function quoted(word: string, shell: Shell): string {
  if (/^[\w./=-]+$/.test(word)) return word;
  return `'${shell === 'posix' ? word.replaceAll("'", String.raw`'\''`) : word.replace(/['‘’‚‛]/g, '$&$&')}'`;
}

/** Longer lists of sources or targets are taken from the saved run, as a shell takes only so long a line. */
const MOST_LISTED = 50;

/** It reads the graph and any points from the project, so it needs neither their files nor the import options. */
export function commandLine(
  project: string,
  graph: GraphInfo,
  { command, parameters, takes, sources: choice }: QuestionInfo,
  { id: run, settings }: RunInfo,
  target: string | undefined,
  shell: Shell,
): string {
  const { sources, analysis, scenario, kernel, weight } = settings;
  const flag = (name: string, value: ParameterValue | readonly string[] | boolean | undefined): string[] =>
    typeof value === 'boolean'
      ? value
        ? [`--${name}`]
        : []
      : [value ?? []]
          .flat()
          .flatMap((word) => (String(word).startsWith('-') ? [`--${name}=${word}`] : [`--${name}`, String(word)]));
  const isLong = (ids: readonly string[] = []): boolean => ids.length > MOST_LISTED;
  const listed = (name: string, ids: readonly string[] = []): string[] =>
    isLong(ids) ? [] : ids.flatMap((id) => flag(name, id));
  const needsRun =
    settings.points !== undefined ||
    isLong(settings.targets) ||
    (sources !== 'all' && 'ids' in sources && isLong(sources.ids));
  const sourceFiles = analysis && 'population' in analysis ? (settings.placeFiles ?? []).slice(0, 1) : [];
  const from =
    sourceFiles.length > 0
      ? sourceFiles.flatMap(({ file }) => flag('source', `@${file}`))
      : sources === 'all'
        ? flag('sources', 'all')
        : 'ids' in sources
          ? listed('source', sources.ids)
          : 'table' in sources
            ? flag('pairs', sources.table)
            : [...flag('sources', sources.count), ...flag('seed', sources.seed)];
  const rest = Object.entries({
    to: takes.includes('targets') ? target : undefined,
    ...Object.fromEntries(Object.keys(parameters).map((name) => [name, analysis?.[name]])),
    weight,
    ...optionsIn(RUN_OPTIONS, settings),
    kernel: kernel === 'auto' ? undefined : kernel,
    queue: settings.queue,
  });
  // Streets and polygons have no flags but their files, so such a scenario goes by its name in the project.
  const hasShapes = Boolean(scenario?.addedStreets ?? scenario?.closedWithin);
  const changes = [
    ...(scenario?.addedEdges ?? []).flatMap(({ from, to, weight }) =>
      [from, to, weight].flatMap((word) => flag('add-edge', word)),
    ),
    ...(scenario?.closed ?? []).flatMap((id) => flag('close', id)),
    ...(scenario?.closedWhere ?? []).flatMap((where) => flag('close-where', conditionInWords(where))),
    ...(scenario?.edges ?? []).flatMap(({ from, to, weight }) =>
      weight === null
        ? [from, to].flatMap((id) => flag('close-edge', id))
        : [from, to, weight].flatMap((word) => flag('set-weight', word)),
    ),
  ];
  const words = [
    'surepath',
    command,
    project,
    ...flag('graph', graph.id),
    ...flag('places-of', needsRun && sourceFiles.length === 0 ? run : undefined),
    ...(choice === 'none' ? [] : from),
    ...(takes.includes('targets') ? listed('targets', settings.targets) : []),
    ...rest.flatMap(([name, value]) => flag(flagOf(name), value)),
    ...(settings.paired ? ['--paired'] : settings.targetsOnly && target === undefined ? ['--targets-only'] : []),

    ...(hasShapes ? flag('scenario', scenario?.name) : changes),
  ];
  return words.map((word) => quoted(word, shell)).join(' ');
}

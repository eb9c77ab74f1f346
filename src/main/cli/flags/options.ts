/** Arguments that several commands share. */
import { InvalidArgumentError, Option, type Command } from 'commander';
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { GraphFile } from '../../../shared/contract.ts';
import { importOptions, PROFILE_NAMES, type ImportOptions } from '../../../shared/import-options.ts';
import { isProjectFile } from '../../store/recognise.ts';

export function integer(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    if (!/^-?\d+$/.test(text) || Number(text) < least)
      throw new InvalidArgumentError(`Give a whole number of at least ${least}.`);
    if (Number(text) > most) throw new InvalidArgumentError(`Give at most ${most}.`);
    return Number(text);
  };
}

export function distance(text: string): number {
  if (text.trim() === '' || !(Number(text) >= 0 && Number(text) < Infinity))
    throw new InvalidArgumentError('Give a number of at least 0.');
  return Number(text);
}

/** Whether a word is `@FILE` for a file that there is; ids too may start with @. */
export function isListFile(text: string): boolean {
  const file = text.slice(1);
  const isList = text.startsWith('@') && statSync(file, { throwIfNoEntry: false })?.isFile() === true;
  if (isList && isProjectFile(file)) throw new InvalidArgumentError(`${file} is a project, not a list of ids.`);
  return isList;
}

/** Collects places, whose files are read later. A file that cannot be a list is refused at once. */
export function placeList(text: string, earlier: string[] = []): string[] {
  isListFile(text);
  earlier.push(text);
  return earlier;
}

function speeds(text: string, earlier: ImportOptions['speeds']): ImportOptions['speeds'] {
  const pairs = text.split(',').map((pair) => /^\s*(\w+)\s*=(.*)$/.exec(pair) ?? ['', '', '']);
  const read = importOptions.shape.speeds.safeParse(
    Object.fromEntries(pairs.map(([, name, kmh]) => [name, Number(kmh)])),
  );
  if (!read.success)
    throw new InvalidArgumentError('Give CLASS=KMH, from 0.1 to 1000 km/h, with commas between several.');
  return { ...earlier, ...read.data };
}

export const path = (text: string): string => resolve(text);

export interface JsonFlag {
  readonly json?: boolean;
}

export const jsonOption = (): Option => new Option('--json', 'print one JSON object');

export const queueOption = (use: string): Option =>
  new Option('--queue <url>', `the Redis server to ${use}: redis://[:PASSWORD@]HOST[:PORT], or rediss://`);

export const strengthOption = (): Option =>
  new Option('--strength', 'weights are strengths: an edge costs 1 / weight, and 0 is no edge');

export const roundOption = (): Option =>
  new Option('--round <digits>', 'round weights to this many decimal places').argParser(integer(0, 15));

function joinWithin(text: string): number {
  const read = importOptions.shape.joinWithin.safeParse(distance(text));
  if (!read.success) throw new InvalidArgumentError('Give at most 1000 metres.');
  return distance(text);
}

export interface GraphFlags extends ImportOptions, JsonFlag {
  readonly undirected?: boolean;
  readonly graph?: string;
}

/** A command whose first argument is a graph. */
export function graphCommand(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument('<graph>', 'a graph file, or a project that holds the graph', path)
    .optionsGroup('Reading the graph:')
    .option('--weight <name>', 'the column or attribute to use as the weight; "none" counts hops')
    .addOption(new Option('--directed', 'edges run one way').conflicts('undirected'))
    .option('--undirected', 'edges run both ways')
    .option('--format <name>', 'the format, if it is not recognised')
    .option('--from-column <name>', "a table's column of first vertices")
    .option('--to-column <name>', "a table's column of second vertices")
    .option('--header', "a table's first row names its columns")
    .option('--no-header', "a table's first row is an edge")
    .addOption(
      new Option('--layout <kind>', 'a table has an edge in each row, or in each cell').choices(['edges', 'matrix']),
    )
    .addOption(new Option('--zeros <rule>', "whether a table's weight of 0 is an edge").choices(['keep', 'skip']))
    .addOption(new Option('--null-ends <rule>', 'whether NULL or NA is a vertex').choices(['keep', 'skip']))
    .addOption(new Option('--clock <form>', 'what a duration such as 5:30 counts').choices(['h:mm', 'm:ss']))
    .option('--delimiter <character>', 'what separates cells')
    .addOption(new Option('--decimal <mark>', 'the decimal mark').choices(['.', ',']))
    .option('--encoding <name>', 'the text encoding, such as windows-1252')
    .option('--part <name>', 'the sheet of a workbook, the layer of a GeoPackage, or the member of an archive')
    .option('--crs <system>', "the lines' coordinate system, such as EPSG:27700")
    .option('--join-within <metres>', 'join loose ends to other lines that are this near', joinWithin)
    .option('--vertex-file <file>', 'labels and coordinates: a vertex table, a .co or a .v file', path)
    .option('--skip-bad-rows', 'skip and count the rows that cannot be read')
    .option('--merge-ids', 'make one vertex of ids that look alike, such as Elm and elm, or 2.0 and 2')
    .option('--no-merge-ids', 'keep them apart, with no warning')
    .addOption(new Option('--profile <mode>', 'who travels on OpenStreetMap; a car by default').choices(PROFILE_NAMES))
    .option('--speeds <list>', 'km/h by road class where no limit is given, such as residential=20,primary=45', speeds)
    .option('--graph <number>', 'which graph of a project')
    .optionsGroup('Options:')
    .addOption(jsonOption());
}

export function graphFile(file: string, flags: GraphFlags): GraphFile {
  const options = Object.fromEntries(Object.entries(flags).filter(([key]) => key in importOptions.shape));
  return { file, options: flags.undirected ? { ...options, directed: false } : options, graph: flags.graph };
}

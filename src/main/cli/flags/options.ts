/** Arguments that several commands share. */
import { z } from 'zod';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { GraphFile } from '../../../shared/contract.ts';
import { IMPORT_OPTIONS, importOptions, type ImportOptions } from '../../../shared/import-options.ts';
import { isProjectFile } from '../../store/recognise.ts';
import { type OptionList, optionsIn } from '../../../shared/option.ts';
import { flagOf } from '../../../shared/questions.ts';
import { splitPart } from '../../system/file-part.ts';
import { quantityIn, converted } from '../../../shared/units.ts';

export function integer(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    if (!/^-?\d+$/.test(text) || Number(text) < least)
      throw new InvalidArgumentError(`Give a whole number of at least ${least}.`);
    if (Number(text) > most) throw new InvalidArgumentError(`Give at most ${most}.`);
    return Number(text);
  };
}

function decimal(least: number, most: number, unit: string): (text: string) => number {
  return (text) => {
    if (text.trim() === '' || !(Number(text) >= least && Number(text) < Infinity))
      throw new InvalidArgumentError(`Give a number of at least ${least}.`);
    if (Number(text) > most) throw new InvalidArgumentError(`Give at most ${most} ${unit}.`);
    return Number(text);
  };
}

/** Whether a word is `@FILE` for a file that there is; ids too may start with @. */
export function isListFile(text: string): boolean {
  const { file, part } = splitPart(text.slice(1));
  const isList = text.startsWith('@') && statSync(file, { throwIfNoEntry: false })?.isFile() === true;
  if (isList && part === undefined && isProjectFile(file))
    throw new InvalidArgumentError(`${file} is a project, not a list of ids. For one of its layers, add #NAME.`);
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

/** A distance may have a unit. It then stays text, until the weight's unit is known. */
export const orQuantity =
  <T>(parse: (text: string) => T) =>
  (text: string): T | string =>
    quantityIn(text) ? text : parse(text);

/** A length with a unit is converted at once. */
export function inMetres(text: string): string {
  const quantity = quantityIn(text);
  return quantity ? String(converted(quantity.amount, quantity.unit, 'm')) : text;
}

function area(text: string): ImportOptions['area'] {
  if (!/^[-+\d.,\s]+$/.test(text)) return { file: path(text) };
  const box = importOptions.shape.area.safeParse(text.split(',').map(Number));
  if (!box.success) throw new InvalidArgumentError('Give WEST,SOUTH,EAST,NORTH in degrees, or a file of polygons.');
  return box.data;
}

function withParser(flag: Option, schema: z.ZodType, value: string): Option {
  if (schema instanceof z.ZodEnum) return flag.choices(schema.options.map(String));
  if (schema instanceof z.ZodRecord) return flag.argParser(speeds);
  if (schema instanceof z.ZodUnion) return flag.argParser(area);
  if (!(schema instanceof z.ZodNumber)) return value === 'file' ? flag.argParser(path) : flag;
  const [least, most] = [schema.minValue ?? 0, schema.maxValue ?? Infinity];
  const parse = schema.format === 'safeint' ? integer(least, most) : decimal(least, most, value);
  return flag.argParser(
    value === 'distance' ? orQuantity(parse) : (text) => parse(value === 'metres' ? inMetres(text) : text),
  );
}

/** The flags of declared options. */
export const flagsFor = (list: OptionList): Option[] =>
  Object.entries(list).flatMap(([name, { schema, value, help, off }]) => {
    if (value !== undefined) return withParser(new Option(`--${flagOf(name)} <${value}>`, help), schema, value);
    const on = new Option(`--${flagOf(name)}`, help);
    if (!off) return on;
    // Commander takes `--no-x` for the same option as `--x`, and any other name for an option of its own.
    return [off.flag.startsWith('no-') ? on : on.conflicts(off.flag), new Option(`--${off.flag}`, off.help)];
  });

export interface GraphFlags extends ImportOptions, JsonFlag {
  readonly undirected?: boolean;
  readonly graph?: string;
}

/** A command whose first argument is a graph. */
export function graphCommand(program: Command, name: string, description: string): Command {
  const command = program
    .command(name)
    .description(description)
    .argument('<graph>', 'a graph file, or a project that holds the graph', path)
    .optionsGroup('Reading the graph:');
  for (const flag of flagsFor(IMPORT_OPTIONS)) command.addOption(flag);
  return command
    .option('--graph <number>', 'which graph of a project')
    .optionsGroup('Options:')
    .addOption(jsonOption());
}

export function graphFile(file: string, flags: GraphFlags): GraphFile {
  const options = optionsIn(IMPORT_OPTIONS, flags);
  return { file, options: flags.undirected ? { ...options, directed: false } : options, graph: flags.graph };
}

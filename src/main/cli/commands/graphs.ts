import { Argument, type Command } from 'commander';
import type { Input } from '../../../shared/contract.ts';
import { Refusal } from '../../../shared/problem.ts';
import { recipe, type Recipe } from '../../../shared/projects.ts';
import { duration, plural } from '../../../shared/words.ts';
import { reportLines, warningLines } from '../terminal/describe.ts';
import {
  graphCommand,
  graphFile,
  integer,
  jsonOption,
  path,
  type GraphFlags,
  type JsonFlag,
} from '../flags/options.ts';
import { print } from '../terminal/output.ts';
import { request } from '../terminal/session.ts';

interface Destinations extends JsonFlag {
  readonly out?: string;
  readonly project?: string;
}

const withDestinations = (command: Command): Command =>
  command
    .option('--project <file>', 'store the graph in this project', path)
    .option('--out <file>', 'write the graph in the format that this name ends in', path);

async function convert(input: Input<'file.convert'>['input'], { out, project, json }: Destinations): Promise<void> {
  const result = await request('file.convert', { input, out, project });
  const { vertices, edges } = result.graph;
  print(json, result, () => [
    `Graph      ${plural(vertices, 'vertex', 'vertices')}, ${plural(edges, 'edge')}, in ${duration(result.importMs)}`,
    ...reportLines(result.import),
    ...warningLines(result.import.warnings),
    ...(out === undefined ? [] : [`Written to ${out}`]),
    ...(result.stored === null ? [] : [`Stored as  graph ${result.stored} of ${project}`]),
  ]);
}

export function addGraphCommands(program: Command): void {
  withDestinations(graphCommand(program, 'import', 'read a graph and report on it; store or convert it')).action(
    (file: string, flags: GraphFlags & Destinations) => convert(graphFile(file, flags), flags),
  );

  withDestinations(program.command('generate').description('make a graph'))
    .addArgument(new Argument('<shape>').choices(recipe.shape.shape.options))
    .option('--vertices <n>', 'about how many vertices', integer(2))
    .option('--degree <n>', 'arcs a vertex, for random and rmat', integer(1))
    .option('--seed <n>', 'the seed', integer(0))
    .addOption(jsonOption())
    .action((shape: Recipe['shape'], { vertices, degree, seed, ...flags }: Omit<Recipe, 'shape'> & Destinations) => {
      if (!flags.out && !flags.project)
        throw new Refusal('invalid-option', 'The graph has nowhere to go. Add --out FILE or --project FILE.');
      return convert({ recipe: { shape, vertices, degree, seed } }, flags);
    });
}

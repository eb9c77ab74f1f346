import { Option, type Command } from 'commander';
import { MEASURES, MOST_ROUTES, type Analysis, type AnalysisKind } from '../../../shared/analyses.ts';
import { graphCommand, graphFile, integer } from '../options.ts';
import { settingsOf, withRunFlags, type FlagGroup, type RunFlags } from '../run-options.ts';
import { request } from '../session.ts';
import { printAnswer } from './run.ts';

interface Flags extends RunFlags {
  readonly to: string;
  readonly count: number;
  readonly measure: (typeof MEASURES)[number];
}

function analysisOf(kind: AnalysisKind, { to, count, measure }: Flags): Analysis {
  return kind === 'routes' ? { kind, to, count } : kind === 'centrality' ? { kind, measure } : { kind };
}

export function addAnalyses(program: Command): void {
  const add = (kind: AnalysisKind, description: string, out: string, ...groups: FlagGroup[]): Command =>
    withRunFlags(graphCommand(program, kind, description), `write ${out}`, ...groups, 'scenario').action(
      async (file: string, flags: Flags) => {
        const asked = settingsOf(kind === 'centrality' ? { sources: 'all', ...flags } : flags);
        const settings = { ...asked, analysis: analysisOf(kind, flags) };
        const answer = await request('file.run', {
          input: graphFile(file, flags),
          settings,
          to: [],
          project: flags.project,
        });
        printAnswer(flags.json, answer, answer.import);
      },
    );

  add(
    'nearest',
    'give each vertex its nearest source',
    'vertex,source,distance as .csv',
    'sources',
    'kernel',
    'cutoff',
    'reverse',
  );
  add(
    'routes',
    'find the shortest loopless routes between two vertices',
    'route,hop,vertex,distance as .csv',
    'one source',
    'kernel',
  )
    .requiredOption('--to <id>', 'the vertex to end at')
    .option('-k, --count <n>', 'how many routes', integer(1, MOST_ROUTES), 3);
  add(
    'what-if',
    'see who is further away after changes to the graph',
    'vertex,before,after,change as .csv',
    'sources',
    'kernel',
    'cutoff',
    'reverse',
  );
  add(
    'centrality',
    'measure how central each vertex is; --sources N estimates it from a sample',
    'vertex,value as .csv',
    'sources',
    'kernel',
  ).addOption(
    new Option('--measure <name>', "by NetworkX's default definition").choices(MEASURES).makeOptionMandatory(),
  );
  add('reach', 'mark what can be reached from a vertex', 'the vertices as .csv', 'one source', 'reverse');
  add('span', 'find a spanning tree of the reachable part', 'the tree as .csv, .graphml or .gr', 'one source');
  add('copy', 'copy the reachable part as a new graph', 'the copy as .csv, .graphml or .gr', 'one source');
}

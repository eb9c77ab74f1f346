import type { Command } from 'commander';
import { plural } from '../../../shared/words.ts';
import { graphCommand, graphFile, path, flagsFor } from '../flags/options.ts';
import { warningLines } from '../terminal/describe.ts';
import { EXIT, print, tell } from '../terminal/output.ts';
import { request } from '../terminal/session.ts';
import { optionsIn } from '../../../shared/option.ts';
import { COST_OPTIONS } from '../../../shared/run-options.ts';
import type { RunFlags } from '../flags/run-options.ts';

export function addCheck(program: Command): void {
  const command = graphCommand(program, 'check', "certify another tool's distances")
    .argument('<distances>', 'a vertex,distance table', path)
    .requiredOption('--source <id>', 'the vertex that the distances are from');
  for (const flag of flagsFor(COST_OPTIONS)) command.addOption(flag);
  command.action(async (file: string, table: string, flags: RunFlags & { source: string }) => {
    const { source, json } = flags;
    const cost = optionsIn(COST_OPTIONS, flags);
    const verdict = await request('file.check', { input: graphFile(file, flags), table, source, ...cost });
    const words = verdict.certified
      ? `Certified: these are the shortest distances from ${source}, with ${plural(verdict.reached, 'vertex', 'vertices')} reached.`
      : `Not certified: ${verdict.fault}.`;
    print(json, verdict, () => [...warningLines(verdict.warnings), words]);
    if (verdict.certified) return;
    if (json) tell(words);
    process.exitCode = EXIT.fault;
  });
}

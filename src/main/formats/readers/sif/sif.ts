/** Cytoscape's Simple Interaction Format: `source relation target…`, or a vertex alone. */
import { option } from '../../../system/job.ts';
import { BadFile, quote } from '../../toolkit/basics/messages.ts';
import type { Format, ReadJob } from '../../toolkit/contract/format.ts';
import { eachLine, LineCollector, sampleLines } from '../../toolkit/document/line-document.ts';
import type { Source } from '../../toolkit/source/bytes.ts';

export const sif: Format = { name: 'sif', title: 'SIF (Cytoscape)', extensions: ['.sif'], recognises, read };

/** Only the commonest relations are evidence: any other word could as well be a vertex. */
const INTERACTION = /^(\S+ +(pp|pd) +\S|[^\t]+\t(pp|pd|interacts[- ]with)\t\S)/;

function recognises(opening: string, source: Source): boolean {
  const lines = sampleLines(opening, source).filter((line) => /\s/.test(line));
  const weighted = (line: string): boolean => /\s[-+\d.e]+$/.test(line);
  return lines.length > 0 && lines.every((line) => INTERACTION.test(line)) && !lines.every(weighted);
}

async function read(job: ReadJob): Promise<void> {
  const collector = new LineCollector(job);
  await collector.collect(async (text) => {
    // In a file with tabs, names may hold spaces.
    const separator = text.head.includes('\t') ? /\t/ : /\s+/;
    await eachLine(text, (content, line) => {
      if (content.startsWith('# ')) return;
      const cells = content.split(separator).map((cell) => cell.trim());
      const [source, relation, ...targets] = cells.filter(Boolean);
      if (cells.length === 1) return void collector.mention(source);
      if (relation === 'INTERACTION_TYPE' || /^-?\d+\.\d+$/.test(targets.at(-1) ?? '')) {
        const cause = `${quote(content)} has a header or a weight, and SIF has neither`;
        throw new BadFile(
          text.file,
          line,
          `${cause}. Give ${option('format', 'csv')}, with ${option('fromColumn')} and ${option('toColumn')}.`,
        );
      }
      if (targets.length === 0) return collector.misshapen(content, line, 'source relation target');
      for (const target of targets) collector.link(source, target, line);
    });
  });
}

/** Words such as NULL and NA where an edge's end should be. As a vertex, one would join places that are far apart. */
import { option } from '../../../system/job.ts';
import { BadFile, quote } from '../basics/messages.ts';
import { wordSet } from '../basics/names.ts';
import { Notes } from '../network/notes.ts';
import type { EdgePlan } from './edge-plan.ts';
import { cellsOf } from './layout.ts';

export const NULL_WORDS = wordSet(
  'NULL null Null NA N/A n/a N.A. NaN nan None NONE \\N #N/A <NA> <null> (null) - -- ?',
);

/** Whether the ids are two-letter codes, among which NA is Namibia or North America. */
export const hasCodes = ({ layout: { body }, from, to }: EdgePlan): boolean =>
  body.every(({ cells }) => [cells[from], cells[to]].every((id) => !id || /^[A-Z]{2}$/.test(id)));

/** Refuses a table in which `isId` finds such a word, unless the other ids show that it is one of them. */
export function askAboutNullEnds(file: string, plan: EdgePlan, notes: Notes, isId?: (word: string) => boolean): void {
  const { from, to } = plan;
  const { body } = plan.layout;
  const ids = new Set([...cellsOf(body, from), ...cellsOf(body, to)]);
  const others = [...ids].filter((id) => !NULL_WORDS.has(id));
  for (const word of NULL_WORDS) {
    if (!(isId ? isId(word) : ids.has(word))) continue;
    if (word.length === 1 && others.some((id) => /^[\p{P}\p{S}]$/u.test(id))) continue;
    if (word === 'NA' && hasCodes(plan)) {
      notes.warn(
        `"NA" is read as a vertex, like the other two-letter codes. If it is none, give ${option('nullEnds', 'skip')}.`,
      );
      continue;
    }
    const rows = body.filter(({ cells }) => cells[from] === word || cells[to] === word);
    // A sign that occurs once joins nothing, and the tables that Surepath writes may have any sign as an id.
    const likeOurs = plan.layout.names.slice(0, 2).join() === 'source,target';
    if ((rows.length === 1 || likeOurs) && !/\w/.test(word)) {
      notes.warn(`${quote(word)} is read as a vertex. If it is none, give ${option('nullEnds', 'skip')}.`);
      continue;
    }
    const line = rows.at(0)?.line ?? null;
    const reason = `${quote(word)} stands as an edge's end, and may mean that there is none. Give ${option('nullEnds', 'skip')} to leave such edges out, or ${option('nullEnds', 'keep')} if it is a vertex.`;
    throw new BadFile(file, line, reason, { option: 'nullEnds', candidates: ['skip', 'keep'] });
  }
}

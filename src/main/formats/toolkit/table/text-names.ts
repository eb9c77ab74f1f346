/** What to call text attributes in a written file. */
import { textAt } from '../../../../kernels/network/text-table.ts';
import { upTo } from '../../../../kernels/graph/up-to.ts';
import type { Renaming } from '../basics/messages.ts';
import { plainName } from '../basics/names.ts';
import { isLikelyWeight } from '../network/weight-choice.ts';
import { namesDirection } from './direction.ts';
import { isNumber } from './numbers.ts';
import type { TextColumn } from '../../../../kernels/network/text-column.ts';

/**
 * Each keeps its name unless a reader would take it for more than text: for one of `taken`, the weight or a direction.
 * Then "label" is added, so that the file reads back as the same graph, and the change is added to `renamed`.
 */
export function namedAsText(
  columns: readonly TextColumn[],
  taken: readonly string[],
  weighted: boolean,
  renamed: Renaming[],
): TextColumn[] {
  const used = new Set(taken.map(plainName));
  const hasNumbers = ({ texts }: TextColumn): boolean =>
    upTo(texts.starts.length - 1).some((code) => isNumber(textAt(texts, code)));
  return columns.map((column) => {
    let { name } = column;
    const misleads = isLikelyWeight(name) || namesDirection(name) || (!weighted && hasNumbers(column));
    if (misleads) name += ' label';
    while (used.has(plainName(name))) name += ' label';
    used.add(plainName(name));
    if (name !== column.name) renamed.push([column.name, name]);
    return { ...column, name };
  });
}

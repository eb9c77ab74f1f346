/** Counts the pairs of a matrix that have no path, and finds out why. */

import type { PlaceRow } from '../../../kernels/places/paths-from.ts';
import { type Unreachable, UNREACHABLE } from '../../../shared/places.ts';
import { number, plural } from '../../../shared/words.ts';
import { whyUnreachable } from '../setup/paths.ts';
import { type Setup, columnsOf, columnPlace } from '../setup/setup.ts';

/** Finding a cause costs far more than counting, so only so many are found. */
const MOST_EXPLAINED = 20_000;

export class MissingPaths {
  private pairs = 0;
  private missing = 0;
  private readonly causes = new Map<Unreachable, number>();
  private readonly setup: Setup;

  constructor(setup: Setup) {
    this.setup = setup;
  }

  add(row: PlaceRow, position: number): void {
    const { setup, causes } = this;
    const distances = columnsOf(setup, row);
    this.pairs += distances.length;
    for (let column = distances.indexOf(Infinity); column >= 0; column = distances.indexOf(Infinity, column + 1)) {
      if (++this.missing > MOST_EXPLAINED) continue;
      const cause = whyUnreachable(setup, row.source, columnPlace(setup, position, column));
      causes.set(cause, (causes.get(cause) ?? 0) + 1);
    }
  }

  get warnings(): string[] {
    const { missing, pairs } = this;
    if (missing === 0) return [];
    const causes = [...this.causes]
      .sort(([, a], [, b]) => b - a)
      .map(([cause, count]) => `for ${number(count)}, ${UNREACHABLE[cause]}`);
    const among = missing > MOST_EXPLAINED ? ` Of the first ${number(MOST_EXPLAINED)}` : '';
    return [
      `No path joins ${number(missing)} of the ${plural(pairs, 'pair')}${among && '.'}${among}: ${causes.join('; ')}.`,
    ];
  }
}

/** What `access` can be asked, and which of it goes together. */
import { DECAYS, type Decay } from '../../../../kernels/access/worker.ts';
import { Refusal } from '../../../../shared/problem.ts';
import { number } from '../../../../shared/words.ts';
import { option } from '../../../system/job.ts';
import type { ResolvedRequest } from '../common/question.ts';

export const accessParameters = {
  opportunities: {
    type: 'file',
    label: 'Opportunities',
    help: 'what there is to reach: points, or a table of vertices',
  },
  value: {
    type: 'text',
    optional: true,
    columnOf: 'opportunities',
    label: 'Column to add up',
    help: 'the column to add up; without it each row counts 1',
  },
  decay: {
    type: 'choice',
    label: 'Decay',
    help: 'how what is further away counts for less',
    choices: Object.keys(DECAYS) as Decay[],
    default: 'step',
  },
  halfLife: {
    type: 'number',
    isDistance: true,
    onlyWith: { decay: ['exponential', 'gaussian'] },
    label: 'Half-life',
    help: 'the distance at which an exponential or gaussian decay counts a half',
    least: 0,
    most: Number.MAX_VALUE,
  },
  nearest: {
    type: 'number',
    short: 'k',
    onlyWith: { decay: ['step'] },
    label: 'Nearest to list',
    help: 'list this many of the nearest as source,rank,facility,distance,value',
    least: 1,
    most: 1000,
  },
  name: {
    type: 'text',
    optional: true,
    columnOf: 'opportunities',
    label: 'Column of names',
    help: 'the column that names the points, in place of their ids',
  },
} as const;

export type AccessRequest = ResolvedRequest<typeof accessParameters>;

const MOST_ROWS = 100_000_000;

/** In the user's units. Refuses parameters that do not go together. */
export function decayLengthOf({
  parameters: { decay, halfLife, nearest },
  settings: { cutoff },
  sources,
}: AccessRequest): number {
  if (nearest !== undefined) {
    if (!Number.isInteger(nearest)) throw new Refusal('invalid-option', 'Invalid nearest: expected a whole number.');
    if (decay !== 'step')
      throw new Refusal(
        'invalid-option',
        `The nearest are listed, not added up. Leave out ${option('decay')} or ${option('nearest')}.`,
      );
    if (nearest * sources.length > MOST_ROWS)
      throw new Refusal(
        'too-large',
        `That is more than ${number(MOST_ROWS)} rows. Ask for fewer sources, or fewer of the nearest.`,
      );
  }
  if (decay === 'exponential' || decay === 'gaussian') {
    if (halfLife) return halfLife;
    throw new Refusal(
      'invalid-option',
      `The ${decay} decay needs ${option('halfLife')}, above 0: the distance at which a half counts.`,
    );
  }
  if (halfLife !== undefined)
    throw new Refusal(
      'invalid-option',
      `${option('halfLife')} needs ${option('decay', 'exponential')} or ${option('decay', 'gaussian')}.`,
    );
  if (decay === 'linear' && !cutoff)
    throw new Refusal(
      'invalid-option',
      `The linear decay needs ${option('cutoff')}, above 0: it falls to nothing there.`,
    );
  return cutoff ?? Infinity;
}

/** What `access` can be asked, and which of it goes together. */
import { DECAYS, type Decay } from '../../../../kernels/access/worker.ts';
import { Refusal } from '../../../../shared/problem.ts';
import { number } from '../../../../shared/words.ts';
import { option } from '../../../system/job.ts';
import type { ResolvedRequest } from '../common/question.ts';

export const accessParameters = {
  opportunities: {
    type: 'file',
    label: 'What to reach',
    help: 'what there is to reach: points, or a table of vertices',
  },
  value: {
    type: 'text',
    optional: true,
    columnOf: 'opportunities',
    label: 'Column to add up',
    help: 'the column to add up; without it each row counts 1',
  },
  population: {
    type: 'text',
    optional: true,
    columnOf: 'sources',
    label: 'Population',
    help: "the column of the sources' file that says how many people each stands for",
  },
  values: {
    type: 'texts',
    optional: true,
    isRare: true,
    columnOf: 'opportunities',
    label: 'Further columns',
    help: 'add up each of these columns, and write source,opportunity,cutoff,value',
  },
  cutoffs: {
    type: 'numbers',
    optional: true,
    isRare: true,
    isDistance: true,
    label: 'Further limits',
    help: 'add up within each of these distances, and write source,opportunity,cutoff,value',
    most: 50,
  },
  decay: {
    type: 'choice',
    isRare: true,
    label: 'Decay',
    help: 'how what is further away counts for less',
    choices: Object.keys(DECAYS) as Decay[],
    default: 'step',
  },
  halfLife: {
    type: 'number',
    isDistance: true,
    onlyWith: { decay: ['exponential', 'gaussian'] },
    isRare: true,
    label: 'Half-life',
    help: 'the distance at which an exponential or gaussian decay counts a half',
    least: 0,
    most: Number.MAX_VALUE,
  },
  nearest: {
    type: 'number',
    short: 'k',
    isRare: true,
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
    isRare: true,
    label: 'Column of names',
    help: 'the column that names the points, in place of their ids',
  },
} as const;

export type AccessRequest = ResolvedRequest<typeof accessParameters>;

const MOST_ROWS = 100_000_000;

type Asked = Partial<Pick<AccessRequest['parameters'], 'value' | 'values'>>;

/** The columns to add up. Without any, it is one that is undefined, in which each row counts 1. */
export function columnsToAdd({ value, values = [] }: Asked): (string | undefined)[] {
  return value === undefined && values.length > 0 ? [...new Set(values)] : [...new Set([value, ...values])];
}

/** In ascending order, and in the user's units. */
export const cutoffsOf = ({
  parameters: { cutoffs = [] },
  settings: { cutoff = Infinity },
}: AccessRequest): number[] => [...new Set([...cutoffs, cutoff])];

/** Whether the answer has a row for each source, column and cutoff. */
export const isBrokenDown = ({ parameters }: AccessRequest): boolean =>
  (parameters.values ?? parameters.cutoffs) !== undefined;

/** In the user's units. Refuses parameters that do not go together. */
export function decayLengthOf(request: AccessRequest, cutoff = request.settings.cutoff): number {
  const { sources, parameters } = request;
  const { decay, halfLife, nearest } = parameters;
  if (sources.length * columnsToAdd(parameters).length * cutoffsOf(request).length * (nearest ?? 1) > MOST_ROWS)
    throw new Refusal(
      'too-large',
      `That is more than ${number(MOST_ROWS)} rows. Ask for fewer sources, or fewer rows for each.`,
    );
  if (nearest !== undefined) {
    if (isBrokenDown(request))
      throw new Refusal(
        'invalid-option',
        `The nearest are listed for one column and one cutoff. Leave out ${option('nearest')}, or ${option('values')} and ${option('cutoffs')}.`,
      );
    if (!Number.isInteger(nearest)) throw new Refusal('invalid-option', 'Invalid nearest: expected a whole number.');
    if (decay !== 'step')
      throw new Refusal(
        'invalid-option',
        `The nearest are listed, not added up. Leave out ${option('decay')} or ${option('nearest')}.`,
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

/** What `access` reports, and the same in sentences that can be quoted. */

import type { Decay } from '../../../../kernels/access/worker.ts';
import type { ProfileName } from '../../../../shared/import-options.ts';
import { placesName } from '../../../../shared/layers.ts';
import type { ValueRow } from '../../../../shared/views.ts';
import { roughly, number, capitalised } from '../../../../shared/words.ts';
import { orNull } from '../../../formats/index.ts';
import { refOf } from '../../graphs/search.ts';
import { CUT_OFF } from '../what-if/changes.ts';
import { opportunitiesOf } from './opportunities.ts';
import { type AccessRequest, isBrokenDown } from './parameters.ts';
import { populationOf } from './population.ts';
import { spreadOf, largestOf } from './spread.ts';
import { type AccessSaved, compares, changesBySource, headlinesOf, measuresOf, mainMeasure } from './totals.ts';

/** Counts of sources, or of people. */
interface Counts {
  /** Those with nothing that counts within reach. */
  readonly without: number;
  /** With a scenario, those that reach more and less, or are nearer to their nearest and farther. */
  readonly gain?: number;
  readonly lose?: number;
}

/** Of one column within one cutoff. */
interface Summary extends Counts {
  /** What is counted: the column's name, or else the file's. */
  readonly opportunity: string;
  /** Null for no limit. */
  readonly within: number | null;
  /** The sum of the opportunities that have a place on the graph. */
  readonly opportunities: number;
  /** Of the sources' totals, or of the distances to their nearest where they have one. A population weighs the mean. */
  readonly min: number | null;
  readonly mean: number | null;
  readonly max: number | null;
  /** Only with a population. */
  readonly people?: Counts & { readonly total: number };
}

/** Its summary is of the first column, within the greatest cutoff. */
export interface AccessReport extends Summary {
  /** How many of the nearest are listed; null where values are added up. */
  readonly nearest: number | null;
  readonly decay: Decay;
  /** Who travels, where the map says. */
  readonly profile?: ProfileName;
  readonly sources: number;
  /** The largest totals or changes, or the sources that are farthest from their nearest. */
  readonly top: readonly ValueRow[];
  /** Only with several columns or cutoffs. */
  readonly breakdown?: readonly Summary[];
}

/** What the terminal and the workbench show of each source: under a scenario, its change. */
export const shownValues = (request: AccessRequest, saved: AccessSaved): Float64Array =>
  (compares(request) ? changesBySource : headlinesOf)(request, saved);

/** The shown value of a source that has nothing to show. */
export const blankOf = (request: AccessRequest): number =>
  request.parameters.nearest && !compares(request) ? Infinity : 0;

/** "schools" for schools.csv or for the layer Schools, and "places" for a name that is no plural. */
function nounOf(file: string): string {
  const name = placesName(file).replace(/\.\w+$/, '');
  return /^\p{L}+s$/u.test(name) ? name.toLowerCase() : 'places';
}

function summaryOf(request: AccessRequest, saved: AccessSaved, measure: number, people: Float64Array | null): Summary {
  const { nearest, opportunities } = request.parameters;
  const { column, name, cutoff } = measuresOf(request)[measure];
  const [headlines, nothing] = [headlinesOf(request, saved, measure), nearest ? Infinity : 0];
  // 1 for a source that gains, and -1 for one that loses.
  const signs = compares(request)
    ? changesBySource(request, saved, measure).map((change) => Math.sign(nearest ? -change : change))
    : null;
  const countsBy = (weights: Float64Array | null): Counts => {
    const having = (values: Float64Array, value: number): number => spreadOf(values, value, weights).none;
    return { without: having(headlines, nothing), ...(signs && { gain: having(signs, 1), lose: having(signs, -1) }) };
  };
  const { count, sum, min, max } = spreadOf(headlines, nothing, people);
  return {
    opportunity: name ?? nounOf(opportunities),
    within: orNull(cutoff),
    opportunities: opportunitiesOf(request).columns[column].total,
    min: orNull(min),
    mean: count > 0 ? sum / count : null,
    max: max === -Infinity ? null : max,
    ...countsBy(null),
    ...(people && { people: { total: people.reduce((all, own) => all + own, 0), ...countsBy(people) } }),
  };
}

export function accessReport(request: AccessRequest, saved: AccessSaved): AccessReport {
  const { network, sources, parameters, imported } = request;
  const [shown, people, { profile }] = [shownValues(request, saved), populationOf(request), imported.report];
  const summaries = measuresOf(request).map((_, measure) => summaryOf(request, saved, measure, people));
  return {
    nearest: parameters.nearest ?? null,
    decay: parameters.decay,
    ...(profile && { profile }),
    sources: sources.length,
    ...summaries[mainMeasure(request)],
    top: largestOf(shown, blankOf(request)).map((i) => ({
      ...refOf(network, sources[i]),
      value: Math.abs(shown[i]) === CUT_OFF ? null : shown[i],
    })),
    ...(isBrokenDown(request) && { breakdown: summaries }),
  };
}

const JOURNEYS: Readonly<Record<ProfileName, string>> = { foot: 'walk', bike: 'ride', car: 'drive' };

/** "within a 15-minute walk", or "within 3 hops". */
function reachInWords(within: number | null, unit: string | null, profile?: ProfileName): string {
  if (within === null) return 'within reach';
  const distance = roughly(within, unit);
  if (!profile || !/ (min|k?m)$/.test(distance)) return `within ${distance}`;
  return `within ${/^(8|1[18]\D)/.test(distance) ? 'an' : 'a'} ${distance.replace(' min', '-minute')} ${JOURNEYS[profile]}`;
}

/** A share that is neither none nor all is never rounded to either. */
function percent(part: number, whole: number): string {
  if (part <= 0 || part >= whole) return part <= 0 ? '0%' : '100%';
  const share = (100 * part) / whole;
  return share < 1 ? 'under 1%' : share > 99 ? 'over 99%' : `${Math.round(share)}%`;
}

function totalInWords({ opportunity, opportunities, mean }: Summary, reach: string, { decay }: AccessReport): string {
  const weighed = decay === 'step' ? '' : ', counting those further away for less';
  return `On average, ${roughly(mean ?? 0, null)} of the ${roughly(opportunities, null)} ${opportunity} are ${reach}${weighed}.`;
}

export function accessWords(report: AccessReport, unit: string | null): string[] {
  const { nearest, sources, people, min, mean, max, profile, breakdown = [] } = report;
  const reach = reachInWords(report.within, unit, profile);
  const [{ without, gain, lose = 0 }, all] = [people ?? report, people?.total ?? sources];
  const whole = (count: number): string => number(Math.round(count));
  const who = `of the ${whole(all)} ${people ? 'people' : 'sources'}`;
  const inUnit = (value: number | null): string => roughly(value ?? 0, nearest ? unit : null);
  const gains = nearest ? 'are nearer to their nearest' : `have more ${report.opportunity} ${reach}`;
  return [
    gain !== undefined &&
      `With the changes, ${whole(gain)} ${who} ${gains}, and ${lose ? whole(lose) : 'none'} ${nearest ? 'are further' : 'have fewer'}.`,
    mean !== null &&
      (nearest ? `On average, the nearest is ${inUnit(mean)} away.` : totalInWords(report, reach, report)),
    `${capitalised(percent(all - without, all))} ${who} have at least one ${reach}${without ? `, and ${whole(without)} ${Math.round(without) === 1 ? 'has' : 'have'} none` : ''}.`,
    min !== max && `The least is ${inUnit(min)}, and the most is ${inUnit(max)}.`,
    ...breakdown
      .filter(({ opportunity, within }) => opportunity !== report.opportunity || within !== report.within)
      .map((other) => totalInWords(other, reachInWords(other.within, unit, profile), report)),
  ].filter((line) => line !== false);
}

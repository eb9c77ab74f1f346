/** Numbers and findings in words, the same in the terminal and the workbench. */
import type { Forecast } from './forecast.ts';
import type { FindingKind, ImportReport } from './imports.ts';
import type { Precision, RunTimings, Stops } from './runs.ts';

/** Every digit, with thousands apart. It spares each command the loading of Intl. */
export function number(value: number): string {
  const text = String(value);
  if (Math.abs(value) === Infinity) return value < 0 ? '-∞' : '∞';
  return text.includes('e') ? text : text.replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}

/** For people to read. A number of more than ten digits or five decimals keeps six digits, or two decimals if that is more. */
export function figure(value: number): string {
  if (!Number.isFinite(value) || Number(Number(value.toPrecision(10)).toFixed(5)) === value) return number(value);
  return number(Number(Math.abs(value) >= 1e4 ? value.toFixed(2) : value.toPrecision(6)));
}

/** The unit of a run's distances, or null where it is not known. */
export function distanceUnit(run: Cost | null, report: Pick<ImportReport, 'units'> | undefined): string | null {
  if (!run || run.weight === null) return run && 'hops';
  const units: Readonly<Record<string, string>> = { seconds: 's', metres: 'm', ...report?.units };
  return !run.strength && Object.hasOwn(units, run.weight) ? units[run.weight] : null;
}

/** "1,241.5 m". */
export const measured = (value: number, unit: string | null): string =>
  unit === 'hops' && value === 1 ? '1 hop' : figure(value) + (unit === null ? '' : ` ${unit}`);

/** With every digit. Hops are plain from the words around them. */
export const exactly = (value: number, unit: string | null | undefined): string =>
  unit && unit !== 'hops' ? `${number(value)} ${unit}` : number(value);

export const plural = (count: number, one: string, many = `${one}s`): string =>
  `${number(count)} ${count === 1 ? one : many}`;

export function duration(ms: number): string {
  if (ms < 1000) return `${ms.toFixed(ms < 10 ? 1 : 0)} ms`;
  if (ms < 100_000) return `${(ms / 1000).toFixed(ms < 10_000 ? 1 : 0)} s`;
  return ms < 6_000_000 ? `${Math.round(ms / 60_000)} min` : `${(ms / 3_600_000).toFixed(1)} h`;
}

export function bytes(size: number): string {
  const power = Math.min(5, Math.max(0, Math.floor(Math.log10(size) / 3)));
  const value = size / 1000 ** power;
  return `${value.toFixed(value < 10 && power > 0 ? 1 : 0)} ${['B', 'kB', 'MB', 'GB', 'TB', 'PB'][power]}`;
}

export const forecastInWords = ({ seconds, memoryBytes, outputBytes }: Forecast): string =>
  [
    seconds < 1 ? 'under a second' : `about ${duration(1000 * Number(seconds.toPrecision(1)))}`,
    `${bytes(memoryBytes)} of memory`,
    outputBytes && `${bytes(outputBytes)} of disk`,
  ]
    .filter(Boolean)
    .join(', ');

export const FINDINGS: Readonly<Record<FindingKind, { readonly title: string; readonly treatment: string }>> = {
  loops: { title: 'Loops', treatment: 'kept' },
  parallel: { title: 'Parallel edges', treatment: 'kept; the lightest counts' },
  zero: { title: 'Zero weights', treatment: 'kept as edges' },
  negative: { title: 'Negative weights', treatment: 'kept' },
  infinite: { title: 'Infinite weights', treatment: 'impassable' },
  missing: { title: 'Missing weights', treatment: 'count as 1' },
  skipped: { title: 'Bad rows', treatment: 'skipped' },
};

export const DIRECTION_FROM = { file: 'as the file says', option: 'as chosen', assumed: 'assumed' } as const;

export const vertexCount = (count: number): string => plural(count, 'vertex', 'vertices');

export const distanceWords = (value: number | null, unit?: string | null): string =>
  value === null ? 'unreachable' : exactly(value, unit);

export const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);

const MOST_STOPS = 24;

/** Each vertex by its label, or else its id. */
export const titlesOf = ({ vertices, labels }: Stops): string[] => vertices.map((id, i) => labels?.[i] || id);

export function stopsInWords(stops: Stops): string {
  const vertices = titlesOf(stops);
  if (vertices.length <= MOST_STOPS) return vertices.join(' -> ');
  const skipped = `(${number(vertices.length - 16)} more; --json lists all)`;
  return [...vertices.slice(0, 8), skipped, ...vertices.slice(-8)].join(' -> ');
}

export const routeInWords = (
  route: Stops & { readonly distance: number },
  unit?: string | null,
  also: readonly string[] = [],
): string =>
  `${[exactly(route.distance, unit), ...also].join(' and ')} in ${plural(route.vertices.length - 1, 'hop')}: ${stopsInWords(route)}`;

/** "exact arithmetic", or "grid arithmetic, within 1 part in 10^9". */
export function arithmeticInWords({ arithmetic, relativeError }: Precision): string {
  if (!relativeError) return `${arithmetic} arithmetic`;
  const [parts, power] = relativeError.toExponential(0).split('e-');
  return `${arithmetic} arithmetic, within ${plural(Number(parts), 'part')} in 10^${power}`;
}

/** Titles and words for what a report says of an OpenStreetMap map; none for any other graph. */
export function profileFacts({
  profile,
  speeds = {},
  turnRestrictions = 0,
  barriers = 0,
}: ImportReport): [string, string][] {
  if (!profile) return [];
  const groups = Map.groupBy(Object.keys(speeds), (name) => speeds[name]);
  const listed = [...groups].sort(([a], [b]) => b - a).map(([kmh, names]) => `${kmh} km/h: ${names.join(', ')}`);
  return [
    ['Profile', `${profile}, with ${plural(turnRestrictions, 'turn restriction')} and ${plural(barriers, 'barrier')}`],
    ['Speeds', listed.join('; ')],
  ];
}

interface Cost {
  readonly weight: string | null;
  readonly strength?: boolean;
}

/** What an edge costs: "metres", or "1 / meetings" for a strength. Null where hops are counted. */
export function costInWords(run: Cost | null): string | null {
  return run?.strength && run.weight !== null ? `1 / ${run.weight}` : (run?.weight ?? null);
}

/** To the microsecond. */
export const tidyMs = (ms: number): number => Math.round(ms * 1000) / 1000;

const TIMINGS = {
  startMs: 'start',
  importMs: 'import',
  prepareMs: 'prepare',
  solveMs: 'solve',
  certifyMs: 'certify',
  reduceMs: 'reduce',
  writeMs: 'write',
} as const;

/** Each part of a run's time that is known, in order. */
export const timingsInWords = (timings: RunTimings): [part: string, time: string][] =>
  Object.entries(TIMINGS).flatMap(([key, part]): [string, string][] => {
    const ms = timings[key as keyof RunTimings];
    return ms === undefined ? [] : [[part, duration(ms)]];
  });

/** For a sentence that is to be quoted: "47,387" or "2.35", and long times and lengths as "15 min" and "1.2 km". */
export function roughly(value: number, unit: string | null): string {
  const shown = readableUnit(unit, value);
  const amount = value / shown.size;
  return measured(Math.abs(amount) >= 100 ? Math.round(amount) : Number(amount.toPrecision(3)), shown.unit);
}

/** The unit that values up to `most` read best in, and its size. */
export function readableUnit(unit: string | null, most: number): { unit: string | null; size: number } {
  if (unit === 's' && most >= 180) return { unit: 'min', size: 60 };
  return unit === 'm' && most >= 1000 ? { unit: 'km', size: 1000 } : { unit, size: 1 };
}

/** Applies a profile to the tags of a way, a node or a relation. */
import { WALKING } from '../../../../shared/units.ts';
import { wordSet } from '../basics/names.ts';

import {
  DENIES,
  GRANTS,
  KMH_PER_UNIT,
  LOCAL_ACCESS,
  NAMED_LIMITS,
  ONEWAY,
  ONEWAY_JUNCTIONS,
  PROFILES,
  type Profile,
} from './profiles.ts';
import type { ProfileName } from '../../../../shared/import-options.ts';
import { Refusal } from '../../../../shared/problem.ts';
import { option } from '../../../system/job.ts';
import { quote } from '../basics/messages.ts';

export interface Tags extends Pick<ReadonlyMap<string, string>, 'get' | 'has' | 'size'> {
  keys(): IteratorObject<string, undefined>;
}

export interface Passage {
  readonly roadClass: string;
  /** In km/h along the way and against it; 0 where it is closed. */
  readonly forward: number;
  readonly backward: number;
  /** The seconds that a ferry takes from end to end, or NaN. */
  readonly duration: number;
  /** It is only for those who start or end on it. */
  readonly isLocal: boolean;
  /** `tunnel`, `bridge`, or '' at street level. */
  readonly structure: string;
}

export type Closure = 'class' | 'access' | 'area' | 'unbuilt' | 'reversible';

const UNBUILT = wordSet('construction proposed planned abandoned disused razed');
const FERRIES = wordSet('ferry shuttle_train');

const partsOf = (value = ''): string[] => value.split(/[;,|]/).map((part) => part.trim());

/** What the first of the keys to have a known value says. */
function accessOf(tags: Tags, keys: readonly string[], suffix = ''): 'open' | 'local' | 'closed' | undefined {
  for (const key of keys) {
    const value = (suffix ? tags.get(key + suffix) : undefined) ?? tags.get(key);
    if (value === undefined) continue;
    const parts = partsOf(value);
    const granted = parts.filter((part) => GRANTS.has(part));
    if (granted.length > 0) return granted.every((part) => LOCAL_ACCESS.has(part)) ? 'local' : 'open';
    if (parts.some((part) => DENIES.has(part)) || (key === 'bicycle' && value === 'use_sidepath')) return 'closed';
  }
  return undefined;
}

function grants(tags: Tags, keys: readonly string[], suffix = ''): boolean | undefined {
  const access = accessOf(tags, keys, suffix);
  return access && access !== 'closed';
}

/** In km/h, the lowest of a list; Infinity when none is understood. */
export function speedLimit(value: string | undefined): number {
  if (value === undefined) return Infinity;
  const limits = partsOf(value.toLowerCase()).map((part) => {
    const [, amount, unit = ''] = /^(?:[a-z-]+:(?:zone:?)?)?(\d+(?:\.\d+)?) *(mph|knots|km\/?h|kph)?$/.exec(part) ?? [];
    const named = NAMED_LIMITS.get(part) ?? NAMED_LIMITS.get(part.slice(part.indexOf(':') + 1));
    return named ?? Number(amount) * (KMH_PER_UNIT[unit] ?? 1);
  });
  return limits.reduce((lowest, limit) => (limit >= 1 && limit < lowest ? limit : lowest), Infinity);
}

/** Seconds, from minutes, H:MM, H:MM:SS or ISO 8601; NaN for anything else. */
function durationOf(value = ''): number {
  const forms = [
    /^()(\d{1,4})()$/,
    /^(\d{1,3}):(\d\d?)(?::(\d\d))?$/,
    /^PT(?:(\d{1,3})H)?(?:(\d{1,4})M)?(?:(\d{1,5})S)?$/,
  ];
  const [, hours = 0, minutes = 0, seconds = 0] = forms.map((form) => form.exec(value)).find(Boolean) ?? [];
  return 3600 * Number(hours) + 60 * Number(minutes) + Number(seconds) || NaN;
}

function directionOf({ oneway, contraflow }: Profile, tags: Tags): number {
  // An escalator that says only "yes" or "reversible" does not say which way it runs.
  const stated = oneway.map((key) =>
    key === 'conveying' && !tags.get(key)?.endsWith('ward') ? undefined : ONEWAY.get(tags.get(key) ?? ''),
  );
  if (stated[0] !== undefined) return stated[0];
  if (contraflow.some((key) => tags.get(key)?.startsWith('opposite') ?? false)) return 0;
  const againstTraffic = tags.get('oneway') === '-1' ? /^(yes|no)$/ : /^(-1|no)$/;
  if (
    contraflow.some(
      (key) =>
        !/^(no|none|separate)$/.test(tags.get(key) ?? 'no') && againstTraffic.test(tags.get(`${key}:oneway`) ?? ''),
    )
  )
    return 0;
  const implied = ONEWAY_JUNCTIONS.has(tags.get('junction') ?? '') || tags.get('highway') === 'motorway';
  return stated.find((direction) => direction !== undefined) ?? Number(implied && oneway.includes('oneway'));
}

function needsSign(profile: Profile, tags: Tags, roadClass: string): boolean {
  const motorised = profile.access.includes('motor_vehicle');
  // A ferry that names only walkers or cyclists takes no cars.
  if (roadClass === 'ferry') return motorised && grants(tags, ['foot', 'bicycle']) === true && !tags.has('vehicle');
  return profile.closedUnlessSigned.has(roadClass) || (!motorised && tags.get('motorroad') === 'yes');
}

/** A passage through a building is at street level, and a corridor on a floor below the ground is not. */
function structureOf(tags: Tags): string {
  const below = tags.get('location') === 'underground' || /^-[1-9]\d*$/.test(tags.get('level') ?? '');
  if (below || !/^(no|building_passage|passage|covered)$/.test(tags.get('tunnel') ?? 'no')) return 'tunnel';
  return /^(no|boardwalk)$/.test(tags.get('bridge') ?? 'no') ? '' : 'bridge';
}

function classOf(tags: Tags): string | undefined {
  if (FERRIES.has(tags.get('route') ?? '')) return 'ferry';
  const isPlatform = tags.get('railway') === 'platform' || tags.get('public_transport') === 'platform';
  return tags.get('highway') ?? (isPlatform ? 'platform' : tags.get('man_made') === 'pier' ? 'pier' : undefined);
}

/** How the way is travelled, why it is not, or null if it is no road of any kind. */
export function passageOf(profile: Profile, tags: Tags): Passage | Closure | null {
  const roadClass = classOf(tags);
  if (roadClass === undefined) return null;
  if (UNBUILT.has(roadClass)) return 'unbuilt';
  if (tags.get('area') === 'yes' && !profile.usesAreas) return 'area';
  if (!Object.hasOwn(profile.speeds, roadClass)) return 'class';
  const isSigned = grants(tags, profile.permits) === true;
  const pushed = !isSigned && needsSign(profile, tags, roadClass);
  if (pushed && !profile.pushes.has(roadClass)) return 'class';
  if (
    tags.get('impassable') === 'yes' ||
    (!isSigned && profile.closedBy.some(([key, value]) => tags.has(key) && value.test(tags.get(key) ?? '')))
  )
    return 'access';
  // Whoever pushes a bicycle is a walker, unless bicycles are forbidden.
  const [rules, access] = pushed
    ? [PROFILES.foot, [...profile.permits, ...PROFILES.foot.access]]
    : [profile, profile.access];
  const direction = directionOf(rules, tags);
  if (Number.isNaN(direction)) return 'reversible';
  const usual = Math.min(profile.speeds[roadClass], pushed || tags.get(access[0]) === 'dismount' ? WALKING : Infinity);
  const speed = (side: string): number => {
    if (grants(tags, access, side) === false) return 0;
    const limit = speedLimit(tags.get(`maxspeed${side}`) ?? tags.get('maxspeed'));
    return profile.drivesAtLimit && limit < Infinity ? limit : Math.min(usual, limit);
  };
  const [forward, backward] = [direction < 0 ? 0 : speed(':forward'), direction > 0 ? 0 : speed(':backward')];
  if (forward + backward === 0) return 'access';
  const duration = roadClass === 'ferry' ? durationOf(tags.get('duration')) : NaN;
  return {
    roadClass,
    forward,
    backward,
    duration,
    isLocal: accessOf(tags, access) === 'local',
    structure: structureOf(tags),
  };
}

export function profileWith(name: ProfileName, speeds: Readonly<Record<string, number>> = {}): Profile {
  const profile = PROFILES[name];
  const unknown = Object.keys(speeds).find((roadClass) => !Object.hasOwn(profile.speeds, roadClass));
  if (unknown === undefined) return { ...profile, speeds: { ...profile.speeds, ...speeds } };
  const known = Object.keys(profile.speeds).join(', ');
  throw new Refusal(
    'invalid-option',
    `The ${name} profile has no class ${quote(unknown)}. Give ${option('speeds')} for any of ${known}.`,
  );
}

/** Whether a node may be reached, but not passed. */
export function isBarrier({ access, barriers }: Profile, tags: Tags): boolean {
  const kind = tags.get('barrier');
  // On a crossing, access tags say who may cross the street, and not who may travel along it.
  const isCrossing =
    tags.has('crossing') ||
    /^(crossing|traffic_signals)$/.test(tags.get('highway') ?? '') ||
    tags.get('railway')?.endsWith('crossing');
  const granted = isCrossing && kind === undefined ? undefined : grants(tags, access);
  if (granted !== undefined) return !granted;
  if (kind === undefined) return false;
  if (tags.get('locked') === 'yes') return true;
  // A kerb on a road is nearly always the one at its side, where a footway crosses.
  if (tags.get('bollard') === 'rising' || (kind === 'kerb' && tags.get('kerb') !== 'raised')) return false;
  return barriers.kinds.has(kind) === (barriers.only === 'stop');
}

/** What a relation says of a turn, or null if it does not bind this profile. */
export function turnRuleOf({ restrictions, access }: Profile, tags: Tags): 'no' | 'only' | 'conditional' | null {
  if (!restrictions.includes(tags.get('type') ?? '') && tags.get('type') !== 'restriction') return null;
  if (partsOf(tags.get('except')).some((mode) => access.includes(mode))) return null;
  const value = restrictions.map((key) => tags.get(key)).find(Boolean) ?? tags.get('restriction');
  if (!restrictions.some((key) => tags.has(key) || (key !== 'restriction' && key === tags.get('type'))))
    return restrictions.some((key) => tags.has(`${key}:conditional`)) ? 'conditional' : null;
  if (value === undefined || value.endsWith('_on_red')) return null;
  return value.startsWith('no_') ? 'no' : value.startsWith('only_') ? 'only' : null;
}

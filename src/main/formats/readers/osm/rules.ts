/** Applies a profile to the tags of a way, a node or a relation. */
import { WALKING } from '../../../../shared/units.ts';
import { wordSet } from '../../toolkit/basics/names.ts';
import type { Tags } from './elements.ts';
import { DENIES, GRANTS, KMH_PER_UNIT, NAMED_LIMITS, ONEWAY, ONEWAY_JUNCTIONS, type Profile } from './profiles.ts';

export interface Passage {
  readonly roadClass: string;
  /** In km/h along the way and against it; 0 where it is closed. */
  readonly forward: number;
  readonly backward: number;
  /** The seconds that a ferry takes from end to end, or NaN. */
  readonly duration: number;
  /** `tunnel`, `bridge`, or '' at street level. */
  readonly structure: string;
}

export type Closure = 'class' | 'access' | 'area' | 'unbuilt' | 'reversible';

const UNBUILT = wordSet('construction proposed planned abandoned disused razed');
const FERRIES = wordSet('ferry shuttle_train');

const partsOf = (value = ''): string[] => value.split(/[;,|]/).map((part) => part.trim());

/** What the first of the keys to have a known value says. */
function grants(tags: Tags, keys: readonly string[], suffix = ''): boolean | undefined {
  for (const key of keys) {
    const value = (suffix ? tags.get(key + suffix) : undefined) ?? tags.get(key);
    if (value === undefined) continue;
    const parts = partsOf(value);
    if (parts.some((part) => GRANTS.has(part))) return true;
    if (parts.some((part) => DENIES.has(part)) || (key === 'bicycle' && value === 'use_sidepath')) return false;
  }
  return undefined;
}

/** In km/h, the lowest of a list; Infinity when none is understood. */
function speedLimit(value: string | undefined): number {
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
  const stated = oneway.map((key) => ONEWAY.get(tags.get(key) ?? ''));
  if (stated[0] !== undefined) return stated[0];
  if (contraflow.some((key) => tags.get(key)?.startsWith('opposite'))) return 0;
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

/** How the way is travelled, why it is not, or null if it is no road of any kind. */
export function passageOf(profile: Profile, tags: Tags): Passage | Closure | null {
  const roadClass = FERRIES.has(tags.get('route') ?? '') ? 'ferry' : tags.get('highway');
  if (roadClass === undefined) return null;
  if (UNBUILT.has(roadClass)) return 'unbuilt';
  if (tags.get('area') === 'yes') return 'area';
  if (!Object.hasOwn(profile.speeds, roadClass)) return 'class';
  if (needsSign(profile, tags, roadClass) && !grants(tags, profile.permits)) return 'class';
  const direction = directionOf(profile, tags);
  if (Number.isNaN(direction)) return 'reversible';

  const usual = tags.get(profile.access[0]) === 'dismount' ? WALKING : profile.speeds[roadClass];
  const speed = (side: string): number => {
    if (grants(tags, profile.access, side) === false) return 0;
    const limit = speedLimit(tags.get(`maxspeed${side}`) ?? tags.get('maxspeed'));
    return profile.drivesAtLimit && limit < Infinity ? limit : Math.min(usual, limit);
  };
  const [forward, backward] = [direction < 0 ? 0 : speed(':forward'), direction > 0 ? 0 : speed(':backward')];
  if (forward + backward === 0 || tags.get('impassable') === 'yes') return 'access';
  return {
    roadClass,
    forward,
    backward,
    structure: structureOf(tags),
    duration: roadClass === 'ferry' ? durationOf(tags.get('duration')) : NaN,
  };
}

/** Whether a node may be reached, but not passed. */
export function isBarrier({ access, barriers }: Profile, tags: Tags): boolean {
  const granted = grants(tags, access);
  if (granted !== undefined) return !granted;
  const kind = tags.get('barrier');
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

/** Who may go where, and how fast. This is data only: `rules.ts` applies it. */
import type { ProfileName } from '../../../../shared/import-options.ts';
import { WALKING } from '../../../../shared/units.ts';
import { wordSet } from '../basics/names.ts';

export interface Profile {
  /** The keys that grant or deny access, the most specific first. */
  readonly access: readonly string[];
  /** In km/h, for each class of road that can be used at all. */
  readonly speeds: Readonly<Record<string, number>>;
  /** Classes that are closed unless one of the `permits` keys opens them. */
  readonly closedUnlessSigned: ReadonlySet<string>;
  readonly permits: readonly string[];
  /** Those of them along which a bicycle may still be pushed, wherever people may walk. */
  readonly pushes: ReadonlySet<string>;
  /** Tags that close a way, unless one of the `permits` keys opens it. */
  readonly closedBy: readonly (readonly [key: string, value: RegExp])[];
  /** Whether it may go round the outline of a square or a platform. */
  readonly usesAreas: boolean;
  /** Whether it may turn round only at a dead end or a turning circle. */
  readonly needsRoomToTurn: boolean;
  /** Whether a speed limit is the speed, or only bounds it. */
  readonly drivesAtLimit: boolean;
  /** The keys that make a way one-way, the most specific first. */
  readonly oneway: readonly string[];
  /** Keys whose `opposite` values allow going against a one-way. */
  readonly contraflow: readonly string[];
  /** Either the only barriers that can be passed, or the only ones that cannot. */
  readonly barriers: { readonly only: 'pass' | 'stop'; readonly kinds: ReadonlySet<string> };
  /** The keys of the turn restrictions that bind it, the most specific first. */
  readonly restrictions: readonly string[];
}

const IMPASSABLE = /^impassable$/;

const CAR: Profile = {
  access: ['motorcar', 'motor_vehicle', 'vehicle', 'access'],
  speeds: {
    motorway: 100,
    motorway_link: 50,
    trunk: 80,
    trunk_link: 45,
    primary: 55,
    primary_link: 35,
    secondary: 50,
    secondary_link: 30,
    tertiary: 40,
    tertiary_link: 25,
    unclassified: 30,
    residential: 25,
    road: 20,
    service: 15,
    living_street: 10,
    track: 10,
    pedestrian: 5,
    ferry: 10,
  },
  closedUnlessSigned: wordSet('track pedestrian'),
  permits: ['motorcar', 'motor_vehicle'],
  pushes: new Set(),
  closedBy: [
    ['service', /^(emergency_access|fire_lane)$/],
    ['smoothness', IMPASSABLE],
    ['status', IMPASSABLE],
  ],
  usesAreas: false,
  needsRoomToTurn: true,
  drivesAtLimit: true,
  oneway: ['oneway:motorcar', 'oneway:motor_vehicle', 'oneway:vehicle', 'oneway'],
  contraflow: [],
  barriers: {
    only: 'pass',
    kinds: wordSet(`no entrance gate lift_gate swing_gate sliding_gate toll_booth border_control cattle_grid
      sally_port height_restrictor arch bump_gate`),
  },
  restrictions: ['restriction:motorcar', 'restriction:motor_vehicle', 'restriction:vehicle', 'restriction'],
};

const STREETS = `motorway motorway_link trunk trunk_link primary primary_link secondary secondary_link tertiary
  tertiary_link unclassified residential road service living_street cycleway`;
const SOLID = 'wall fence hedge retaining_wall city_wall ditch';

const allAt = (speed: number, classes: string): Record<string, number> =>
  Object.fromEntries(Array.from(wordSet(classes), (name) => [name, speed]));

const BIKE: Profile = {
  access: ['bicycle', 'vehicle', 'access'],
  speeds: {
    ...allAt(15, STREETS),
    ...allAt(12, 'track path'),
    ...allAt(10, 'footway pedestrian bridleway ferry'),
    ...allAt(WALKING, 'platform pier'),
    steps: 2,
  },
  closedUnlessSigned: wordSet('motorway motorway_link footway pedestrian bridleway steps platform pier'),
  permits: ['bicycle'],
  pushes: wordSet('footway pedestrian steps platform pier'),
  closedBy: [
    ['smoothness', IMPASSABLE],
    ['status', IMPASSABLE],
    ['conveying', /^(?!no$)./],
  ],
  usesAreas: true,
  needsRoomToTurn: false,
  drivesAtLimit: false,
  oneway: ['oneway:bicycle', 'oneway:vehicle', 'oneway'],
  contraflow: ['cycleway', 'cycleway:left', 'cycleway:right', 'cycleway:both'],
  barriers: { only: 'stop', kinds: wordSet(`${SOLID} stile turnstile full-height_turnstile kissing_gate`) },
  restrictions: ['restriction:bicycle'],
};

const FOOT: Profile = {
  access: ['foot', 'access'],
  speeds: {
    ...allAt(WALKING, `${STREETS} track path footway pedestrian bridleway corridor platform pier elevator`),
    steps: 3,
    ferry: 10,
  },
  closedUnlessSigned: wordSet('motorway motorway_link'),
  permits: ['foot'],
  pushes: new Set(),
  closedBy: [['status', IMPASSABLE]],
  usesAreas: true,
  needsRoomToTurn: false,
  drivesAtLimit: false,
  oneway: ['oneway:foot', 'conveying'],
  contraflow: [],
  barriers: { only: 'stop', kinds: wordSet(SOLID) },
  restrictions: ['restriction:foot'],
};

export const PROFILES: Readonly<Record<ProfileName, Profile>> = { car: CAR, bike: BIKE, foot: FOOT };

/** A road with one of these values may be entered, but is no short cut. */
export const LOCAL_ACCESS = wordSet('destination customers');
export const TURNING_PLACES = wordSet('turning_circle turning_loop mini_roundabout');
export const GRANTS = wordSet('yes designated permissive destination customers official public dismount discouraged');
export const DENIES = wordSet(`no private agricultural forestry emergency psv bus taxi delivery military restricted
  permit residents employees`);

/** 1 is along the way, -1 against it, and 0 both. NaN is a road whose direction changes with the hour. */
export const ONEWAY: ReadonlyMap<string, number> = new Map(
  Object.entries({
    yes: 1,
    true: 1,
    1: 1,
    '-1': -1,
    reverse: -1,
    forward: 1,
    backward: -1,
    no: 0,
    false: 0,
    0: 0,
    alternating: 0,
    reversible: NaN,
  }),
);
export const ONEWAY_JUNCTIONS = wordSet('roundabout circular');

export const KMH_PER_MPH = 1.609344;
export const KMH_PER_UNIT: Readonly<Partial<Record<string, number>>> = { mph: KMH_PER_MPH, knots: 1.852 };

/** Limits that are given by name, in km/h. A country's own comes before the one for any country. */
export const NAMED_LIMITS: ReadonlyMap<string, number> = new Map(
  Object.entries({
    none: 130,
    walk: WALKING,
    living_street: 10,
    bicycle_road: 30,
    urban: 50,
    rural: 90,
    trunk: 100,
    motorway: 120,
    nsl_restricted: 48,
    nsl_single: 97,
    nsl_dual: 113,
    'at:rural': 100,
    'at:motorway': 130,
    'ch:rural': 80,
    'de:rural': 100,
    'de:motorway': 130,
    'fr:rural': 80,
    'fr:motorway': 130,
    'gb:motorway': 113,
    'it:motorway': 130,
    'nl:rural': 80,
    'ru:urban': 60,
    'ru:motorway': 110,
  }),
);

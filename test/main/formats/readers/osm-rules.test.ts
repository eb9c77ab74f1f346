import { describe, expect, it } from 'vitest';
import { PROFILE_NAMES } from '../../../../src/shared/import-options.ts';
import { allows, readDrawing, type Drawing } from '../support/drawn-map.ts';
import { arcs } from '../support/files.ts';
import { edgeText } from '../../../../src/kernels/network/text-column.ts';

const allowed = (imported, routes: string): string =>
  routes
    .split(' ')
    .filter((route) => allows(imported, route))
    .join(' ');

/** What a car, a bike and a walker may do of `routes`. */
const byProfile = (drawing: Drawing, routes: string): Promise<string[]> =>
  Promise.all(PROFILE_NAMES.map(async (profile) => allowed(await readDrawing(drawing, { profile }), routes)));

const BOTH = 'ab ba';

it.each([
  ['', BOTH, BOTH, BOTH],
  ['oneway=yes', 'ab', 'ab', BOTH],
  ['oneway=-1', 'ba', 'ba', BOTH],
  ['junction=roundabout', 'ab', 'ab', BOTH],
  ['junction=roundabout oneway=no', BOTH, BOTH, BOTH],
  ['oneway=reversible', '', '', BOTH],
  ['oneway=1 oneway:bicycle=no', 'ab', BOTH, BOTH],
  ['oneway=true cycleway:left=opposite_lane', 'ab', BOTH, BOTH],
  ['oneway:foot=yes', BOTH, BOTH, 'ab'],
  ['vehicle:backward=no', 'ab', 'ab', BOTH],
  ['highway=motorway', 'ab', '', ''],
  ['highway=trunk motorroad=yes', BOTH, '', ''],
  ['highway=footway', '', BOTH, BOTH],
  ['highway=footway bicycle=no', '', '', BOTH],
  ['highway=footway foot=no', '', '', ''],
  ['highway=pedestrian area=yes', '', BOTH, BOTH],
  ['route=none railway=platform', '', BOTH, BOTH],
  ['route=none man_made=pier', '', BOTH, BOTH],
  ['highway=steps conveying=backward', '', '', 'ba'],
  ['highway=steps conveying=reversible', '', '', BOTH],
  ['highway=service service=emergency_access', '', BOTH, BOTH],
  ['smoothness=impassable', '', '', BOTH],
  ['oneway=yes cycleway:left=lane cycleway:left:oneway=-1', 'ab', BOTH, BOTH],
  ['oneway=yes cycleway:right=lane cycleway:right:oneway=yes', 'ab', 'ab', BOTH],
  ['highway=footway bicycle=yes', '', BOTH, BOTH],
  ['highway=track', '', BOTH, BOTH],
  ['highway=track motor_vehicle=yes', BOTH, BOTH, BOTH],
  ['access=private', '', '', ''],
  ['access=no foot=yes', '', '', BOTH],
  ['vehicle=no motorcar=destination', BOTH, '', BOTH],
  ['motor_vehicle=agricultural;forestry', '', BOTH, BOTH],
  ['area=yes', '', BOTH, BOTH],
  ['highway=construction', '', '', ''],
  ['highway=constructor', '', '', ''],
  ['route=ferry', BOTH, BOTH, BOTH],
  ['route=ferry foot=yes', '', BOTH, BOTH],
])('a way with "%s" is open to car, bike and foot as %j, %j and %j', async (tags, ...open) => {
  expect(await byProfile({ map: 'a-b-c', ways: { ab: tags, bc: '' } }, BOTH)).toEqual(open);
});

it.each([
  ['barrier=bollard', 'ab', 'ab abc', 'ab abc'],
  ['barrier=bollard motorcar=yes', 'ab abc', 'ab abc', 'ab abc'],
  ['barrier=gate', 'ab abc', 'ab abc', 'ab abc'],
  ['barrier=gate access=private foot=yes', 'ab', 'ab', 'ab abc'],
  ['barrier=gate locked=yes', 'ab', 'ab', 'ab'],
  ['barrier=stile', 'ab', 'ab', 'ab abc'],
  ['barrier=wall', 'ab', 'ab', 'ab'],
  ['motor_vehicle=no', 'ab', 'ab abc', 'ab abc'],
  ['highway=crossing bicycle=no', 'ab abc', 'ab abc', 'ab abc'],
])('a node with "%s" is reached by all, and passed by some', async (b, ...open) => {
  expect(await byProfile({ map: 'a-b-c', ways: { ab: '', bc: '' }, nodes: { b } }, 'ab abc')).toEqual(open);
});

describe('times', () => {
  const seconds = async (tags: string, options = {}): Promise<number[]> => [
    ...(await readDrawing({ map: 'a-b', ways: { ab: tags } }, options)).network.columns[1].values,
  ];
  /** A thousandth of a degree of the equator. */
  const at = (kmh: number): number => Number(((3.6 * 111.319_49) / kmh).toFixed(2));

  it.each([
    ['', 25],
    ['highway=primary', 55],
    ['maxspeed=70', 70],
    ['maxspeed=30~mph', 48.280_32],
    ['maxspeed=10~knots', 18.52],
    ['maxspeed=none', 130],
    ['maxspeed=walk', 5],
    ['maxspeed=60;40', 40],
    ['maxspeed=DE:rural', 100],
    ['maxspeed=PT:urban', 50],
    ['maxspeed=DE:zone:30', 30],
    ['maxspeed=signals', 25],
    ['maxspeed=0', 25],
  ])('a car on "%s" goes at %d km/h', async (tags, kmh) => expect(await seconds(tags)).toEqual([at(kmh), at(kmh)]));

  it('may differ by direction', async () => {
    expect(await seconds('maxspeed:forward=80 maxspeed=60')).toEqual([at(80), at(60)]);
  });

  it('are only bounded by a limit for a bike', async () => {
    expect(await seconds('maxspeed=70 oneway=yes', { profile: 'bike' })).toEqual([at(15)]);
    expect(await seconds('maxspeed=10 oneway=yes', { profile: 'bike' })).toEqual([at(10)]);
  });

  it.each(['90', '01:30', '1:30:00', 'PT1H30M'])('of a ferry follow the duration %s', async (duration) => {
    expect(await seconds(`route=ferry duration=${duration}`)).toEqual([5400, 5400]);
  });

  it('are all scaled by a factor, signed limits too', async () => {
    expect(await seconds('oneway=yes maxspeed=70', { speedFactor: 0.5 })).toEqual([at(35)]);
  });

  it('are those of a walker where a bicycle is pushed', async () => {
    expect(await seconds('highway=footway', { profile: 'bike' })).toEqual([at(5), at(5)]);
  });

  it("follow the user's speeds where there is no limit", async () => {
    const options = { speeds: { residential: 12 } };
    expect(await seconds('oneway=yes', options)).toEqual([at(12)]);
    expect(await seconds('oneway=yes maxspeed=70', options)).toEqual([at(70)]);
    await expect(seconds('', { speeds: { street: 9 } })).rejects.toThrow('no class "street"');
  });
});

describe('turn restrictions', () => {
  const map = `
      n m
    a-b-c-d-e
      s t`;
  const ways = { ab: '', cb: '', cd: '', de: '', nb: '', bs: '', cm: '', dt: '' };
  const CROSSING = 'abn abc abs aba nba';

  it.each([
    ['ab b nb: restriction=no_left_turn', CROSSING, 'abc abs aba nba'],
    ['ab b cb: restriction=only_straight_on', CROSSING, 'abc nba'],
    ['ab b ab: restriction=no_u_turn', CROSSING, 'abn abc abs nba'],
    ['ab b nb: restriction=no_left_turn except=psv;motorcar', CROSSING, CROSSING],
    ['ab b nb: restriction=no_left_turn except=bicycle', 'abn', ''],
    ['ab b nb: restriction:motorcar=no_left_turn', 'abn', ''],
    ['ab b nb: restriction:hgv=no_left_turn', 'abn', 'abn'],
    ['ab b nb: type=restriction:hgv restriction=no_left_turn', 'abn', 'abn'],
    ['ab cb cm: restriction=no_left_turn', 'abcm nbcm abcd mcba', 'nbcm abcd mcba'],
    ['ab cd cb dt: restriction=no_right_turn', 'abcdt abcde nbcdt', 'abcde nbcdt'],
    ['ab cb cd de: restriction=only_straight_on', 'abcde abn abcm abcdt nbcm', 'abcde nbcm'],
  ])('%s leaves of %s only %j', async (turn, routes, left) => {
    expect(allowed(await readDrawing({ map, ways, turns: [turn] }), routes)).toBe(left);
  });

  it('bind cars, and others only by name', async () => {
    const turns = ['ab b nb: restriction=no_left_turn', 'ab b bs: restriction:bicycle=no_right_turn'];
    expect(await byProfile({ map, ways, turns }, 'abn abs')).toEqual(['abs', 'abn', 'abn abs']);
  });

  it('against a U-turn in the middle of a way leave going on', async () => {
    const drawing = { map, ways: { abc: '' }, turns: ['abc b abc: restriction=no_u_turn'] };
    expect(allowed(await readDrawing(drawing), 'abc aba cba cbc')).toBe('abc cba');
  });

  it('are counted when they cannot hold', async () => {
    const turns = [
      'ab b gone: restriction=only_left_turn',
      'ab b de: restriction=no_left_turn',
      'ab b nb: restriction:conditional=no_left_turn~@~(7:00-9:00)',
    ];
    const { network, report } = await readDrawing({ map, ways, turns });
    expect([network.restrictions, report.turnRestrictions]).toEqual([undefined, 0]);
    expect(report.warnings.join(' ')).toMatch(
      /^2 turn restrictions were .* missing.* 1 turn restriction .* some times/,
    );
  });
});

describe('edges', () => {
  it('run from junction to junction, with their shapes, names and classes', async () => {
    const imported = await readDrawing({ map: 'a-b-c-d\n    e', ways: { abbcd: 'name=Elm', ce: 'oneway=-1 ref=B~2' } });
    const { geography, texts } = imported.network;
    expect(arcs(imported)).toEqual(['100>99:16.03', '101>99:15.92', '97>99:32.06', '99>100:16.03', '99>97:32.06']);
    expect([[...geography.bends], geography.credit]).toEqual([[10_000, 0], '© OpenStreetMap contributors']);
    expect(texts.map((column) => [0, 2].map((edge) => edgeText(column, edge)))).toEqual([
      ['Elm', 'B 2'],
      ['residential', 'residential'],
    ]);
  });

  it('end at a barrier, and half way round a loop', async () => {
    const drawing = { map: 'a-b-c-d\n    f e', ways: { abcdefc: '' }, nodes: { b: 'barrier=block' } };
    expect(allowed(await readDrawing(drawing), 'ab bc abc ce cc')).toBe('ab bc ce');
  });

  it('never leap over a node that was cut off', async () => {
    const imported = await readDrawing({ map: 'a-b-c-d-e', ways: { xabycdz: '', ew: '', de: 'access=no' } });
    expect(allowed(imported, 'ab bc cd de')).toBe('ab cd');
    expect(imported.report.warnings.join(' ')).toMatch(/left out 1 way: 1 closed to it. 4 nodes are missing/);
  });

  it('keep two-way streets when directed, and lose one-ways when undirected', async () => {
    const drawing = { map: 'a-b-c', ways: { ab: '', bc: 'oneway=yes' } };
    expect(allowed(await readDrawing(drawing, { directed: true }), 'abc ba cb')).toBe('abc ba');
    expect(allowed(await readDrawing(drawing, { directed: false }), 'abc cba')).toBe('abc cba');
  });
});

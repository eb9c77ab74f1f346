/** Which way each line of a layer may be travelled. */
import { number } from '../../../../shared/words.ts';
import { option } from '../../../system/job.ts';
import { BadFile, listOf, quote } from '../basics/messages.ts';
import { findName, plainName } from '../basics/names.ts';
import type { ReadJob } from '../contract/format.ts';
import { numbersIn } from '../layer/field-numbers.ts';
import { Field, Layer } from '../layer/layer.ts';
import { findDirection, findWaysBack, isProhibitive, plainWord, type Way } from '../table/direction.ts';

export interface Ways {
  /** The fields that say so. */
  readonly fields: readonly Field[];
  /** For a field such as `cost`, the one that holds it for the way back. */
  readonly backs: ReadonlyMap<Field, Field>;
  /** For each feature. A bad row has none. */
  readonly ways: readonly (Way | undefined)[];
}

/** The field that says which way some lines run, and what each of its texts means. Where it is empty, it says nothing. */
interface DirectionField {
  readonly field: Field;
  readonly meanings: readonly (Way | undefined)[];
}

/** Agencies' codes for from-to, to-from and two-way. A field of nothing else holds directions, whatever it is called. */
const AGENCY_CODE = /^(ft|tf|tw|b|nv?|)$/i;

/** What OpenStreetMap implies where `oneway` is not given. GDAL keeps the rarer tags in one field, as "key"=>"value". */
function impliedOneWays(layer: Layer): Field | undefined {
  const [tags, highway, junction] = ['othertags', 'highway', 'junction'].map((name) => layer.find([name]));
  const implied = new Field('junction');
  layer.features.forEach((_, i) => {
    const tag = (key: string): string | undefined => new RegExp(`"${key}"=>"([^"]*)"`).exec(tags?.textOf(i) ?? '')?.[1];
    const kind = junction?.textOf(i) ?? (tags && tag('junction'));
    const isOneWay = kind === 'roundabout' || kind === 'circular' || highway?.textOf(i) === 'motorway';
    implied.set(i, (tags && tag('oneway')) ?? (isOneWay ? 'yes' : ''));
  });
  return implied.texts.length > 1 ? implied : undefined;
}

/** The rules are those of tables, but every value of a field is evidence, and each counts once. */
function asDirections(layer: Layer, field: Field, job: ReadJob, name = field.name): DirectionField[] {
  const body = field.texts.slice(0, 100).map((text) => ({ line: 0, comment: false, cells: [text], count: 1 }));
  const layout = { names: [name], used: [0], body, headerLine: null, firstLine: 1, titleLines: [] };
  const found = findDirection(layer.file, layout, [0], job);
  return found ? [{ field, meanings: field.texts.map((text) => found.ways.get(plainWord(text))) }] : [];
}

/** The one field that says so, and then what is implied where it is empty. Beside `oneway`, `direction` is about signs. */
function directionFields(layer: Layer, job: ReadJob): DirectionField[] {
  const { directionColumn, weight } = job.options;
  const names = layer.fields.map(({ name }) => name);
  if (directionColumn !== undefined) {
    if (findName(names, directionColumn) >= 0)
      return asDirections(layer, layer.fields[findName(names, directionColumn)], job, 'oneway');
    const reason = `no field is called ${quote(directionColumn)}. Give ${option('directionColumn')} as one of ${listOf(names)}.`;
    throw new BadFile(layer.file, null, reason, { option: 'directionColumn', candidates: names });
  }
  const filled = (field: Field): number =>
    layer.features.reduce((count, _, i) => count + Math.sign(field.codeOf(i)), 0);
  const isCoded = ({ texts }: Field): boolean =>
    texts.every((text) => AGENCY_CODE.test(text)) && texts.some((text) => /^(ft|tf)$/i.test(text));
  const oneWay = layer.fields.filter((field) => plainName(field.name) === 'oneway' && field.texts.length > 1);
  const found = (oneWay.length > 0 ? oneWay : layer.fields)
    .flatMap((field) =>
      field.name === weight ? [] : asDirections(layer, field, job, isCoded(field) ? 'oneway' : field.name),
    )
    .sort((a, b) => filled(b.field) - filled(a.field));
  const implied = impliedOneWays(layer);
  return [...found.slice(0, 1), ...(implied ? asDirections(layer, implied, job, 'oneway') : [])];
}

function waysByCosts(layer: Layer, { options, builder }: ReadJob): Ways | null {
  const { fields, features } = layer;
  const pairs = findWaysBack(
    fields.map(({ name }) => name),
    [...fields.keys()],
  );
  const backs = new Map(Array.from(pairs, ([forth, back]) => [fields[forth], fields[back]]));
  if (backs.size === 0) return null;
  const [forth, back] = [...backs][0].map((field) => {
    const { values } = numbersIn(field, options.decimal);
    const closing = values.find(isProhibitive) ?? NaN;
    if (closing > 0)
      builder.notes.warn(`A cost of ${number(closing)} in ${quote(field.name)} is taken to close that way.`);
    return (feature: number): boolean =>
      values[field.codeOf(feature)] >= 0 && values[field.codeOf(feature)] !== closing;
  });
  const ways = features.map((_, i): Way =>
    forth(i) ? (back(i) ? 'both' : 'forward') : back(i) ? 'backward' : 'closed',
  );
  return { fields: [...backs.values()], backs, ways };
}

export function findWays(layer: Layer, job: ReadJob): Ways {
  const { options, builder } = job;
  const { features } = layer;
  const everyWay = (way: Way): Ways => ({ fields: [], backs: new Map(), ways: features.map(() => way) });
  if (options.profile === 'foot' && options.directed === undefined && options.directionColumn === undefined)
    return everyWay('both');
  const byCosts = options.directionColumn === undefined && waysByCosts(layer, job);
  if (byCosts) return byCosts;
  const found = directionFields(layer, job);
  if (found.length === 0 || options.directed !== undefined) {
    if (found.length > 0)
      builder.notes.warn(`${option('directed', options.directed)} overrules the field ${quote(found[0].field.name)}.`);
    return everyWay(options.directed ? 'forward' : 'both');
  }
  const ways = features.map(({ line }, i) => {
    const saying = found.find(({ field }) => field.codeOf(i) > 0);
    if (!saying) return 'both';
    const { field, meanings } = saying;
    const way = meanings[field.codeOf(i)];
    if (!way)
      builder.notes.badRow(line, `the direction ${quote(field.textOf(i))} in ${quote(field.name)} is not known`);
    return way;
  });
  return { fields: found.map(({ field }) => field), backs: new Map(), ways };
}

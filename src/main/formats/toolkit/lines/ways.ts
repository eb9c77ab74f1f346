/** Which way each line of a layer may be travelled. */
import { option } from '../../../system/job.ts';
import { quote } from '../basics/messages.ts';
import type { ReadJob } from '../contract/format.ts';
import { numbersIn } from '../layer/field-numbers.ts';
import { Field, Layer } from '../layer/layer.ts';
import { findDirection, findWaysBack, plainWord, type Way } from '../table/direction.ts';

export interface Ways {
  /** The fields that say so. */
  readonly fields: readonly Field[];
  /** For a field such as `cost`, the one that holds it for the way back. */
  readonly backs: ReadonlyMap<Field, Field>;
  /** For each feature. A bad row has none. */
  readonly ways: readonly (Way | undefined)[];
}

/** GDAL keeps OpenStreetMap's rarer tags in one field, as "key"=>"value". */
function unpackOneWay(layer: Layer): void {
  const [tags, highway] = [layer.find(['othertags']), layer.find(['highway'])];
  if (!tags || layer.find(['oneway'])) return;
  const oneWay = layer.field('oneway');
  layer.features.forEach((_, i) => {
    const implied = tags.textOf(i).includes('"junction"=>"roundabout"') || highway?.textOf(i) === 'motorway';
    oneWay.set(i, /"oneway"=>"([^"]*)"/.exec(tags.textOf(i))?.[1] ?? (implied ? 'yes' : ''));
  });
}

/** The rules are those of tables, but every value of a field is evidence, and each counts once. */
function directionField(layer: Layer, job: ReadJob): [Field, ReadonlyMap<string, Way>] | null {
  for (const field of layer.fields.filter(({ name }) => name !== job.options.weight)) {
    const body = field.texts.slice(0, 100).map((text) => ({ line: 0, comment: false, cells: [text], count: 1 }));
    const layout = { names: [field.name], used: [0], body, headerLine: null, firstLine: 1, titleLines: [] };
    const found = findDirection(layer.file, layout, [0], job);
    if (found) return [field, found.ways];
  }
  return null;
}

function waysByCosts(layer: Layer, { options }: ReadJob): Ways | null {
  const { fields, features } = layer;
  const pairs = findWaysBack(
    fields.map(({ name }) => name),
    [...fields.keys()],
  );
  const backs = new Map(Array.from(pairs, ([forth, back]) => [fields[forth], fields[back]]));
  if (backs.size === 0) return null;
  const [forth, back] = [...backs][0].map((field) => {
    const { values } = numbersIn(field, options.decimal);
    return (feature: number): boolean => values[field.codeOf(feature)] >= 0;
  });
  const ways = features.map((_, i): Way =>
    forth(i) ? (back(i) ? 'both' : 'forward') : back(i) ? 'backward' : 'closed',
  );
  return { fields: [...backs.values()], backs, ways };
}

export function findWays(layer: Layer, job: ReadJob): Ways {
  const { options, builder } = job;
  const { features } = layer;
  const byCosts = waysByCosts(layer, job);
  if (byCosts) return byCosts;
  unpackOneWay(layer);
  const found = directionField(layer, job);
  if (!found || options.directed !== undefined) {
    const flag = options.directed ? option('directed', true) : option('directed', false);
    if (found) builder.notes.warn(`${flag} overrules the field ${quote(found[0].name)}.`);
    return { fields: [], backs: new Map(), ways: features.map(() => (options.directed ? 'forward' : 'both')) };
  }
  const [field, words] = found;
  const meanings = field.texts.map((text) => (text === '' ? 'both' : words.get(plainWord(text))));
  const ways = features.map(({ line }, i) => {
    const way = meanings[field.codeOf(i)];
    if (!way)
      builder.notes.badRow(line, `the direction ${quote(field.textOf(i))} in ${quote(field.name)} is not known`);
    return way;
  });
  return { fields: [field], backs: new Map(), ways };
}

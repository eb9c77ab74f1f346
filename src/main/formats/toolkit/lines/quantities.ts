/** A layer's numeric fields as columns. A line that is cut at junctions shares its amounts among its edges. */
import { quote } from '../basics/messages.ts';
import { wordSet, wordsOf } from '../basics/names.ts';
import type { ReadJob } from '../contract/format.ts';
import { isNumeric, numbersIn, type FieldNumbers } from '../layer/field-numbers.ts';
import { Field, Layer } from '../layer/layer.ts';
import { ColumnBuilder } from '../network/column-builder.ts';
import { isUnlikelyWeight } from '../network/weight-choice.ts';
import { unitInName } from '../table/units.ts';
import type { Piece } from './by-coordinates.ts';
import { inHundredths, METRES, SECONDS } from './shapes.ts';
import type { Ways } from './ways.ts';

/** Fields with these words describe every stretch of a line alike. */
const RATES = wordSet(`speed maxspeed kph kmh mph limit per lanes lane width height capacity aadt adt volume flow slope
  grade gradient level order rank bridge tunnel ref zip objectid gid osm`);

const isAmount = (name: string): boolean =>
  !wordsOf(name).some((word) => RATES.has(word)) && !isUnlikelyWeight(name) && !/(?<!pa|gr|m|l)id$/i.test(name);

/** The part of `value` between two shares of its line, in thousandths or finer, so that the parts add up to it. */
function partBetween(value: number, before: number, after: number): number {
  if (!Number.isFinite(value) || after - before === 1) return value;
  const scale = [1e3, 1e6, 1e9].find(
    (power) => Math.round(value * power) / power === value && Math.abs(value * power) >= 1e3,
  );
  if (scale === undefined) return value * (after - before);
  const whole = Math.round(value * scale);
  return (Math.round(whole * after) - Math.round(whole * before)) / scale;
}

interface Quantity {
  readonly column: ColumnBuilder;
  readonly isShared: boolean;
  /** As drawn, and against that. */
  readonly sides: readonly (readonly [Field, FieldNumbers])[];
}

export class Quantities {
  /** The fields that are kept. */
  readonly fields: readonly Field[];
  /** The features whose weight is no number. */
  readonly badRows: ReadonlySet<number>;
  private readonly quantities: readonly Quantity[];
  private readonly metres: ColumnBuilder;

  private readonly times: { readonly column: ColumnBuilder; readonly speeds: Float64Array } | null;

  /** Chooses the weight. Unless the user names a field, it is the time if there are speeds, and else the length. */
  constructor(
    layer: Layer,
    fields: readonly Field[],
    backs: Ways['backs'],
    speeds: Float64Array | null,
    { builder, options }: ReadJob,
  ) {
    const own = speeds ? [METRES, SECONDS] : [METRES];
    const read = (field: Field): [Field, FieldNumbers] => [field, numbersIn(field, options.decimal)];
    const all = fields.map(read).map(([field, numbers]) => {
      const name = own.includes(field.name) ? `original ${field.name}` : field.name;
      return { field, numbers, name, holds: isNumeric(numbers) ? ('numbers' as const) : ('words' as const) };
    });
    this.metres = builder.column(METRES);
    this.times = speeds && { column: builder.column(SECONDS), speeds };
    const weight = builder.chooseWeight(
      [...own.map((name) => ({ name, holds: 'numbers' as const })), ...all],
      own.at(-1),
    );
    const kept = all.filter(({ name, holds }) => holds === 'numbers' || name === weight?.name);
    this.fields = kept.map(({ field }) => field);
    this.quantities = kept.map(({ field, numbers, name }) => {
      const back = backs.get(field);
      const isShared = isAmount(name) || name === weight?.name;
      return {
        column: builder.column(name),
        isShared,
        sides: [[field, numbers], back ? read(back) : [field, numbers]],
      };
    });
    const [field, numbers] = this.quantities.find(({ column }) => column === weight)?.sides[0] ?? [];
    this.badRows = new Set(layer.features.keys().filter((i) => field && numbers?.words.has(field.textOf(i))));
    for (const i of this.badRows) {
      const cause = `the weight ${quote(field?.textOf(i) ?? '')} in ${quote(field?.name ?? '')} cannot be read as a number`;
      builder.notes.badRow(layer.features[i].line, cause);
    }
    const units = kept.map(({ name }) => [name, unitInName(name)]).filter(([, unit]) => unit !== undefined);
    builder.notes.reading.units = Object.fromEntries(units) as Record<string, string>;
  }

  get shared(): string[] {
    return this.quantities.filter(({ isShared }) => isShared).map(({ column }) => column.name);
  }

  /** The piece lies between the shares `before` and `after` of its feature's length. */
  set(edge: number, { feature, metres, link }: Piece, backward: boolean, before: number, after: number): void {
    this.metres.set(edge, inHundredths(metres));
    this.times?.column.set(edge, inHundredths((3.6 * metres) / this.times.speeds[feature]));
    for (const { column, isShared, sides } of this.quantities) {
      const [field, { values, lossy }] = sides[Number(backward)];
      const value = values[field.codeOf(feature)];
      if (link && isShared) column.set(edge, 0);
      else if (!Number.isNaN(value)) column.set(edge, isShared ? partBetween(value, before, after) : value, lossy);
    }
  }
}

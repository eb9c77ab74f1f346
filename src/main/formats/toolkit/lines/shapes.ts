/** Gives edges their lengths, bends and street names. */
import { metresBetween } from '../../../../kernels/maps/geodesy.ts';
import { PER_DEGREE } from '../../../../kernels/maps/geography.ts';
import { STREET_NAME, ROAD_CLASS } from '../../../../kernels/network/text-column.ts';
import { wordSet } from '../basics/names.ts';
import { Field, Layer } from '../layer/layer.ts';
import { NetworkBuilder } from '../network/builder.ts';
import { ShapeBuilder } from '../network/map-builder.ts';

export const [METRES, SECONDS] = ['metres', 'seconds'];
export const OSM_CREDIT = '© OpenStreetMap contributors';

const NAMES = wordSet(`name streetname street stname fullname roadname rdname name1 strname strasse strassenname nom
  nomvoie nombre nome naam nazev nazwa`);
const CLASSES = wordSet('highway fclass class roadclass');

/** Lengths and times are whole hundredths, so that sums are exact and fit 32 bits. None is 0. */
export const inHundredths = (value: number): number => Math.max(1, Math.round(100 * value)) / 100;

/** Along longitudes and latitudes in turn. */
export function metresAlong(xy: readonly number[]): number {
  let metres = 0;
  for (let at = 2; at < xy.length; at += 2) metres += metresBetween(xy[at - 2], xy[at - 1], xy[at], xy[at + 1]);
  return metres;
}

export const turnedRound = (xy: readonly number[]): number[] =>
  xy.map((_, at) => xy[xy.length - 2 - at + 2 * (at % 2)]);

/** OSMnx writes the values of streets that it merged as a Python list. */
export const listed = (text: string): string[] =>
  /^\[['"].*['"]\]$/.test(text)
    ? Array.from(text.matchAll(/'([^']*)'|"([^"]*)"/g), ([item]) => item.slice(1, -1))
    : [text];

export const streetFieldOf = (layer: Layer): Field | undefined => layer.find(NAMES);

export const classFieldOf = (layer: Layer): Field | undefined => layer.find(CLASSES);

export const classOf = (field: Field, feature: number): string =>
  listed(field.textOf(feature)).at(0)?.toLowerCase() ?? '';

export class EdgeShapes {
  /** The fields that are kept as text. */
  readonly fields: readonly Field[];
  private readonly name: Field | undefined;
  private readonly roadClass: Field | undefined;
  private readonly shapes = new ShapeBuilder();
  private readonly builder: NetworkBuilder;

  constructor(layer: Layer, builder: NetworkBuilder) {
    this.builder = builder;
    this.name = streetFieldOf(layer);
    this.roadClass = classFieldOf(layer);
    this.fields = [this.name, this.roadClass].filter((field) => field !== undefined);
    if (layer.find(['osmid', 'osmwayid'])) this.shapes.credit = OSM_CREDIT;
    builder.shapes = this.shapes;
  }

  /** `xy` runs from the edge's first vertex to its second, and includes both. */
  set(edge: number, feature: number, xy: readonly number[]): void {
    const { builder, name, roadClass } = this;
    for (let at = 2; at < xy.length - 2; at += 2) {
      this.shapes.addBend(edge, Math.round(xy[at] * PER_DEGREE), Math.round(xy[at + 1] * PER_DEGREE));
    }
    if (name) builder.textColumn(STREET_NAME).set(edge, listed(name.textOf(feature)).join(' / '));
    if (roadClass) builder.textColumn(ROAD_CLASS).set(edge, classOf(roadClass, feature));
  }
}

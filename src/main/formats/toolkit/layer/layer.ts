/** The features of a map file, whatever its format: their geometry as it was written, and their fields as text. */
import { resized } from '../../../../kernels/graph/shared-arrays.ts';
import type { ImportOptions } from '../../../../shared/import-options.ts';
import { LIMITS } from '../basics/limits.ts';
import { BadFile, counted, quote } from '../basics/messages.ts';
import { plainName } from '../basics/names.ts';
import { Notes } from '../network/notes.ts';
import { nullIfEmpty, type Source } from '../source/bytes.ts';
import type { ReadContext } from '../source/context.ts';

export interface GeometryPart {
  /** A ring is an outline of a polygon, or one of its holes. */
  readonly kind: 'point' | 'line' | 'ring';
  /** x and y of each point. */
  readonly xy: number[];
  readonly heights?: readonly number[];
}

export interface Feature {
  /** Its line in a text, or else its number from 1. */
  readonly line: number;
  readonly parts: readonly GeometryPart[];
}

/** Most fields have few different values, so each is held once. */
export class Field {
  readonly name: string;
  /** The first is the empty one. */
  readonly texts = [''];
  private readonly known = new Map([['', 0]]);
  private codes: Uint32Array = new Uint32Array(16);

  constructor(name: string) {
    this.name = name;
  }

  set(feature: number, text: string): void {
    if (feature >= this.codes.length) this.codes = resized(this.codes, 2 * feature);
    if (!this.known.has(text)) this.known.set(text, this.texts.push(text) - 1);
    this.codes[feature] = this.known.get(text) ?? 0;
  }

  codeOf(feature: number): number {
    return feature < this.codes.length ? this.codes[feature] : 0;
  }

  textOf(feature: number): string {
    return this.texts[this.codeOf(feature)];
  }
}

/** What is wrong with one feature's geometry, without a full stop. */
export class BadGeometry extends Error {}

export interface LayerJob {
  readonly source: Source;
  readonly options: ImportOptions;
  readonly context: ReadContext;
  readonly notes: Pick<Notes, 'warn' | 'badRow' | 'onEncoding'>;
  /** What to choose among several layers. */
  readonly wanted: 'lines' | 'points';
  /** The first features will do. */
  readonly preview: boolean;
}

const PREVIEW_FEATURES = 2000;

class SampleTaken extends Error {}

export class Layer {
  readonly file: string;
  /** The coordinate system, as the file states it. */
  crs: string | null = null;
  readonly features: Feature[] = [];
  private readonly named = new Map<string, Field>();
  private points = 0;
  private readonly job: LayerJob;

  constructor(job: LayerJob) {
    this.job = job;
    this.file = job.source.file;
  }

  get fields(): Field[] {
    return [...this.named.values()];
  }

  /** The field with the first of these plain names that there is. */
  find(names: Iterable<string>): Field | undefined {
    const { fields } = this;
    return Array.from(names, (name) => fields.find((field) => plainName(field.name) === name)).find(Boolean);
  }

  field(name: string): Field {
    const field = this.named.get(name) ?? new Field(name);
    if (this.named.set(name, field).size > LIMITS.columns) throw this.tooLarge(LIMITS.columns, 'field');
    return field;
  }

  /** Runs `read`, which adds the features, to its end or as far as a preview needs. */
  async fill(read: () => Promise<void> | void): Promise<this> {
    try {
      await read();
    } catch (error) {
      if (!(error instanceof SampleTaken)) throw error;
    }
    return this;
  }

  /** `geometry` may throw `BadGeometry`, which makes the feature a bad row. */
  add(line: number, geometry: () => GeometryPart[], values: Iterable<readonly [name: string, text: string]>): void {
    const { features, job } = this;
    let parts: GeometryPart[];
    try {
      parts = geometry().filter(({ xy }) => xy.length > 0);
      if (!parts.every(({ xy }) => xy.every(Number.isFinite))) throw new BadGeometry('a coordinate is no number');
    } catch (error) {
      if (!(error instanceof BadGeometry)) throw error;
      return job.notes.badRow(line, error.message);
    }
    for (const { xy } of parts) this.points += xy.length / 2;
    this.requireRoom({ features: features.length + 1, coordinates: this.points, fields: this.named.size });
    for (const [name, text] of values) this.field(name).set(features.length, text.trim());
    features.push({ line, parts });
    if (features.length % 4096 === 0) job.context.checkpoint();
    // GeoJSON may name its coordinate system last.
    const isPlaced = parts[0]?.kind === 'line' && (this.crs !== null || Math.abs(parts[0].xy[1]) <= 90);
    if (job.preview && features.length >= PREVIEW_FEATURES && isPlaced) throw new SampleTaken();
  }

  /** A reader calls it too, with what it can count cheaply, so that a layer is refused before it fills the memory. */
  requireRoom({ features = 0, coordinates = 0, fields = 0 }): void {
    if (coordinates > LIMITS.coordinates) throw this.tooLarge(LIMITS.coordinates, 'coordinate');
    if (features > LIMITS.features) throw this.tooLarge(LIMITS.features, 'feature');
    if (features * fields > LIMITS.fieldValues) throw this.tooLarge(LIMITS.fieldValues, 'value');
  }

  /** Whether the file is large enough to be worth counting before it is read. */
  get mayBeTooLarge(): boolean {
    const { source, preview } = this.job;
    return !preview && !source.whole && (source.packed || source.size > LIMITS.features);
  }

  private tooLarge(limit: number, thing: string): BadFile {
    return new BadFile(this.file, null, `the limit for a layer is ${counted(limit, thing)}. Export a part of it.`);
  }
}

/** A part from positions of two or more numbers, of which the third is a height if `hasHeights`. */
export function partFrom(
  kind: GeometryPart['kind'],
  positions: readonly (readonly number[])[],
  hasHeights: boolean,
): GeometryPart {
  const xy: number[] = [];
  for (const position of positions) xy.push(position[0], position[1]);
  return hasHeights ? { kind, xy, heights: positions.map((position) => position[2]) } : { kind, xy };
}

export const unreadGeometry = (type: string): BadGeometry =>
  new BadGeometry(`the geometry is ${quote(type)}, and only points, straight lines and polygons are read`);

/** A companion's text, such as that of NAME.prj; '' if there is none. */
export async function besideText(source: Source, extension: string): Promise<string> {
  const sibling = await beside(source, extension);
  return sibling?.head.toString().trim() ?? '';
}

/** The companion with this extension in either letter case, unless it is missing or empty. */
export async function beside(source: Source, extension: string): Promise<Source | null> {
  try {
    return (await source.sibling(extension)) ?? (await source.sibling(extension.toUpperCase()));
  } catch (error) {
    return nullIfEmpty(error);
  }
}

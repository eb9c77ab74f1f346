/** The map in a GraphML file from OSMnx: the graph has a `crs`, vertices have x and y, and curved edges have WKT. */
import { BadFile } from '../../toolkit/basics/messages.ts';
import type { ReadJob } from '../../toolkit/contract/format.ts';
import { Fields } from '../../toolkit/document/fields.ts';
import { numberOf, type Position } from '../../toolkit/document/vertex-fields.ts';
import { toDegrees } from '../../toolkit/layer/crs.ts';
import { BadGeometry, Layer, type GeometryPart } from '../../toolkit/layer/layer.ts';
import { wktParts } from '../../toolkit/layer/wkt.ts';
import type { Piece } from '../../toolkit/lines/by-coordinates.ts';
import { wholeLine } from '../../toolkit/lines/by-fields.ts';
import { drape, offerMetres, withoutMap } from '../../toolkit/lines/drape.ts';
import { layerJob } from '../../toolkit/lines/line-network.ts';
import { metresAlong, turnedRound } from '../../toolkit/lines/shapes.ts';

const KEPT = ['name', 'highway', 'osmid'];

/** Lengths that add up to within this share of the lines' own are in metres. */
const SAME_LENGTH = 0.02;

export class Streets {
  crs: string | null = null;
  private readonly places: number[] = [];
  /** With a feature for each edge. */
  private readonly layer: Layer;
  /** The sum of the file's own "length". */
  private length = 0;
  private fault: BadFile | null = null;
  private readonly job: ReadJob;

  constructor(job: ReadJob) {
    this.job = job;
    this.layer = new Layer({ ...layerJob(job), preview: false });
    offerMetres(job);
  }

  vertex(vertex: number, position: Position | undefined): void {
    [this.places[2 * vertex], this.places[2 * vertex + 1]] = position ?? [NaN, NaN];
  }

  edge({ values, line }: Fields): void {
    let parts: GeometryPart[] = [];
    try {
      parts = wktParts(values.get('geometry') ?? '');
      if (!parts.every(({ xy }) => xy.every(Number.isFinite))) throw new BadGeometry('a coordinate is no number');
    } catch (error) {
      if (!(error instanceof BadGeometry)) throw error;
      this.fault ??= new BadFile(this.layer.file, line, `${error.message}.`);
    }
    this.length += numberOf(values.get('length'));
    const kept = KEPT.filter((name) => values.has(name)).map((name) => [name, values.get(name) ?? ''] as const);
    if (!this.fault) this.layer.add(line, () => parts, kept);
  }

  async finish(): Promise<void> {
    const { job, places } = this;
    try {
      const pieces = await this.pieces();
      drape(this.layer, pieces, job);
      const metres = pieces.reduce((sum, piece) => sum + piece.metres, 0);
      if (Math.abs(this.length - metres) < SAME_LENGTH * metres) job.builder.notes.reading.units = { length: 'm' };
    } catch (error) {
      return void withoutMap(error, job);
    }
    for (let at = 0; at < places.length; at += 2) job.builder.vertices.place(at / 2, places[at], places[at + 1]);
  }

  private async pieces(): Promise<Piece[]> {
    const { job, places, layer } = this;
    if (this.fault) throw this.fault;
    if (places.some(Number.isNaN)) throw new BadFile(layer.file, null, 'some vertices have no "x" and "y".');
    const convert = await toDegrees(job.options.crs ?? this.crs, {
      file: job.source.file,
      notes: job.builder.notes,
      option: 'crs',
    });
    convert(places, 0);
    return layer.features.map((drawn, feature) => {
      const { from, to } = job.builder.edgeAt(feature);
      const [start, end] = [from, to].map((vertex) => places.slice(2 * vertex, 2 * vertex + 2));
      for (const { xy } of drawn.parts) convert(xy, drawn.line);
      const curve = drawn.parts.length > 0 ? wholeLine(drawn) : [...start, ...end];
      const gap = (place: number[]): number => metresAlong([...place, curve[0], curve[1]]);
      return { feature, from, to, xy: gap(end) < gap(start) ? turnedRound(curve) : curve, metres: metresAlong(curve) };
    });
  }
}

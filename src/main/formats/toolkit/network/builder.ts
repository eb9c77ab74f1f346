/** Collects what any reader finds, in typed arrays, and ends in a network with its report. */
import { assemble } from '../../../../kernels/network/assemble.ts';
import type { Network } from '../../../../kernels/network/network.ts';
import type { Restrictions } from '../../../../kernels/restrictions/restrictions.ts';
import { fitted, resized, sharedU32, sharedU8 } from '../../../../kernels/graph/shared-arrays.ts';
import type { ImportOptions } from '../../../../shared/import-options.ts';
import type { ImportReport } from '../../../../shared/imports.ts';
import { LIMITS } from '../basics/limits.ts';
import { BadFile, counted, quote } from '../basics/messages.ts';
import type { Source } from '../source/bytes.ts';
import { ColumnBuilder } from './column-builder.ts';
import { EdgeLines } from './edge-lines.ts';
import { missingWarnings, survey } from './findings.ts';
import { findLookAlikes, lookAlikeWarning } from './look-alikes.ts';
import { ShapeBuilder, TextColumnBuilder } from './map-builder.ts';
import { labelWarnings } from './misleading-labels.ts';
import { Notes } from './notes.ts';
import { TextAttributes } from './text-attributes.ts';
import { VertexSet } from './vertex-set.ts';
import { chooseWeight, weightChoice, type Attribute } from './weight-choice.ts';
import { option } from '../../../system/job.ts';

export interface Imported {
  readonly network: Network;
  readonly report: ImportReport;
}

/** Thrown when a builder has as many edges as it was asked for. */
export class Enough extends Error {}

/** No edge takes fewer bytes than "1 " does, and text seldom packs smaller than a tenth. */
const MIN_EDGE_BYTES = 2;
const USUAL_EXPANSION = 10;

export class NetworkBuilder {
  readonly vertices: VertexSet;
  readonly notes: Notes;
  edgeCount = 0;
  capacity = 0;
  /** What is assumed where neither the file nor the user says. */
  assumesDirected = true;
  /** Zones and banned turns, by the vertices and edges that were added. */
  restrictions: Restrictions | undefined;
  /** Set by the reader of a map, whose vertices must then stand at a longitude and a latitude. */
  shapes: ShapeBuilder | undefined;
  readonly edgeTexts = new TextAttributes();
  readonly vertexTexts = new TextAttributes();
  /** A map's street names and classes, which replace the file's attributes of the same names. */
  private readonly textColumns = new Map<string, TextColumnBuilder>();
  private from = sharedU32(0);
  private to = sharedU32(0);
  private twoWay = sharedU8(0);
  private twoWayCount = 0;
  private fileDirected: boolean | null = null;
  private weight: ColumnBuilder | null | undefined;
  private readonly columns = new Map<string, ColumnBuilder>();
  private readonly lines = new EdgeLines();
  private readonly source: Source;
  private readonly options: ImportOptions;
  private readonly wantedEdges: number;

  constructor(source: Source, options: ImportOptions, wantedEdges = Infinity) {
    this.source = source;
    this.options = options;
    this.wantedEdges = wantedEdges;
    this.vertices = new VertexSet(source.file);
    this.notes = new Notes(source.file, options.skipBadRows ?? false);
  }

  get previewing(): boolean {
    return this.wantedEdges < Infinity;
  }

  /** Checks the counts in a header, and makes room for as many of its edges as the file could hold. */
  expect(vertices: number, edges: number, line: number): void {
    const declared = `the header declares ${counted(vertices, 'vertex', 'vertices')} and ${counted(edges, 'edge')}`;
    const { file, size, packed } = this.source;
    if (vertices > LIMITS.vertices || edges > LIMITS.edges) {
      const limits = `${counted(LIMITS.vertices, 'vertex', 'vertices')} and ${counted(LIMITS.edges, 'edge')}`;
      throw new BadFile(file, line, `${declared}, but the limits are ${limits}.`);
    }
    if (vertices > Math.max(LIMITS.verticesOnTrust, LIMITS.verticesPerEdge * edges)) {
      throw new BadFile(file, line, `${declared}, which leaves nearly all of them isolated. Check the header.`);
    }
    this.reserve(Math.min(edges, (size * (packed ? USUAL_EXPANSION : 1)) / MIN_EDGE_BYTES));
  }

  reserve(edges: number): void {
    const capacity = Math.min(Math.ceil(edges), this.wantedEdges, LIMITS.edges);
    if (capacity <= this.capacity) return;
    this.capacity = capacity;
    this.from = resized(this.from, capacity);
    this.to = resized(this.to, capacity);
  }

  /** Says what the file declares. With `true`, single edges may still be marked as running both ways. */
  declareDirected(directed: boolean): void {
    this.fileDirected = directed;
  }

  /** Returns the edge's position, under which its values go into the columns. */
  addEdge(from: number, to: number, line: number): number {
    const edge = this.edgeCount;
    if (edge === this.capacity) this.grow(line);
    this.from[edge] = from;
    this.to[edge] = to;
    this.lines.add(edge, line);
    this.edgeCount++;
    return edge;
  }

  edgeAt(edge: number): { from: number; to: number; line: number; twoWay: boolean } {
    return { from: this.from[edge], to: this.to[edge], twoWay: this.twoWay[edge] === 1, line: this.lines.lineOf(edge) };
  }

  markTwoWay(edge: number): void {
    if (edge >= this.twoWay.length) this.twoWay = resized(this.twoWay, this.capacity);
    this.twoWay[edge] = 1;
    this.twoWayCount++;
  }

  column(name: string): ColumnBuilder {
    let column = this.columns.get(name);
    if (!column) {
      if (this.columns.size === LIMITS.columns) {
        throw new BadFile(this.source.file, null, `the limit is ${counted(LIMITS.columns, 'edge attribute')}.`);
      }
      this.columns.set(name, (column = new ColumnBuilder(name, this)));
    }
    return column;
  }

  textColumn(name: string): TextColumnBuilder {
    const column = this.textColumns.get(name) ?? new TextColumnBuilder(name, this.capacity);
    this.textColumns.set(name, column);
    return column;
  }

  /** A reader that knows the attributes early calls this, and can then treat a bad weight as a bad row. */
  chooseWeight(attributes: readonly Attribute[] = [...this.columns.values()], usual?: string): ColumnBuilder | null {
    if (this.weight !== undefined) return this.weight;
    this.notes.reading.weights = attributes.filter(({ holds }) => holds === 'numbers').map(({ name }) => name);
    const { name, warning } = chooseWeight(this.source.file, attributes, this.options.weight ?? usual);
    if (warning) this.notes.warn(warning);
    this.notes.reading.weight = name;
    return (this.weight = name === null ? null : this.column(name));
  }

  direction(): Pick<ImportReport, 'directed' | 'directionFrom'> {
    if (this.options.directed !== undefined) return { directed: this.options.directed, directionFrom: 'option' };
    if (this.twoWayCount > 0) return { directed: this.twoWayCount < this.edgeCount, directionFrom: 'file' };
    return {
      directed: this.fileDirected ?? this.assumesDirected,
      directionFrom: this.fileDirected === null ? 'assumed' : 'file',
    };
  }

  /** The edges so far, for a preview. */
  edges(): { from: string; to: string; weight: number | null }[] {
    const values = this.weight?.finish(this.edgeCount).values;
    return Array.from({ length: this.edgeCount }, (_, edge) => ({
      from: this.vertices.idOf(this.from[edge]),
      to: this.vertices.idOf(this.to[edge]),
      weight: values && !Number.isNaN(values[edge]) ? values[edge] : null,
    }));
  }

  finish(format: string): Imported {
    const { edgeCount, notes } = this;
    if (this.vertices.count === 0) throw new BadFile(this.source.file, null, 'the file has no vertices and no edges.');
    const weight = this.chooseWeight()?.name ?? null;
    const direction = this.direction();
    const mixed = direction.directed && direction.directionFrom === 'file' && this.twoWayCount > 0;
    this.settleLookAlikes();
    const warn = (sentence: string): void => notes.warn(sentence);
    const network = assemble({
      ...this.vertices.finish(),
      restrictions: this.restrictions,
      geography: this.shapes?.finish(edgeCount),
      texts: [
        ...Array.from(this.textColumns.values(), (column) => column.finish(edgeCount)),
        ...this.edgeTexts.finish(edgeCount, 'edges', warn).filter(({ name }) => !this.textColumns.has(name)),
      ],
      vertexTexts: this.vertexTexts.finish(this.vertices.count, 'vertices', warn),
      from: this.from.subarray(0, edgeCount),
      to: fitted(this.to, edgeCount),
      twoWay: mixed ? fitted(this.twoWay, edgeCount) : !direction.directed,
      columns: this.keptColumns().map((column) => column.finish(edgeCount)),
    });

    for (const warning of labelWarnings(this.vertices, network.labels)) notes.warn(warning);
    const column = network.columns.find(({ name }) => name === weight) ?? null;
    const skipped = { count: notes.skipped.count, lines: notes.skipped.places };
    const findings = { ...survey(network, column, (edge) => this.lines.lineOf(edge)), skipped };
    const { encoding = null, fromColumn = null, toColumn = null } = notes.reading;
    const weights = network.columns.map(({ name }) => name);
    const warnings = [...notes.allWarnings(), ...missingWarnings(findings.missing, weight)];
    const report = {
      ...notes.reading,
      format,
      encoding,
      fromColumn,
      toColumn,
      weight,
      weights,
      ...(network.texts && { textColumns: network.texts.map(({ name }) => name) }),
      ...direction,
      findings,
      warnings,
    };
    return { network, report };
  }

  private settleLookAlikes(): void {
    const { names, count } = this.vertices;
    const { mergeIds } = this.options;
    const alike = names && mergeIds !== false && findLookAlikes(names, count);
    if (!alike) return;
    this.notes.warn(lookAlikeWarning(names, alike, mergeIds ?? false));
    if (!mergeIds) return;
    if (this.restrictions) {
      const reason = 'ids cannot be merged in a graph with zones or banned turns. Correct them in the file.';
      throw new BadFile(this.source.file, null, reason);
    }
    this.vertices.merge(alike);
    this.vertexTexts.merge(alike.groupOf);
    for (const ends of [this.from, this.to]) {
      for (let edge = 0; edge < this.edgeCount; edge++) ends[edge] = alike.groupOf[ends[edge]];
    }
  }

  private keptColumns(): ColumnBuilder[] {
    const all = [...this.columns.values()];
    const kept = all.filter((column) => !column.fault && (column.filled > 0 || column === this.weight));
    for (const column of all) {
      if (!column.fault) continue;
      const { line, text } = column.fault;
      const cause = `${quote(text)} in ${quote(column.name)} cannot be read as a number`;
      if (column === this.weight) {
        const choice = weightChoice(kept.map(({ name }) => name));
        throw new BadFile(this.source.file, line, `${cause}. Correct it, or give another ${option('weight')}.`, choice);
      }
      const fate = this.edgeTexts.has(column.name) ? 'kept as text' : 'left out';
      if (column.filled > 0) this.notes.warn(`On line ${line}, ${cause}, so that attribute is ${fate}.`);
    }
    return kept;
  }

  private grow(line: number): void {
    if (this.edgeCount === this.wantedEdges) throw new Enough();
    if (this.edgeCount === LIMITS.edges) {
      throw new BadFile(this.source.file, line, `the limit is ${counted(LIMITS.edges, 'edge')}.`);
    }
    // Each step copies every column, so steps are long while spare room costs little.
    this.reserve(Math.max(1024, (this.capacity < 2 ** 20 ? 4 : 1.5) * this.capacity));
  }
}

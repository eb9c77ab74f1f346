/** Cuts roads into edges at their junctions, and where the extract lacks a node. */
import { NONE } from '../../../../kernels/graph/graph.ts';
import { STREET_NAME, ROAD_CLASS, STRUCTURE } from '../../../../kernels/network/text-column.ts';
import { withEnclosed } from '../../../../kernels/restrictions/local-edges.ts';
import type { ReadJob } from '../../toolkit/contract/format.ts';
import { inHundredths, OSM_CREDIT } from '../../toolkit/lines/shapes.ts';
import { ShapeBuilder } from '../../toolkit/network/map-builder.ts';
import { Roads, type Road } from './roads.ts';

/** The stretch of a road between two vertices. */
export interface Stretch {
  /** Nodes, in the order of the way. */
  readonly from: number;
  readonly to: number;
  /** The edge tag for going along the way and against it, or `NONE`. */
  readonly along: number;
  readonly against: number;
}

export class EdgeCutter {
  readonly barriers: number[] = [];
  readonly turningPlaces: number[] = [];
  /** The edges of roads that are only for those who start or end on them. */
  private readonly signedLocal: number[] = [];
  /** Two-way streets that are an edge each way. */
  private readonly twins: Stretch[] = [];
  /** For each node, its vertex plus one. */
  private readonly vertexOfNode: Uint32Array;
  private readonly roads: Roads;
  private readonly job: ReadJob;
  private readonly shapes: ShapeBuilder;

  constructor(roads: Roads, job: ReadJob) {
    this.roads = roads;
    this.job = job;
    this.vertexOfNode = new Uint32Array(roads.nodes.ids.length);
    // Room that is not written takes no memory, while growing would copy every column several times.
    job.builder.reserve(roads.stops.length);
    this.shapes = new ShapeBuilder(roads.stops.length);
    this.shapes.credit = OSM_CREDIT;
    job.builder.shapes = this.shapes;
  }

  cut(road: Road): Stretch[] {
    const { stops, nodes } = this.roads;
    const stretches: Stretch[] = [];
    const timetabled = this.timetabledSpeed(road);
    const add = (first: number, last: number): number => stretches.push(this.addStretch(road, first, last, timetabled));
    for (let first = road.first, last = first + 1; last < road.end; last++) {
      if (!nodes.isPlaced(stops[first])) first = last;
      else if (last + 1 === road.end || nodes.isJunction(stops[last]) || !this.bothPlaced(last)) {
        if (nodes.isPlaced(stops[last])) {
          // A loop is cut in two, since an edge from a vertex to itself has no way back.
          if (stops[first] === stops[last]) add(first, (first = (first + last) >>> 1));
          add(first, last);
        }
        first = last;
      }
    }
    return stretches;
  }

  /** Once every road is cut. Knowing how many vertices there are, it need not copy their coordinates as they grow. */
  placeVertices(): void {
    const [{ nodes }, { vertices }] = [this.roads, this.job.builder];
    this.vertexOfNode.forEach(
      (next, node) => next && vertices.place(next - 1, nodes.longitude(node), nodes.latitude(node)),
    );
  }

  /** The banned runs that keep a car from turning round by way of a street's other edge. */
  uTurnsBetweenTwins(): number[][] {
    const { builder } = this.job;
    const exits = new Uint32Array(builder.vertices.count);
    for (let edge = 0; edge < builder.edgeCount; edge++) {
      const { from, to, twoWay } = builder.edgeAt(edge);
      exits[from]++;
      if (twoWay) exits[to]++;
    }
    const isBanned = (node: number): boolean =>
      exits[this.vertexOf(node)] > 1 && !this.roads.nodes.isTurningPlace(node);
    return this.twins.flatMap(({ from, to, along, against }) => [
      ...(isBanned(to) ? [[along, against]] : []),
      ...(isBanned(from) ? [[against, along]] : []),
    ]);
  }

  localEdges(): number[] {
    const { builder } = this.job;
    return this.signedLocal.length === 0
      ? []
      : withEnclosed(
          this.signedLocal,
          builder.vertices.count,
          builder.edgeCount,
          (edge) => builder.edgeAt(edge),
          this.barriers,
        );
  }

  private bothPlaced(stop: number): boolean {
    const { stops, nodes } = this.roads;
    return nodes.isPlaced(stops[stop]) && nodes.isPlaced(stops[stop + 1]);
  }

  private metres(first: number, last: number): number {
    const { stops, nodes } = this.roads;
    let metres = 0;
    for (let stop = first; stop < last; stop++) metres += nodes.metres(stops[stop], stops[stop + 1]);
    return metres;
  }

  /** The speed at which a ferry keeps to its duration; 0 without one, or if a part of its route is missing. */
  private timetabledSpeed({ passage: { duration }, first, end }: Road): number {
    const { stops, nodes } = this.roads;
    if (!(duration > 0) || !stops.subarray(first, end).every((node) => nodes.isPlaced(node))) return 0;
    return (3.6 * this.metres(first, end - 1)) / duration;
  }

  private addStretch(road: Road, first: number, last: number, timetabled: number): Stretch {
    const { builder, options } = this.job;
    const [from, to] = [this.roads.stops[first], this.roads.stops[last]];
    const metres = this.metres(first, last);
    const add = (start: number, end: number, speed: number): number =>
      speed > 0 ? 2 * this.addEdge(road, start, end, metres, (timetabled || speed) * (options.speedFactor ?? 1)) : NONE;
    // With --directed no edge has a way back, so a two-way street needs two.
    if (options.directed === false || (road.passage.forward === road.passage.backward && !options.directed)) {
      const along = add(first, last, road.passage.forward || road.passage.backward);
      builder.markTwoWay(along / 2);
      return { from, to, along, against: along + 1 };
    }
    const stretch = {
      from,
      to,
      along: add(first, last, road.passage.forward),
      against: add(last, first, road.passage.backward),
    };
    if (road.passage.forward > 0 && road.passage.backward > 0) this.twins.push(stretch);
    return stretch;
  }

  private addEdge(road: Road, start: number, end: number, metres: number, speed: number): number {
    const { builder } = this.job;
    const { stops, nodes } = this.roads;
    const edge = builder.addEdge(this.vertexOf(stops[start]), this.vertexOf(stops[end]), road.line);
    builder.column('metres').set(edge, inHundredths(metres));
    builder.column('seconds').set(edge, inHundredths((3.6 * metres) / speed));
    builder.textColumn(STREET_NAME).set(edge, road.name);
    builder.textColumn(ROAD_CLASS).set(edge, road.passage.roadClass);
    if (road.passage.isLocal) this.signedLocal.push(edge);
    if (road.passage.structure) builder.textColumn(STRUCTURE).set(edge, road.passage.structure);
    const step = Math.sign(end - start);
    for (let stop = start + step; stop !== end; stop += step)
      this.shapes.addBend(edge, nodes.places[2 * stops[stop]], nodes.places[2 * stops[stop] + 1]);
    return edge;
  }

  private vertexOf(node: number): number {
    if (this.vertexOfNode[node] === 0) {
      const [{ nodes }, { vertices }] = [this.roads, this.job.builder];
      const vertex = vertices.addNew(String(nodes.ids[node]));

      if (nodes.isBarrier(node)) this.barriers.push(vertex);
      if (nodes.isTurningPlace(node)) this.turningPlaces.push(vertex);
      this.vertexOfNode[node] = vertex + 1;
    }
    return this.vertexOfNode[node] - 1;
  }
}

/** Builds a scenario's new edges and streets into its graph. */
import { hash } from 'node:crypto';
import { edgeTag, tailOf } from '../../../kernels/graph/graph.ts';
import { toCentimetres } from '../../../kernels/maps/geodesy.ts';
import { lineOf, vertexAt, type Position, type SnappedLocation } from '../../../kernels/maps/geography.ts';
import { lengthsAlong } from '../../../kernels/maps/polyline.ts';
import { withAdditions, type Cut, type Growth, type NewEdge } from '../../../kernels/network/add-edges.ts';
import { positionOf, type Network } from '../../../kernels/network/network.ts';
import type { NewStreet, Scenario } from '../../../shared/scenarios.ts';
import { converted } from '../../../shared/units.ts';
import { distanceUnit } from '../../../shared/words.ts';
import type { Imported } from '../../store/graphs.ts';
import { recentFor } from '../../system/recent.ts';
import { requireVertex } from '../graphs/vertex.ts';
import type { PointSnapper } from './places.ts';

/** In metres. Where new streets meet each other, they join an old one only if they meet this near it. */
const TOUCHING = 5;
const SAMPLED_EDGES = 2000;

const metresAlong = (line: readonly Position[]): number => lengthsAlong(line)[line.length - 1];

/** For each column, the value that a metre has on the map's middling edge. */
function usualRates(network: Network): number[] {
  const { coordinates, geography, targets, edges, columns } = network;
  const step = Math.ceil(targets.length / SAMPLED_EDGES);
  const arcs = Array.from({ length: coordinates ? Math.floor(targets.length / step) : 0 }, (_, i) => i * step);
  const metres = arcs.map((arc) =>
    coordinates
      ? metresAlong(lineOf({ coordinates, geography }, edgeTag(edges, arc), tailOf(network, arc), targets[arc]))
      : NaN,
  );
  return columns.map(({ values }) => {
    const rates = arcs.map((arc, i) => values[arc] / metres[i]).filter(Number.isFinite);
    return Number((rates.sort((a, b) => a - b).at(rates.length >> 1) ?? NaN).toPrecision(3));
  });
}

class GrowingNetwork implements Growth {
  readonly vertices: Position[] = [];
  readonly cuts = new Map<number, Cut[]>();
  readonly edges: NewEdge[] = [];
  private readonly imported: Imported;
  private readonly rates: readonly number[];
  private readonly vertexAtPosition = new Map<string, number>();

  constructor(imported: Imported) {
    this.imported = imported;
    this.rates = imported.network.geography ? usualRates(imported.network) : [];
  }

  /** A length is the line's own. A time follows from the speed, and anything else is as usual on the map. */
  add(
    from: number,
    to: number,
    bends: readonly Position[],
    { name = '', speed, oneWay }: Omit<NewStreet, 'line'>,
  ): void {
    const { network, report } = this.imported;
    const metres = network.geography ? metresAlong([this.positionOf(from), ...bends, this.positionOf(to)]) : NaN;
    const values = network.columns.map((column, i) => {
      const unit = distanceUnit({ weight: column.name }, report);
      const known = [converted(metres, 'm', unit), converted((3.6 * metres) / (speed ?? NaN), 's', unit)];
      const value = known.find((own) => !Number.isNaN(own)) ?? metres * this.rates[i];
      return value >= 1 ? toCentimetres(value) : Number(value.toPrecision(3));
    });
    this.edges.push({ from, to, twoWay: !oneWay, bends, name, values });
  }

  newVertexAt(position: Position): number {
    const vertex =
      this.vertexAtPosition.get(position.join()) ?? this.imported.network.vertices + this.vertices.push(position) - 1;
    this.vertexAtPosition.set(position.join(), vertex);
    return vertex;
  }

  /** Cuts the street there, unless the location is at one of its ends. */
  junctionAt(location: SnappedLocation): number {
    if (vertexAt(location) >= 0) return vertexAt(location);
    const vertex = this.newVertexAt(location.at);
    for (const { edge, along } of [location, ...(location.twins ?? [])]) {
      const others = this.cuts.get(edge)?.filter((cut) => cut.vertex !== vertex) ?? [];
      this.cuts.set(edge, [...others, { along, vertex }]);
    }
    return vertex;
  }

  private positionOf(vertex: number): Position {
    const { network } = this.imported;
    return vertex < network.vertices ? positionOf(network, vertex) : this.vertices[vertex - network.vertices];
  }
}

function addStreets(growing: GrowingNetwork, streets: readonly NewStreet[], snapper: PointSnapper): void {
  const lines = streets.map(({ line }) =>
    Array.from({ length: line.length / 2 }, (_, i): Position => [line[2 * i], line[2 * i + 1]]),
  );
  const meeting = Map.groupBy(
    lines.flatMap((line) => [line[0], line[line.length - 1]]),
    String,
  );
  for (const [i, line] of lines.entries()) {
    const [from, to] = [line[0], line[line.length - 1]].map((end) => {
      const point = { id: `the end of ${streets[i].name ?? `new street ${i + 1}`}`, lon: end[0], lat: end[1] };
      const isJunction = (meeting.get(String(end))?.length ?? 0) > 1;
      const location = isJunction ? snapper.snap(point) : snapper.requireSnapped(point);
      return location && !(isJunction && location.snapDistance > TOUCHING)
        ? growing.junctionAt(location)
        : growing.newVertexAt(end);
    });
    growing.add(from, to, line, streets[i]);
  }
}

const grown = recentFor<Network, Network>(2);

export const addsEdges = (scenario: Scenario | undefined): scenario is Scenario =>
  Boolean(scenario?.addedEdges?.length) || Boolean(scenario?.addedStreets?.length);

/** The added edges come first among the new ones, in order. `snapperOf` snaps to the graph as it is without the scenario. */
export function importWithAdditions(
  base: Imported,
  scenario: Scenario,
  snapKey: unknown,
  snapperOf: () => PointSnapper,
): Imported {
  const { addedEdges = [], addedStreets = [] } = scenario;
  const key = hash('sha256', JSON.stringify([addedEdges.map(({ from, to }) => [from, to]), addedStreets, snapKey]));
  const network = grown(base.network).get(key, () => {
    const growing = new GrowingNetwork(base);
    const oneWay = base.network.directed && !base.network.geography;
    for (const { from, to } of addedEdges)
      growing.add(requireVertex(base, from), requireVertex(base, to), [], { oneWay });
    if (addedStreets.length > 0) addStreets(growing, addedStreets, snapperOf());
    return withAdditions(base.network, growing);
  });
  return { ...base, network };
}

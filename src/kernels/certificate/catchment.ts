/** Checks one list of reached vertices after another, by the certificate in listing.ts. */
import type { Graph } from '../graph/graph.ts';
import { checkListing, distanceIn, type Fault } from './listing.ts';

/** A search's claim: the first `count` entries of both arrays. */
export interface Listing {
  readonly count: number;
  readonly vertices: Uint32Array;
  readonly distances: Float64Array;
}

const CAUSES: Readonly<Record<Exclude<Fault['kind'], 'source'>, (vertex: string) => string>> = {
  repeated: (vertex) => `${vertex} is listed twice, or is not in the graph`,
  far: (vertex) => `${vertex} lies past the cutoff`,
  ungrounded: (vertex) => `no path to ${vertex} has the length that is claimed`,
  missed: (vertex) => `${vertex} is missed`,
  shortcut: (vertex) => `${vertex} has a shorter path`,
};

const NO_TARGETS = new Uint32Array();

export class CatchmentChecker {
  private readonly graph: Graph;
  private readonly positions: Uint32Array;
  private readonly vouched: Uint8Array;

  constructor(graph: Graph) {
    this.graph = graph;
    this.positions = new Uint32Array(graph.vertices);
    this.vouched = new Uint8Array(graph.vertices);
  }

  /** What is wrong, or null. */
  check(
    source: number,
    { count, vertices, distances }: Listing,
    cutoff: number,
    targets: Uint32Array | null,
  ): string | null {
    const { graph, positions, vouched } = this;
    const fault = checkListing(
      graph,
      source,
      count,
      vertices,
      distances,
      cutoff,
      targets !== null,
      targets ?? NO_TARGETS,
      positions,
      vouched,
    );
    return (
      fault &&
      (fault.kind === 'source' ? 'the source is not at 0' : CAUSES[fault.kind](`vertex number ${fault.vertex + 1}`))
    );
  }

  /** In the listing that was checked last. */
  distanceTo(vertex: number, { count, vertices, distances }: Listing): number {
    return distanceIn(count, vertices, distances, this.positions, vertex);
  }
}

/** Builds the bounded pictures that Cytoscape shows. */
import { fromUnits, POWERS_OF_TEN } from '../../../kernels/graph/decimal.ts';
import { reversed } from '../../../kernels/graph/derive.ts';
import { edgeIndex, type Graph } from '../../../kernels/graph/graph.ts';
import { placeKey, pointAt, type Network } from '../../../kernels/network/network.ts';
import { pathLine } from '../../../kernels/places/path-line.ts';
import type { Path } from '../../../kernels/paths/recover.ts';
import { projected, type MapFrame } from '../../../shared/projection.ts';
import type { Scene, SceneEdge, SceneNode } from '../../../shared/views.ts';
import { plural } from '../../../shared/words.ts';
import { placeRef } from '../graphs/streets.ts';
import { frameOf } from '../graphs/frame.ts';
import { positionsOf } from './positions.ts';
import type { Setup } from '../setup/setup.ts';

const MOST_LINE_POINTS = 20_000;
const MOST_EDGES = 1200;
/** How many arcs of a hub are looked through for ones that join vertices in the scene. */
const MOST_SCANNED = 50_000;

export class SceneBuilder {
  readonly omitted: string[] = [];
  /** Those of `omitted` that are about neighbours. */
  private readonly omittedNeighbours: string[] = [];
  readonly positions: Float64Array | null;
  /** Null unless the network is a real map. */
  readonly frame: MapFrame | null;
  private readonly network: Network;

  private readonly graph: Graph;
  /** Of the distances and of the weights that it is given. */
  private readonly scale: number;
  private readonly distances: Float64Array | null;
  private readonly nodes = new Map<number, SceneNode>();
  private readonly edges = new Map<string, SceneEdge>();
  private readonly lines: number[][] = [];

  constructor(
    { network, forward: graph, scale }: Pick<Setup, 'network' | 'forward' | 'scale'>,
    distances: Float64Array | null,
  ) {
    this.scale = scale;
    this.network = network;
    this.graph = graph;
    this.distances = distances;
    this.positions = positionsOf(network);
    this.frame = frameOf(network);
  }

  get size(): number {
    return this.nodes.size;
  }

  has(v: number): boolean {
    return this.nodes.has(v);
  }

  /** A vertex keeps the role that it was first given. */
  addNode(v: number, role: SceneNode['role'], { hop, parent }: { hop?: number; parent?: number } = {}): void {
    if (this.nodes.has(v)) return;
    const { network, positions } = this;
    const distance = this.distances?.[v] ?? Infinity;
    this.nodes.set(v, {
      ...placeRef(network, v),
      at: positions && [positions[2 * v], positions[2 * v + 1]],
      distance: distance === Infinity ? null : fromUnits(distance, this.scale),
      role,
      hop: hop ?? null,
      parent: parent === undefined ? null : placeKey(network, parent),
    });
  }

  /** `edge` is the position of the edge in the file; `units` its weight in the unit of the distances. */
  addEdge(
    u: number,
    v: number,
    edge: number,
    units: number,
    role: SceneEdge['role'],
    { hops = 1, route = 0, lined = false } = {},
  ): void {
    const key = role === 'gap' ? `gap ${u} ${v} ${hops} ${units}` : role === 'cycle' ? `${edge} ${u}` : String(edge);
    if (this.edges.has(key) || (role === 'other' && this.edges.has(`${edge} ${u}`))) return;
    const [from, to] = [u, v].map((end) => placeKey(this.network, end));
    const course = this.frame && {
      course: lined
        ? []
        : projected(this.frame, pathLine({ network: this.network }, { vertices: [u, v], edges: [edge] })),
    };
    const weight = fromUnits(units, this.scale);
    this.edges.set(key, { key, from, to, weight, role, hops, route, ...course });
  }

  /** Adds the edge of an arc of `graph`, from `u` to `v`. */
  addArc(u: number, v: number, { edges, weights, facts }: Graph, arc: number, role: SceneEdge['role']): void {
    this.addEdge(u, v, edgeIndex(edges, arc), weights[arc] * POWERS_OF_TEN[this.scale - facts.scale], role);
  }

  /** Shows the hops that `shown` accepts and both ends, and folds the stretches between them. */
  addPath(path: Path, role: 'path' | 'cycle', shown: (hop: number) => boolean, route = 0): void {
    const { vertices, edges, weights } = path;
    const last = edges.length;
    const roleAt = (hop: number): SceneNode['role'] =>
      role === 'cycle' ? 'path' : hop === 0 ? 'source' : hop === last ? 'target' : 'path';
    this.addNode(vertices[0], roleAt(0), { hop: 0 });
    for (let hop = 1, from = 0, units = 0; hop <= last; hop++) {
      units += weights[hop - 1];
      if (hop < last && !shown(hop)) continue;
      this.addNode(vertices[hop], roleAt(hop), route === 0 ? { hop } : { parent: vertices[from] });
      this.addEdge(vertices[from], vertices[hop], edges[hop - 1], units, hop - from > 1 ? 'gap' : role, {
        hops: hop - from,
        route,
        lined: true,
      });
      from = hop;
      units = 0;
    }
    const { positions } = this;
    if (!positions) return;
    // A line's place in the list gives its colour.
    while (this.lines.length < route) this.lines.push([]);
    this.lines.push(this.courseOf(path, positions));
  }

  private courseOf(path: Path, positions: Float64Array): number[] {
    const thinned = <T>(points: readonly T[]): T[] => {
      const step = Math.ceil(points.length / MOST_LINE_POINTS);
      return points.filter((_, i) => i % step === 0 || i === points.length - 1);
    };
    return this.frame
      ? projected(this.frame, thinned(pathLine({ network: this.network }, path)))
      : thinned(path.vertices).flatMap((v) => [positions[2 * v], positions[2 * v + 1]]);
  }

  /** Adds up to `each` new neighbours of each centre, and `most` in all. Returns those added. */
  addNeighbours(
    centres: readonly number[],
    each: number,
    most: number,
    known: ReadonlySet<number> = new Set(),
  ): number[] {
    const added: number[] = [];
    const sides = this.network.directed ? [this.graph, reversed(this.graph)] : [this.graph];
    let passedOver = 0;
    for (const centre of centres) {
      const limit = Math.min(most, added.length + each);
      for (const { offsets, targets } of pointAt(this.network, centre) ? [] : sides) {
        for (let arc = offsets[centre]; arc < offsets[centre + 1]; arc++) {
          const v = targets[arc];
          if (this.has(v) || known.has(v)) continue;
          if (added.length < limit) {
            this.addNode(v, 'other', { parent: centre });
            added.push(v);
          } else passedOver++;
        }
      }
    }
    if (passedOver > 0)
      this.omitNeighbours(
        `${plural(passedOver, 'further edge')} not shown; click a vertex for more of its neighbours.`,
      );
    return added;
  }

  /** Adds the edges among the scene's vertices, and between them and `known` ones. */
  addInducedEdges(known: ReadonlySet<number> = new Set()): void {
    const { offsets, targets } = this.graph;
    let passedOver = 0;
    for (const u of [...this.nodes.keys(), ...known].filter((place) => !pointAt(this.network, place))) {
      for (let arc = offsets[u]; arc < Math.min(offsets[u + 1], offsets[u] + MOST_SCANNED); arc++) {
        const v = targets[arc];
        if (!this.has(v) && !(this.has(u) && known.has(v))) continue;
        if (this.edges.size < MOST_EDGES) this.addArc(u, v, this.graph, arc, 'other');
        else passedOver++;
      }
    }
    if (passedOver > 0) this.omitNeighbours(`${plural(passedOver, 'arc')} among these vertices not shown.`);
  }

  private omitNeighbours(note: string): void {
    this.omitted.push(note);
    this.omittedNeighbours.push(note);
  }

  finish(): Scene {
    const { lines, omitted, omittedNeighbours } = this;
    return {
      nodes: [...this.nodes.values()],
      edges: [...this.edges.values()],
      lines,
      omitted,
      omittedNeighbours,
      directed: this.network.directed,
    };
  }
}

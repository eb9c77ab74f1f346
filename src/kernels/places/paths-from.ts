/** The shortest paths from one place to every other, put together from the searches that start beside it. */
import type { DistanceRow } from '../contract/rows.ts';
import { entriesBelow, sparseOf, type Sparse } from '../contract/sparse.ts';
import { summarise, type Summary } from '../contract/summary.ts';
import { withoutCopies } from '../graph/copies.ts';
import type { Graph } from '../graph/graph.ts';
import type { Place, Places } from '../graph/numbering.ts';
import { upTo } from '../graph/up-to.ts';
import { recoverPath, type Path } from '../paths/recover.ts';
import { endsShortestPath } from '../paths/without-copies.ts';
import { connect, isPoint, leavingOf, pathOf, type Connection, type QueryGraph } from './query-graph.ts';
import { TargetLinks } from './target-links.ts';

/** One source's answer. It lasts only until the next row of its sweep. Distances are in the unit of places. */
export interface PlaceRow {
  readonly source: Place;
  readonly summary: Summary;
  /** With a set of targets, the distances to those. Otherwise to `columns`, or to every vertex. */
  read(columns?: Places): Float64Array;
  /** With a set of targets, the searches of the whole graph that it was read from, if there were any. */
  readonly whole?: PathsFrom;
  /** With a set of targets, `column` is the target's position in the row. */
  pathTo(target: Place, column?: number): Path | null;
}

/** A certified search of the whole graph, as far as the cutoff. */
export type Search = Pick<DistanceRow, 'read' | 'sparse'> & { readonly summary?: Summary };

const linksOf = new WeakMap<Places, { readonly query: QueryGraph; readonly links: TargetLinks }>();

export class PathsFrom implements PlaceRow {
  readonly query: QueryGraph;
  readonly source: Place;
  /** One for each of the source's leaving edges. */
  readonly searches: readonly Search[];
  readonly cutoff: number;
  private everyPlace?: Float64Array;

  constructor(query: QueryGraph, source: Place, cutoff: number, searches: readonly Search[]) {
    this.query = query;
    this.source = source;
    this.cutoff = cutoff;
    this.searches = searches;
  }

  /** Over the vertices; points are not counted. */
  get summary(): Summary {
    const own = isPoint(this.query, this.source) ? undefined : this.searches[0].summary;
    return own ?? summarise(this.isSparse ? this.reached().distances : this.read(), this.query.facts);
  }

  private get isSparse(): boolean {
    return this.searches.every(({ sparse }) => sparse);
  }

  read(columns?: Places): Float64Array {
    const { query, source, searches, cutoff } = this;
    if (!columns) return withoutCopies(query.graph, query.points ? this.merged() : searches[0].read());
    if (!query.points) return searches[0].read(columns as Uint32Array);
    let known = linksOf.get(columns);
    if (known?.query !== query) linksOf.set(columns, (known = { query, links: new TargetLinks(query, columns) }));
    const { links } = known;
    return links.distances(
      source,
      searches.map(({ read }) => read(links.vertices)),
      cutoff,
    );
  }

  /** The distance to each vertex, and then to each point. */
  toEveryPlace(): Float64Array {
    const { vertices, points } = this.query;
    if (this.everyPlace || !points) return (this.everyPlace ??= this.read());
    const distances = (this.everyPlace = new Float64Array(vertices + points.locations.length));
    distances.set(this.read());
    distances.set(this.read(upTo(distances.length).subarray(vertices)), vertices);
    return distances;
  }

  /** The vertices that are reached. After a search that lists them, it costs only as much as they are many. */
  reached(): Sparse {
    return entriesBelow(this.reachedWithCopies(), this.query.vertices);
  }

  reachedWithCopies(): Sparse {
    const { query, searches } = this;
    if (!query.points) return searches[0].sparse ?? sparseOf(searches[0].read());
    if (!this.isSparse) return sparseOf(this.merged());
    const all = new Uint32Array(searches.reduce((sum, { sparse }) => sum + (sparse?.indexes.length ?? 0), 0));
    searches.reduce((at, { sparse }) => (all.set(sparse?.indexes ?? [], at), at + (sparse?.indexes.length ?? 0)), 0);
    const vertices = all.sort().filter((v, i) => v !== all[i - 1]);
    const { indexes, distances } = sparseOf(this.merged(vertices));
    return { indexes: indexes.map((at) => vertices[at]), distances };
  }

  connectionTo(target: Place): Connection | null {
    const { query, source, searches, cutoff } = this;
    const found = connect(query, source, target, (search, v) => searches[search].read()[v]);
    return found && found.distance <= cutoff ? found : null;
  }

  distanceTo(target: Place): number {
    return this.connectionTo(target)?.distance ?? Infinity;
  }

  pathTo(target: Place): Path | null {
    const { query, source, searches } = this;
    return pathOf(query, source, target, this.connectionTo(target), (search, from, to) =>
      recoverPath(query.graph, searches[search].read(), from, to),
    );
  }

  /** Tells whether an arc of `plain`, the graph without its restrictions, ends a shortest path to its head. */
  treeTest(plain: Graph): (arc: number, tail: number) => boolean {
    const tests = this.searches.map(({ read }) => endsShortestPath(this.query.graph, plain, read()));
    return (arc, tail) => {
      const connection = this.connectionTo(plain.targets[arc]);
      return connection !== null && 'search' in connection && tests[connection.search](arc, tail);
    };
  }

  /** The least distance over the searches, to these vertices of the graph or to all. */
  private merged(vertices?: Uint32Array): Float64Array {
    const { query, searches, cutoff } = this;
    const { factor } = query;
    const least = new Float64Array(vertices?.length ?? query.graph.vertices).fill(Infinity);
    leavingOf(query, this.source).forEach(({ weight }, search) => {
      const found = searches[search].read(vertices);
      for (let i = 0; i < least.length; i++) {
        const distance = weight + factor * found[i];
        if (distance < least[i] && distance <= cutoff) least[i] = distance;
      }
    });
    return least;
  }
}

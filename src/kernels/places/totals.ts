/** Totals of other columns along shortest paths, such as the length of the fastest route. Ties go as in `PathTree`. */

import type { Place } from '../graph/numbering.ts';
import { PathTree } from '../paths/path-tree.ts';
import { type Path, pathOfArcs } from '../paths/recover.ts';
import type { PathsFrom } from './paths-from.ts';
import { type QueryGraph, waysOf, locationOf, pathOf, type Connection, leavingOf, connect } from './query-graph.ts';

export interface Totalled {
  /** For each edge tag. */
  readonly byTag: Float64Array;
  /** What the way between a point and its street adds. */
  gapOf(place: Place): number;
}

/** Without the last digits, which hold only the rounding of sums. */
export const tidyTotal = (total: number): number => Number(total.toPrecision(12));

/** The share of an edge that lies before a place, as it is travelled with this tag; NaN if the place is at a vertex. */
const positionOn = (query: QueryGraph, place: Place, tag: number): number =>
  waysOf(query, place).find((way) => way.tag === tag)?.position ?? NaN;

/** A place at a vertex travels no part of an edge. An edge with no value makes the total NaN. */
const partOf = (column: Totalled, tag: number, share: number): number => (share > 0 ? column.byTag[tag] * share : 0);

/** What a source's virtual edge with this tag adds, and what a target's does. */
export const totalLeaving = (query: QueryGraph, column: Totalled, source: Place, tag: number): number =>
  column.gapOf(source) + partOf(column, tag, 1 - positionOn(query, source, tag));

export const totalArriving = (query: QueryGraph, column: Totalled, target: Place, tag: number): number =>
  column.gapOf(target) + partOf(column, tag, positionOn(query, target, tag));

export function totalAlongEdge(
  query: QueryGraph,
  column: Totalled,
  [source, target]: readonly Place[],
  tag: number,
): number {
  if (locationOf(query, source) === locationOf(query, target)) return 0;
  const share = positionOn(query, target, tag) - positionOn(query, source, tag);
  return column.gapOf(source) + column.gapOf(target) + column.byTag[tag] * share;
}

export class PathTotals {
  private readonly query: QueryGraph;
  private readonly columns: readonly Totalled[];
  /** One for each of a source's searches, with each column's total to each vertex. */
  private readonly trees: { readonly tree: PathTree; readonly totals: Float64Array[] }[] = [];
  private grown: { readonly paths: PathsFrom; readonly labels: Float64Array[] } | null = null;

  constructor(query: QueryGraph, columns: readonly Totalled[]) {
    this.query = query;
    this.columns = columns;
  }

  /** For each column; NaN where there is no path. */
  to(paths: PathsFrom, target: Place): number[] {
    const { query, columns } = this;
    const way = this.connect(paths, target);
    return columns.map((column, i) => {
      if (!way || (paths.source === target && way.distance >= 0)) return way ? 0 : NaN;
      if ('tag' in way) return tidyTotal(totalAlongEdge(query, column, [paths.source, target], way.tag));
      const between = this.trees[way.search].totals[i][way.arriving.vertex];
      return tidyTotal(
        totalLeaving(query, column, paths.source, way.leaving.tag) +
          between +
          totalArriving(query, column, target, way.arriving.tag),
      );
    });
  }

  /** The path that the totals are of. */
  pathTo(paths: PathsFrom, target: Place): Path | null {
    const { query, trees } = this;
    return pathOf(query, paths.source, target, this.connect(paths, target), (search, from, to) =>
      pathOfArcs(query.graph, from, trees[search].tree.arcsTo(to)),
    );
  }

  private connect(paths: PathsFrom, target: Place): Connection | null {
    const { query, columns, trees } = this;
    if (this.grown?.paths !== paths) {
      const labels = paths.searches.map(({ read }) => read());
      leavingOf(query, paths.source).forEach(({ vertex }, i) => {
        const { tree, totals } = (trees[i] ??= {
          tree: new PathTree(query.graph),
          totals: columns.map(() => new Float64Array(query.graph.vertices)),
        });
        tree.grow([vertex], labels[i]);
        for (const [column, own] of totals.entries()) {
          own[vertex] = 0;
          tree.total(columns[column].byTag, own);
        }
      });
      this.grown = { paths, labels };
    }
    const { labels } = this.grown;
    const way = connect(
      query,
      paths.source,
      target,
      (i, v) => labels[i][v],
      (i, v) => trees[i].tree.hops[v],
    );
    return way && way.distance <= paths.cutoff ? way : null;
  }
}

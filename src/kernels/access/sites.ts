/** The opportunities by where they are, and a table of the distances to those that some searches reached. */
import type { Place } from '../graph/numbering.ts';
import { locationOf, type QueryGraph } from '../places/query-graph.ts';
import { TargetLinks } from '../places/target-links.ts';

/** A site is a vertex or an address that has opportunities. */
export class Sites {
  /** For each site, its places in rising order, and the sum of their amounts. */
  readonly members: Place[][] = [];
  readonly amounts: Float64Array;
  readonly links: TargetLinks;
  /** The virtual edges from vertex `v` to sites are `offsets[v]` up to `offsets[v + 1]`. */
  readonly offsets: Uint32Array;
  readonly heads: Uint32Array;
  readonly weights: Float64Array;

  /** `amounts` has one for each place. */
  constructor(query: QueryGraph, amounts: Float64Array) {
    const siteAt = new Int32Array(amounts.length).fill(-1);
    for (let place = 0; place < amounts.length; place++) {
      if (!(amounts[place] > 0)) continue;
      const location = locationOf(query, place);
      if (siteAt[location] < 0) siteAt[location] = this.members.push([]) - 1;
      this.members[siteAt[location]].push(place);
    }
    this.amounts = this.sumsOf(amounts);
    const links = (this.links = new TargetLinks(
      query,
      Uint32Array.from(this.members, ([first]) => first),
    ));
    const offsets = (this.offsets = new Uint32Array(query.graph.vertices + 1));
    for (const slot of links.slots) offsets[links.vertices[slot] + 1]++;
    for (let v = 0; v < query.graph.vertices; v++) offsets[v + 1] += offsets[v];
    [this.heads, this.weights] = [new Uint32Array(links.slots.length), new Float64Array(links.slots.length)];
    const next = offsets.slice();
    for (let site = 0; site < this.members.length; site++) {
      for (let edge = links.offsets[site]; edge < links.offsets[site + 1]; edge++) {
        const at = next[links.vertices[links.slots[edge]]]++;
        this.heads[at] = site;
        this.weights[at] = links.weights[edge];
      }
    }
  }

  /** For each site, the sum of these amounts at its places. */
  sumsOf(amounts: Float64Array): Float64Array {
    return Float64Array.from(this.members, (places) => places.reduce((sum, place) => sum + amounts[place], 0));
  }
}

/** A row for each site that was met since `clear`, and a column for each search. */
export class SiteTable {
  /** The site of each row. */
  readonly sites: number[] = [];
  cells = new Float64Array(1024);
  width = 1;
  private readonly rows: Int32Array;

  constructor(sites: number) {
    this.rows = new Int32Array(sites).fill(-1);
  }

  clear(width: number): void {
    for (const site of this.sites) this.rows[site] = -1;
    this.sites.length = 0;
    this.width = width;
  }

  /** It may replace `cells`. */
  rowOf(site: number): number {
    if (this.rows[site] >= 0) return this.rows[site];
    const row = (this.rows[site] = this.sites.push(site) - 1);
    const end = (row + 1) * this.width;
    if (end > this.cells.length) {
      const larger = new Float64Array(2 * end);
      larger.set(this.cells);
      this.cells = larger;
    }
    this.cells.fill(Infinity, end - this.width, end);
    return row;
  }
}

/**
 * Works out how much a DOT text asks of Graphviz before Graphviz sees it. A few words can ask for a great deal: an edge
 * between two groups stands for an edge between every two of their vertices, and a default is copied to all that follow.
 */
import { MIB } from '../../toolkit/basics/limits.ts';
import { BadFile, counted } from '../../toolkit/basics/messages.ts';

const MOST_EDGES = 2 ** 21;
const MOST_EDGES_OF_GROUPS = 250_000;
/** Attributes may take this many bytes, or `EXPANSION` times the text's length if that is more. */
const COPIED_BYTES = 64 * MIB;
const EXPANSION = 32;
/** Graphviz gives each item a slot for every attribute's name, and an entry in every subgraph round it. */
const SLOT_BYTES = 8;
const KEYWORD = /^(node|edge|graph|subgraph)$/i;

/** The graph or a subgraph, and the statement that is being read in it. */
interface Scope {
  readonly members: Set<string>;
  /** How many vertices stand before the last edge operator, and after it. */
  tails: number;
  heads: number;
  edges: number;
}

export class DotSize {
  private readonly file: string;
  private readonly mostBytes: number;
  private readonly scopes: Scope[] = [];
  /** A subgraph that is opened again by name has its earlier members too. */
  private readonly subgraphs = new Map<string, Set<string>>();
  /** For each attribute, the length of its longest default. */
  private readonly attributes = new Map<string, number>();
  private defaultBytes = 0;
  private copiedBytes = 0;
  private edges = 0;
  private edgesOfGroups = 0;
  private subgraphCount = 0;
  private list: 'defaults' | 'own' | null = null;
  private last = '';
  private beforeLast = '';

  constructor(file: string, characters: number) {
    this.file = file;
    this.mostBytes = Math.max(COPIED_BYTES, EXPANSION * characters);
  }

  /** Takes each token that is neither white space nor a comment. Refuses the text once it is past a limit. */
  add(token: string, isName: boolean, line: number): void {
    const { last, scopes } = this;
    const scope = scopes.at(-1);
    if (last === '=' && scope) this.setAttribute(this.beforeLast, token, scope);
    else if (this.list) this.list = token === ']' ? null : this.list;
    else if (token === '[') this.list = KEYWORD.test(last) || (last === ']' && !scope?.edges) ? 'defaults' : 'own';
    else if (token === '{') this.open();
    else if (token === '}') this.close();
    else if (scope && (token === '->' || token === '--')) [scope.tails, scope.heads] = [scope.heads, 0];
    else if (scope && isName && !/^(:|\+|subgraph)$/i.test(last)) {
      if (!/^(,|->|--)$/.test(last)) Object.assign(scope, { tails: 0, heads: 0, edges: 0 });
      if (!KEYWORD.test(token)) this.addEnds(scope, [token]);
    }
    [this.beforeLast, this.last] = [last, token];
    this.requireRoom(line);
  }

  private setAttribute(name: string, value: string, { edges, heads }: Scope): void {
    const known = this.attributes.get(name) ?? 0;
    const bytes = name.length + value.length;
    if (this.list === 'own') this.copiedBytes += bytes * (edges || heads);
    const longest = this.list === 'own' ? known : Math.max(known, bytes);
    this.attributes.set(name, longest);
    this.defaultBytes += longest - known;
  }

  private open(): void {
    const outer = this.scopes.at(-1);
    const name = /^subgraph$/i.test(this.beforeLast) ? this.last.replaceAll('"', '') : null;
    if (outer && name === null && !/^(subgraph|->|--)$/i.test(this.last)) outer.tails = outer.heads = outer.edges = 0;
    const members = (name === null ? null : this.subgraphs.get(name)) ?? new Set<string>();
    if (name !== null) this.subgraphs.set(name, members);
    this.scopes.push({ members, tails: 0, heads: 0, edges: 0 });
    this.subgraphCount++;
  }

  private close(): void {
    const [closed, outer] = [this.scopes.pop(), this.scopes.at(-1)];
    if (closed && outer) this.addEnds(outer, [...closed.members]);
  }

  private addEnds(scope: Scope, names: readonly string[]): void {
    for (const name of names) scope.members.add(name);
    const edges = scope.tails * names.length;
    this.edgesOfGroups += edges > 1 ? edges : 0;
    this.edges += edges;
    this.copiedBytes += SLOT_BYTES * (edges + names.length) * this.scopes.length;
    scope.edges += edges;
    scope.heads += names.length;
  }

  private requireRoom(line: number): void {
    const items = this.edges + this.subgraphCount + (this.scopes.at(0)?.members.size ?? 0);
    const bytes = this.copiedBytes + items * (this.defaultBytes + SLOT_BYTES * this.attributes.size);
    let limit: string;
    if (this.edgesOfGroups > MOST_EDGES_OF_GROUPS)
      limit = `${counted(MOST_EDGES_OF_GROUPS, 'edge')} between groups such as {a b} -> {c d}`;
    else if (this.edges > MOST_EDGES) limit = counted(MOST_EDGES, 'edge');
    else if (bytes > this.mostBytes)
      limit = `${Math.round(this.mostBytes / MIB)} MiB of attributes, with each default counted wherever it applies`;
    else return;
    throw new BadFile(this.file, line, `the limit for DOT is ${limit}. Export the edges as CSV.`);
  }
}

/** Turns restrictions into banned runs of edges. */
import { NONE } from '../../../../kernels/graph/graph.ts';
import { cancellable } from '../../../system/job.ts';
import { BadFile, counted } from '../../toolkit/basics/messages.ts';
import type { Stretch } from './edges.ts';
import { Roads, type Road, type TurnRule } from './roads.ts';

/** A stretch as it is travelled one way. Its tag is `NONE` if that way is closed. */
interface Step {
  readonly tail: number;
  readonly head: number;
  readonly tag: number;
}

type End = 'tail' | 'head';

/** A way through a restriction's via members. */
interface Via {
  readonly start: number;
  readonly end: number;
  readonly steps: readonly Step[];
}

const along = ({ from, to, along }: Stretch): Step => ({ tail: from, head: to, tag: along });
const against = ({ from, to, against }: Stretch): Step => ({ tail: to, head: from, tag: against });
const stepsOf = (stretches: readonly Stretch[]): Step[] => [...stretches.map(along), ...stretches.map(against)];
const isOpen = ({ tag }: Step): boolean => tag !== NONE;
const reverses = (a: Step, b: Step): boolean => a.tail === b.head && a.head === b.tail;

const idsOf = ({ members }: TurnRule, role: string, type: string): number[] =>
  members.filter((member) => member.role === role && member.type === type).map(({ id }) => id);

/**
 * The edges that all bans together may list: this many, and more for each restriction. A real restriction needs about
 * ten. One through n junctions needs some n² / 2, and one at a junction of n roads needs n.
 */
const BAN_EDGES = { onTrust: 2 ** 20, perRestriction: 64 };

export class Turns {
  readonly bans: number[][] = [];
  applied = 0;
  /** Restrictions whose members are missing, or do not meet. */
  broken = 0;
  private readonly roads: Roads;
  /** Of the ways that restrictions name. */
  private readonly stretches = new Map<number, readonly Stretch[]>();
  /** The open steps out of each node that a restriction passes through. */
  private readonly exits = new Map<number, Step[]>();
  /** The steps of each way that restrictions name, by the node at either end of them. */
  private readonly steps = new Map<number, Record<End, Map<number, Step[]>>>();
  private readonly file: string;
  private room: number;

  /** Call it before roads are cut, since it makes a vertex of each via node. */
  constructor(roads: Roads, file: string) {
    this.file = file;
    this.room = BAN_EDGES.onTrust + BAN_EDGES.perRestriction * roads.turnRules.length;
    this.roads = roads;
    const vias = new Set<number>();
    for (const rule of roads.turnRules) {
      for (const { type, id } of rule.members) if (type === 'way') this.stretches.set(id, []);
      for (const node of this.viaNodes(rule).filter((node) => node >= 0)) {
        roads.nodes.markJunction(node);
        this.exits.set(node, []);
      }
      for (const way of idsOf(rule, 'via', 'way')) vias.add(way);
    }
    for (let i = 0; i < roads.count && vias.size > 0; i++) {
      const { id, first, end } = roads.at(i);
      if (vias.has(id)) for (const node of roads.stops.subarray(first, end)) this.exits.set(node, []);
    }
  }

  add(road: Road, stretches: readonly Stretch[]): void {
    if (this.stretches.has(road.id)) this.stretches.set(road.id, stretches);
    for (const stretch of stretches) {
      if (stretch.along !== NONE) this.exits.get(stretch.from)?.push(along(stretch));
      if (stretch.against !== NONE) this.exits.get(stretch.to)?.push(against(stretch));
    }
  }

  finish(): void {
    for (const rule of cancellable(this.roads.turnRules)) {
      const ways = rule.members.filter(({ type }) => type === 'way');
      if (this.apply(rule)) this.applied++;
      // One about a road that is closed anyway is no loss.
      else if (!ways.some(({ id }) => this.roads.knows(id) && this.stretchesOf(id).length === 0)) this.broken++;
    }
  }

  private viaNodes(rule: TurnRule): number[] {
    return idsOf(rule, 'via', 'node').map((id) => this.roads.nodes.find(id));
  }

  private stretchesOf(way: number): readonly Stretch[] {
    return this.stretches.get(way) ?? [];
  }

  private stepsAt(way: number, end: End, node: number): readonly Step[] {
    const by = (key: End): Map<number, Step[]> => Map.groupBy(stepsOf(this.stretchesOf(way)), (step) => step[key]);
    const steps = this.steps.get(way) ?? { tail: by('tail'), head: by('head') };
    this.steps.set(way, steps);
    return steps[end].get(node) ?? [];
  }

  private spend(edges: number, rule: TurnRule): void {
    if ((this.room -= edges) >= 0) return;
    const via = rule.members.find(({ role }) => role === 'via');
    throw new BadFile(
      this.file,
      null,
      `the turn restrictions are past the limit of ${counted(BAN_EDGES.onTrust, 'edge')} in banned turns, and ${BAN_EDGES.perRestriction} more for each restriction. Correct or remove those through ${via?.type} ${via?.id}.`,
    );
  }

  private apply(rule: TurnRule): boolean {
    const [fromWays, toWays] = [idsOf(rule, 'from', 'way'), idsOf(rule, 'to', 'way')];
    let fits = false;
    for (const via of this.vias(rule)) {
      const leaving = toWays.flatMap((way) => this.stepsAt(way, 'tail', via.end));
      this.spend(leaving.length, rule);
      if (leaving.length === 0) continue;
      for (const way of fromWays) {
        for (const entry of this.stepsAt(way, 'head', via.start)) {
          fits = true;
          // From a way onto itself is a U-turn, and says nothing of going on along it.
          const turnsBack = rule.kind === 'no' && via.steps.length === 0 && toWays.length === 1 && toWays[0] === way;
          const exits = leaving.filter((exit) => isOpen(exit) && (!turnsBack || reverses(entry, exit)));
          this.spend(leaving.length + via.steps.length, rule);
          this.ban(rule, [entry, ...via.steps], exits);
        }
      }
    }
    return fits;
  }

  private ban(rule: TurnRule, run: readonly Step[], exits: readonly Step[]): void {
    if (!run.every(isOpen) || exits.length === 0) return;
    const tags = run.map(({ tag }) => tag);
    // The searched graph gets a copy of each junction on the way, with all of its exits.
    for (const { head } of run) this.spend(this.exits.get(head)?.length ?? 0, rule);
    const add = (length: number, tag: number): void => {
      this.spend(length, rule);
      this.bans.push([...tags.slice(0, length), tag]);
    };
    if (rule.kind === 'no') {
      for (const { tag } of exits) add(tags.length, tag);
      return;
    }
    run.forEach(({ head }, i) => {
      const allowed = i + 1 < run.length ? [run[i + 1]] : exits;
      for (const { tag } of this.exits.get(head) ?? []) if (!allowed.some((step) => step.tag === tag)) add(i + 1, tag);
    });
  }

  /** A node, or the via ways end to end, from either end of their chain and in whatever order they are listed. */
  private vias(rule: TurnRule): Via[] {
    const [nodes, ways] = [this.viaNodes(rule), idsOf(rule, 'via', 'way')];
    if (ways.length === 0) return nodes.length === 1 ? [{ start: nodes[0], end: nodes[0], steps: [] }] : [];
    const parts = ways.map((way) => this.stretchesOf(way));
    const isWhole = (part: readonly Stretch[]): boolean =>
      part.length > 0 && part.every(({ from }, i) => i === 0 || from === part[i - 1].to);
    if (ways.length > MAX_VIA_WAYS || !parts.every(isWhole)) return [];
    for (const { length } of parts) this.spend(length * ways.length, rule);
    const both = parts.map((part) => [part.map(along), part.map(against).reverse()]);
    const starts = new Set(both.flat().map(([{ tail }]) => tail));
    return [...starts].flatMap((start) => chainFrom(start, both));
  }
}

/** Real restrictions have a handful. Chaining costs the cube of their number. */
const MAX_VIA_WAYS = 64;

function chainFrom(start: number, ways: readonly Step[][][]): Via[] {
  const [left, steps]: [Step[][][], Step[]] = [[...ways], []];
  let end = start;
  const goesOn = ([{ tail }]: Step[]): boolean => tail === end;
  while (left.length > 0) {
    const next = left.findIndex((way) => way.some(goesOn));
    if (next < 0) return [];
    for (const step of left.splice(next, 1)[0].find(goesOn) ?? []) steps.push(step);
    end = steps[steps.length - 1].head;
  }
  return [{ start, end, steps }];
}

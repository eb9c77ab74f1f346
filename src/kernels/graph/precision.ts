/** How far a distance may lie from the one that the written weights give, as a share of it. */
import { shift } from './decimal.ts';
import type { Graph } from './graph.ts';

interface Stated {
  readonly arithmetic: 'exact' | 'grid' | 'float64';
  readonly relativeError: number | null;
}

/** No weight moves to a grid by more than this share. */
export const GRID_TOLERANCE = 1e-9;

/** Up to one digit, so that it reads well and still holds. */
function roundedUp(share: number): number {
  const nearest = Number(share.toExponential(0));
  return nearest >= share ? nearest : Number((nearest + 10 ** Math.floor(Math.log10(share))).toExponential(0));
}

type Weighed = Pick<Graph, 'facts' | 'vertices'>;

export function precisionOf({ facts: { exact, moved, min, subnormal }, vertices }: Weighed): Stated {
  if (exact) return { arithmetic: moved ? 'grid' : 'exact', relativeError: moved ? roundedUp(moved) : 0 };
  // Each addition on a path rounds by 2^-53 of its sum at most. Weights of both signs can cancel, and leave only error.
  const added = (vertices + 2) * 2 ** -53 * (1 + 1e-6);
  return { arithmetic: 'float64', relativeError: min < 0 || subnormal ? null : roundedUp((moved ?? 0) + added) };
}

/** Two lengths that are equal as written differ by no more than this share of either, so any two that close are a tie. */
export const tieShare = (graph: Weighed): number => 2 * (precisionOf(graph).relativeError ?? 0);

/**
 * Whether a path that is `before` long, with an arc of `weight` after it, ties with the shortest, which is `shortest` long.
 * One that is longer must come from nearer by, so that ties form no cycle where the graph has none of weight zero.
 */
export function isTied(before: number, weight: number, shortest: number, share: number): boolean {
  const excess = before + weight - shortest;
  return excess === 0 || (before < shortest && shortest < Infinity && excess <= share * shortest && excess > 0);
}

/** A cutoff in the graph's units. On a grid it takes in every vertex that the written weights put within it. */
export function cutoffIn({ facts: { exact, moved = 0, scale } }: Weighed, cutoff: number): number {
  const units = shift(cutoff, scale) * (1 + moved);
  return exact ? Math.floor(units) : units;
}

/** Tells whether a distance in each of two graphs, in one unit, differ by no more than their grids explain. */
export function sameAcross(a: Weighed, b: Weighed): (inA: number, inB: number) => boolean {
  const alike = a.facts.exact && b.facts.exact && a.facts.scale === b.facts.scale;
  const [first, second] = [a, b].map((graph) => precisionOf(graph).relativeError ?? GRID_TOLERANCE);
  const share = alike || !(a.facts.moved ?? b.facts.moved) ? 0 : first + second + 2 ** -51;
  return (inA, inB) => inA === inB || Math.abs(inA - inB) <= share * Math.min(Math.abs(inA), Math.abs(inB));
}

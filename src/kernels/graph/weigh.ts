/**
 * Gives a network its weights. Where one power of ten makes them all integers and no sum reaches
 * 2^53 they are scaled to those integers, and arithmetic is exact. Otherwise they are moved
 * to a grid on which sums are exact, if that changes none by more than `GRID_TOLERANCE`, or else stay float64.
 */
import { Declined } from '../support/errors.ts';
import { decimalPlaces, fromUnits, MAX_SCALE, POWERS_OF_TEN, toUnits } from './decimal.ts';
import { keepArcs } from './derive.ts';
import { boundByComponents, boundByTrees } from './diameter.ts';
import type { Graph, Topology, WeightFacts, Weights } from './graph.ts';
import { GRID_TOLERANCE } from './precision.ts';
import { sharedF64, sharedI32 } from './shared-arrays.ts';

/** A numeric attribute of the edges. */
export interface Column {
  readonly name: string;
  /** One value an arc; NaN where the file gave none. */
  readonly values: Weights;
  /** Some value was written with more digits than a float64 keeps. */
  readonly lossy: boolean;
  /** 1 for each arc that is impassable, whatever its value. */
  readonly closed?: Uint8Array;
}

/** Without a column every arc weighs 1. A missing value is 1, and an infinite one removes its arc. */
export function weigh(
  network: Topology & Pick<Graph, 'edges'>,
  column: Column | null,
  round?: number,
  grid = true,
): Graph {
  const { vertices, offsets, targets, edges } = network;
  const weights = column?.values ?? sharedI32(targets.length).fill(1);
  let graph = { vertices, offsets, targets, edges, weights };
  const closed = column?.closed;
  if (closed ?? (weights instanceof Float64Array && weights.includes(Infinity)))
    graph = keepArcs(graph, (arc) => weights[arc] !== Infinity && !closed?.[arc]);
  if (weights instanceof Int32Array) {
    const facts = measure(graph, graph.weights, 0);
    return { ...graph, facts: { ...facts, exact: fitsExactly(facts) } };
  }

  const written = graph.weights;
  const asWritten = measure(graph, written, 0);
  const places = placesNeeded(written, round === undefined ? asWritten.bound : 0);
  const scale = Math.min(places, round ?? Infinity);
  if (scale <= MAX_SCALE && (round !== undefined || !column?.lossy)) {
    const exact = scaled(graph, asWritten, scale);
    if (exact) return exact;
  }
  const moved = grid && round === undefined && gridded({ ...graph, facts: asWritten });
  if (moved) return moved;

  const floats = sharedF64(written.length);
  for (let arc = 0; arc < floats.length; arc++) {
    const value = orOne(written[arc]);
    const rounds = scale < places && scale <= MAX_SCALE && Math.abs(value) * POWERS_OF_TEN[scale] < 2 ** 53;
    floats[arc] = rounds ? fromUnits(toUnits(value, scale), scale) : value + 0;
  }
  const facts = measure(graph, floats, 0);
  if (!Number.isFinite(2 * facts.bound)) {
    throw new Declined('These weights are so large that their sums overflow float64. Scale them down.');
  }
  const subnormal = floats.some((weight) => weight !== 0 && Math.abs(weight) < 2 ** -1022);
  const real = { ...graph, weights: floats, facts: subnormal ? { ...facts, subnormal } : facts };
  return (grid && round !== undefined && gridded(real)) || real;
}

const orOne = (value: number): number => (Number.isNaN(value) ? 1 : value);

/** With negative weights a kernel may go one path's length past the bound before it sees a cycle. */
export const fitsExactly = ({ bound, min }: WeightFacts): boolean => (min < 0 ? 2 * bound : bound) < 2 ** 53;

/** Where no weight is negative, a sum that rounds is past 2^53, and so longer than every shortest distance. */
export const fitsGrid = (graph: Graph): boolean =>
  fitsExactly(graph.facts) ||
  [boundByTrees, boundByComponents].some((bound) => bound(graph) + graph.facts.max < 2 ** 53);

/** The graph on the coarsest grid of 10^-scale that is near enough to every weight, if its distances fit there. */
function gridded(graph: Graph): Graph | null {
  const { weights: written, facts } = graph;
  const scale = facts.min < 0 ? Infinity : coarsestScale(written);
  if (scale > MAX_SCALE || facts.max * POWERS_OF_TEN[scale] >= 2 ** 53) return null;
  const unit = POWERS_OF_TEN[scale];
  const weights = (Math.round(facts.max * unit) < 2 ** 31 ? sharedI32 : sharedF64)(written.length);
  let moved = UNSEEN;
  for (let arc = 0; arc < weights.length; arc++) {
    const units = orOne(written[arc]) * unit;
    weights[arc] = nearestWhole(units);
    if (units > 0) moved = Math.max(moved, shareMoved(units));
  }
  const result = { ...graph, weights, facts: { ...measure(graph, weights, scale), exact: true, moved } };
  return fitsGrid(result) ? result : null;
}

/** Reading a weight, scaling it and measuring its move each round by this share at most, all told. */
const UNSEEN = 2 ** -51;

/** Unlike `Math.round`, this has no branch for the processor to guess. From 2^52 up all are whole. */
const nearestWhole = (units: number): number => (units < 2 ** 52 ? Math.floor(units + 0.5) : units);

const shareMoved = (units: number): number => Math.abs(nearestWhole(units) - units) / units + UNSEEN;

/** Each grid holds the points of the coarser ones, so a weight that fits one fits all that are finer. */
function coarsestScale(values: Weights): number {
  let scale = 0;
  for (let i = 0; i < values.length; i++) {
    const value = orOne(values[i]);
    while (value > 0 && shareMoved(value * POWERS_OF_TEN[scale]) > GRID_TOLERANCE) {
      if (++scale > MAX_SCALE) return Infinity;
    }
  }
  return scale;
}

/** The graph in whole units of 10^-scale, or null if its sums could then reach 2^53. */
function scaled(graph: Omit<Graph, 'facts'>, { min, max }: WeightFacts, scale: number): Graph | null {
  const written = graph.weights;
  const weights = (toUnits(Math.max(-min, max), scale) < 2 ** 31 ? sharedI32 : sharedF64)(written.length);
  for (let arc = 0; arc < weights.length; arc++) weights[arc] = toUnits(orOne(written[arc]), scale);
  const facts = measure(graph, weights, scale);
  return fitsExactly(facts) ? { ...graph, weights, facts: { ...facts, exact: true } } : null;
}

/** Infinity as soon as a value or `bound` is too large to be exact, which spares the slow `decimalPlaces` on floats. */
function placesNeeded(values: Weights, bound: number): number {
  let places = 0;
  for (let i = 0; i < values.length && places <= MAX_SCALE; i++) {
    const value = orOne(values[i]);
    const units = Math.round(value * POWERS_OF_TEN[places]);
    if (Math.abs(units) >= 2 ** 54 || bound * POWERS_OF_TEN[places] >= 2 ** 54) return Infinity;
    if (units / POWERS_OF_TEN[places] !== value || Math.abs(units) > 1e15) {
      places = Math.max(places, decimalPlaces(value));
    }
  }
  return places;
}

/** A simple path leaves each vertex once at most, so the heaviest arc out of each bounds it. */
export function measure({ vertices, offsets }: Topology, weights: Weights, scale: number): WeightFacts {
  let min = Infinity;
  let max = -Infinity;
  let bound = 0;
  for (let u = 0; u < vertices; u++) {
    let heaviest = 0;
    for (let arc = offsets[u], end = offsets[u + 1]; arc < end; arc++) {
      const weight = orOne(weights[arc]);
      if (weight < min) min = weight;
      if (weight > max) max = weight;
      heaviest = Math.max(heaviest, Math.abs(weight));
    }
    bound += heaviest;
  }
  return weights.length ? { exact: false, scale, min, max, bound } : { exact: false, scale, min: 1, max: 1, bound };
}

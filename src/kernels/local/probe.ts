/** How much a few of a job's sources reach. It counts and does not time, so every machine finds the same. */
import type { SweepRequest } from '../contract/rows.ts';
import type { Graph } from '../graph/graph.ts';
import { searchIn } from './search.ts';

const MOST_SAMPLES = 16;
/** One source in so many is tried. */
const SAMPLE_EVERY = 16;

export type Probed = Pick<SweepRequest, 'sources' | 'cutoff' | 'targetSet'>;

/** Means over the sources that were tried. */
export interface Reach {
  /** How many vertices a search settles. */
  readonly vertices: number;
  /** The share of a row's distances that are finite. */
  readonly filled: number;
}

/** How many searches a job takes: the pairs of one source share one. */
export const searchCount = ({ sources, targetSet }: Pick<Probed, 'sources' | 'targetSet'>): number =>
  targetSet?.paired ? new Set(sources).size : sources.length;

/** Null if the mean is above `most` vertices, or if weights are negative. */
export function probeReach(graph: Graph, { sources, cutoff, targetSet }: Probed, most: number): Reach | null {
  if (graph.facts.min < 0 || sources.length === 0) return null;
  const samples = Math.min(MOST_SAMPLES, Math.ceil(searchCount({ sources, targetSet }) / SAMPLE_EVERY));
  const search = searchIn(graph);
  let settled = 0;
  let filled = 0;
  for (let i = 0; i < samples; i++) {
    const source = sources[Math.floor(((i + 0.5) * sources.length) / samples)];
    const targets = targetSet?.paired
      ? targetSet.targets.filter((_, at) => sources[at] === source)
      : (targetSet?.targets ?? null);
    search.run(source, { cutoff, targets, most: samples * most - settled + 1 });
    settled += search.count;
    if (settled > samples * most) return null;
    const wanted = targets && new Set(targets);
    const reached = search.vertices.subarray(0, search.count);
    filled += wanted ? reached.filter((v) => wanted.has(v)).length / wanted.size : search.count / graph.vertices;
  }
  return { vertices: settled / samples, filled: filled / samples };
}

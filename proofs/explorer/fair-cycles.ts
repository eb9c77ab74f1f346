/** Finds a way to run for ever although every thread that has not returned keeps taking steps. */
import { strongComponents } from '../../src/kernels/graph/components.ts';

/**
 * `successors` gives, for each state and thread, the next state, or -1 if the thread has returned. Such a run
 * stays in one strong component, in which each thread has returned or has a step. Gives its states, or null.
 */
export function fairCycle(successors: readonly number[], threads: number): number[] | null {
  const vertices = successors.length / threads;
  const offsets = new Uint32Array(vertices + 1).map((_, state) => state * threads);
  const { count, of } = strongComponents(
    { vertices, offsets, targets: Uint32Array.from(successors) },
    (step) => successors[step] >= 0,
  );
  const [served, moving] = [new Uint8Array(count), new Uint8Array(count)];
  successors.forEach((to, step) => {
    const component = of[Math.floor(step / threads)];
    if (to < 0 || of[to] === component) served[component] |= 1 << (step % threads);
    if (to >= 0 && of[to] === component) moving[component] = 1;
  });
  const fair = of.find((component) => moving[component] === 1 && served[component] === 2 ** threads - 1);
  return fair === undefined ? null : [...of.keys()].filter((state) => of[state] === fair);
}

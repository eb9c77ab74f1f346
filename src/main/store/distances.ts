/** A run's distances from one source, in the graph's units: 32 bits each where they fit. */
import { NONE } from '../../kernels/graph/graph.ts';
import { sharedF64 } from '../../kernels/graph/shared-arrays.ts';
import { readArray, writeArray } from './arrays.ts';
import type { Project } from './database.ts';

const nameFor = (source: number): string => `distances ${source}`;

export function saveDistances(project: Project, run: number, source: number, distances: Float64Array): void {
  const narrow = new Uint32Array(distances.length);
  let fits = true;
  for (let v = 0; v < distances.length && fits; v++) {
    narrow[v] = Math.min(distances[v], NONE);
    fits = distances[v] === (narrow[v] === NONE ? Infinity : narrow[v]);
  }
  writeArray(project, { kind: 'run', id: run }, nameFor(source), fits ? narrow : distances);
}

export function loadDistances(project: Project, run: number, source: number): Float64Array | null {
  const stored = readArray(project, { kind: 'run', id: run }, nameFor(source));
  if (stored === null || stored instanceof Float64Array) return stored;
  const distances = sharedF64(stored.length);
  for (let v = 0; v < stored.length; v++) distances[v] = stored[v] === NONE ? Infinity : stored[v];
  return distances;
}

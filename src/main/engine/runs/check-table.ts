/** Certifies a table of distances that another tool made. */
import { checkDistances } from '../../../kernels/certificate/distances.ts';
import { explainFault } from '../../../kernels/certificate/explain.ts';
import { formatUnits, shift } from '../../../kernels/graph/decimal.ts';
import { sharedLabel, verticesCalled } from '../../../kernels/network/labels.ts';
import { idOf, pointAt } from '../../../kernels/network/network.ts';
import type { Verdict } from '../../../shared/contract.ts';
import { Refusal } from '../../../shared/problem.ts';
import { readDistances } from '../../formats/index.ts';
import { option } from '../../system/job.ts';
import type { PlaceReader } from '../setup/place-reader.ts';
import type { Setup } from '../setup/setup.ts';
import { trySolvingFrom } from '../setup/solve-again.ts';

/** Other tools add in floating point and print fewer digits, so their 0.30000000000000004 means 0.3. */
const TOLERANCE = 1e-9;

const close = (a: number, b: number, share: number): boolean =>
  Math.abs(a - b) <= share * Math.max(Math.abs(a), Math.abs(b));

/** On a grid, the distances here are themselves a little off. */
const toleranceOf = ({ query }: Setup): number => TOLERANCE + (query.facts.moved ?? 0);

export async function checkTable(setup: Setup, file: string, reader: PlaceReader): Promise<Verdict> {
  const claimed = await readClaims(setup, file, reader);
  const warnings = [...setup.imported.report.warnings, ...reader.warnings];

  let unlisted = 0;
  for (let v = 0; v < claimed.length; v++) {
    if (!Number.isNaN(claimed[v])) continue;
    claimed[v] = Infinity;
    unlisted++;
  }
  if (unlisted > 0) warnings.push(`${unlisted} vertices are not in the table, and count as unreachable.`);
  const snapped = await snap(setup, claimed);
  if (snapped > 0)
    warnings.push(
      `${snapped} distances were off by rounding alone (under ${Number(toleranceOf(setup).toPrecision(2))} of their size), and were accepted.`,
    );

  const fault = await faultIn(setup, claimed);
  return {
    certified: fault === null,
    fault,
    reached: claimed.reduce((count, distance) => count + +(distance !== Infinity), 0),
    warnings,
  };
}

async function faultIn(setup: Setup, claimed: Float64Array): Promise<string | null> {
  const {
    query: { graph, points },
    network,
    scale,
  } = setup;
  const [source] = setup.sources;
  if (!graph.copies && !points) {
    const fault = checkDistances(graph, source, claimed);
    return fault && explainFault(fault, graph, claimed, (v) => idOf(network, v));
  }
  // A table says nothing of the copies of vertices, nor of where a point stands, so it is held to a certified answer.
  const distances = (await trySolvingFrom(setup, source))?.read();
  if (!distances) return 'a negative cycle is reachable from the source, so it has no shortest paths';
  const v = claimed.findIndex((units, at) => units !== distances[at]);
  if (v < 0) return null;
  const [said, found] = [claimed[v], distances[v]].map((units) =>
    units === Infinity ? 'unreachable' : `at ${formatUnits(units, scale)}`,
  );
  return `vertex ${idOf(network, v)} is ${said}, but by the paths that the graph's edges, zones and banned turns allow it is ${found}`;
}

/** In the graph's units; NaN for a vertex that is not listed. */
async function readClaims(
  { scale, network, imported, sources }: Setup,
  file: string,
  reader: PlaceReader,
): Promise<Float64Array> {
  const claimed = new Float64Array(network.vertices).fill(NaN);
  const source = idOf(network, sources[0]);
  const isSource = (text: string): boolean => {
    const found = verticesCalled(network, text);
    return found.length === 1 && found[0] === sources[0];
  };
  let rows = 0;
  const warnings = await readDistances(file, reader.job, ({ vertex: id, distance, line, source: from }) => {
    if (from !== null && from !== source && !isSource(from)) return;
    if (id === source && pointAt(network, sources[0])) return;
    const found = verticesCalled(network, id);
    if (found.length > 1) throw new Refusal('ambiguous-place', `${file}, line ${line}: ${sharedLabel(network, found)}`);
    const [vertex = -1] = found;
    if (vertex < 0)
      throw new Refusal(
        'unknown-place',
        `${file}, line ${line}: ${imported.name} has no vertex "${id}". Check that the table is for this graph.`,
      );
    const units = shift(distance, scale);
    if (!Number.isNaN(claimed[vertex]) && claimed[vertex] !== units) {
      throw new Refusal(
        'bad-file',
        `${file}, line ${line}: vertex "${id}" already has another distance. Keep one row a vertex.`,
      );
    }
    claimed[vertex] = units;
    rows++;
  });
  for (const warning of warnings) reader.warnings.add(warning);
  if (rows === 0)
    throw new Refusal(
      'bad-file',
      `${file} has no distances from "${source}". Check the table and ${option('source')}.`,
    );
  return claimed;
}

/** Moves each claim that is only a rounding error from a possible distance onto it, and counts them. */
async function snap(setup: Setup, claimed: Float64Array): Promise<number> {
  const { facts } = setup.query;
  let nearest = (v: number): number => Math.round(claimed[v]);
  const tolerance = toleranceOf(setup);
  if (!facts.exact || facts.moved || setup.query.points) {
    const distances = (await trySolvingFrom(setup, setup.sources[0]))?.read();
    if (!distances) return 0;
    nearest = (v) => distances[v];
  }
  let count = 0;
  for (let v = 0; v < claimed.length; v++) {
    const value = nearest(v);
    const noiseAtZero = value === 0 && facts.exact && Math.abs(claimed[v]) < TOLERANCE;
    if (
      value === claimed[v] ||
      !Number.isFinite(value + claimed[v]) ||
      !(close(value, claimed[v], tolerance) || noiseAtZero)
    )
      continue;
    claimed[v] = value;
    count++;
  }
  return count;
}

/** Runs a GPU kernel on a small graph, and keeps what the device holds after each round. */
import { checkRounds } from '../../../kernels/certificate/rounds.ts';
import type { Host } from '../../../kernels/contract/kernel.ts';
import { fromUnits } from '../../../kernels/graph/decimal.ts';
import { tails } from '../../../kernels/graph/graph.ts';
import { originalOf, withoutCopies, startOf } from '../../../kernels/graph/copies.ts';
import type { Network } from '../../../kernels/network/network.ts';
import { subnetwork } from '../../../kernels/network/subnetwork.ts';
import { CertifiedSolver } from '../../../kernels/solve/certified.ts';
import type { Params } from '../../../shared/contract.ts';
import type { Scene, Steps } from '../../../shared/views.ts';
import type { Imported } from '../../store/graphs.ts';
import { deviceOf, kernelNamed } from '../devices/choose.ts';
import { requireVertex } from '../graphs/vertex.ts';
import { SceneBuilder } from '../path-pictures/builder.ts';
import { positionsOf } from '../path-pictures/positions.ts';
import { setUp, weighted, type Setup } from '../setup/setup.ts';

type XY = readonly [x: number, y: number];

const MOST_VERTICES = 20;
/** GPU kernels add integers, so weights with too many digits for 32 bits are shown rounded. */
const ROUNDED_PLACES = 3;
const EDGE_PIXELS = 95;

/** The nearest vertices in hops, the source first. */
function surroundings({ offsets, targets }: Network, source: number): Uint32Array {
  const found = new Set([source]);
  for (const u of found)
    for (let arc = offsets[u]; arc < offsets[u + 1] && found.size < MOST_VERTICES; arc++) found.add(targets[arc]);
  return Uint32Array.from(found);
}

/** On a circle no edge hides another, and in depth-first order many follow its rim. */
function onCircle({ vertices, offsets, targets }: Network): (v: number) => XY {
  const order: number[] = [];
  const visit = (u: number): void => {
    if (order.includes(u)) return;
    order.push(u);
    targets.subarray(offsets[u], offsets[u + 1]).forEach(visit);
  };
  visit(0);
  const radius = Math.max(190, 14 * vertices);
  return (v) => {
    const angle = (2 * Math.PI * order.indexOf(v)) / vertices;
    return [-radius * Math.cos(angle), -radius * Math.sin(angle)];
  };
}

/** The coordinates, scaled so that the median edge has room for its weight; null if they are of no use. */
function onLand(network: Network): ((v: number) => XY) | null {
  const at = positionsOf(network);
  if (!at) return null;
  const lengths = Float64Array.from(tails(network), (u, arc) => {
    const v = network.targets[arc];
    return Math.hypot(at[2 * u] - at[2 * v], at[2 * u + 1] - at[2 * v + 1]);
  }).sort();
  const zoom = EDGE_PIXELS / lengths[lengths.length >> 1];
  return Number.isFinite(zoom) ? (v) => [at[2 * v] * zoom, at[2 * v + 1] * zoom] : null;
}

function exhibit(setup: Setup, whole: number): Scene {
  const { network } = setup;
  const builder = new SceneBuilder(setup, null);
  for (let v = 0; v < network.vertices; v++) builder.addNode(v, v === 0 ? 'source' : 'other');
  builder.addInducedEdges();
  if (builder.size < whole)
    builder.omitted.push(`The run is on the ${builder.size} vertices round the source, as a graph of their own.`);
  if (setup.settings.round) builder.omitted.push(`Weights are rounded to ${ROUNDED_PLACES} places for the GPU.`);
  const scene = builder.finish();
  const positionOf = onLand(network) ?? onCircle(network);
  const nodes = scene.nodes.map((node, v) => ({ ...node, at: positionOf(v) }));
  // The vertices have moved, so a map's curves no longer join them.
  return { ...scene, nodes, edges: scene.edges.map((edge) => ({ ...edge, course: undefined })), exhibit: true };
}

export async function stepThrough(
  imported: Imported,
  { source, kernel: name, weight, strength }: Params<'graph.steps'>,
  host: Host,
): Promise<Steps> {
  const kept = surroundings(imported.network, requireVertex(imported, source));
  const part = { ...imported, network: subnetwork(imported.network, kept) };
  const { exact, moved, bound } = weighted(part, { weight, strength }).graph.facts;
  const round = exact && (!moved || bound < 2 ** 31) ? undefined : ROUNDED_PLACES;
  const setup = setUp(part, { sources: { ids: [source] }, kernel: name, weight, strength, round });
  const { graph } = setup.query;
  const kernel = kernelNamed(name);
  const shown = (v: number | null): number | null => v && originalOf(graph, v);
  const snapshots: Float64Array[] = [];
  const solver = new CertifiedSolver(graph, [kernel], host);
  try {
    const answer = await solver.solve({
      source: startOf(graph, 0),
      cutoff: Infinity,
      onRound: (costs) => snapshots.push(costs.slice()),
    });
    const device = await deviceOf(kernel, host);
    return {
      scene: exhibit(setup, imported.network.vertices),
      device: device.name + (device.software ? ', a software GPU' : ''),
      negativeCycle: 'witness' in answer,
      rounds: checkRounds(graph, startOf(graph, 0), snapshots).map(([first, second, third], round) => ({
        breaches: [shown(first), shown(second), shown(third)],
        costs: Array.from(withoutCopies(graph, snapshots[round]), (units) =>
          units === Infinity ? null : fromUnits(units, graph.facts.scale),
        ),
      })),
    };
  } finally {
    await solver.dispose();
  }
}

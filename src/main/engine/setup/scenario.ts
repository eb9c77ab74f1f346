/** Applies a scenario to a graph's weights, and finds saved ones. */
import { edgeIndex, edgeTag, isWayBack } from '../../../kernels/graph/graph.ts';
import { sharedF64, sharedI32 } from '../../../kernels/graph/shared-arrays.ts';
import type { Column } from '../../../kernels/graph/weigh.ts';
import { lineOf } from '../../../kernels/maps/geography.ts';
import { meets } from '../../../kernels/maps/polygons.ts';
import { valueBetween } from '../../../kernels/network/add-edges.ts';
import { baseOf } from '../../../kernels/network/network.ts';
import { Refusal } from '../../../shared/problem.ts';
import { extentOfLines } from '../../../shared/projection.ts';
import { changeCount, onlyChanges, type Scenario } from '../../../shared/scenarios.ts';
import { withProject } from '../../store/database.ts';
import { graphWithHash, type Imported } from '../../store/graphs.ts';
import { hashOfNetwork, hashWithoutTexts } from '../../store/network-parts.ts';
import { isProjectFile } from '../../store/recognise.ts';
import { listScenarios } from '../../store/scenarios.ts';
import { option } from '../../system/job.ts';
import { markArcsWhere } from '../graphs/attributes.ts';
import { requireVertex } from '../graphs/vertex.ts';
import type { PlaceReader } from './place-reader.ts';

/** What a scenario does to the edges of the graph as it was imported: 1 for each that it closes, and the weights that it sets. */
function changedEdges(base: Imported, scenario: Scenario): { shut: Uint8Array; weights: Map<number, number> } {
  const { network } = base;
  const { offsets, targets, edges, edgeCount } = network;
  const [shut, weights] = [new Uint8Array(edgeCount), new Map<number, number>()];
  for (const { from, to, weight } of scenario.edges) {
    const [u, v] = [from, to].map((id) => requireVertex(base, id));
    const heads = targets.subarray(offsets[u], offsets[u + 1]);
    if (!heads.includes(v))
      throw new Refusal(
        'unknown-edge',
        `${base.name} has no edge from "${from}" to "${to}" for the scenario to change. Check its ends and their order, or add it with ${option('addEdge')}.`,
      );
    heads.forEach((head, i) => head === v && weights.set(edgeIndex(edges, offsets[u] + i), weight ?? Infinity));
  }
  if (!scenario.closedWhere?.length && !scenario.closedWithin?.length) return { shut, weights };
  const marked = new Uint8Array(targets.length);
  for (const condition of scenario.closedWhere ?? []) markArcsWhere(base, condition, marked);
  for (const rings of scenario.closedWithin ?? []) markArcsWithin(base, rings, marked);
  for (let arc = 0; arc < marked.length; arc++) shut[edgeIndex(edges, arc)] |= marked[arc];
  return { shut, weights };
}

function markArcsWithin({ network, name }: Imported, rings: readonly (readonly number[])[], marked: Uint8Array): void {
  const { vertices, offsets, targets, edges, coordinates, geography } = network;
  if (!geography || !coordinates)
    throw new Refusal('not-a-map', `${name} has no longitudes and latitudes, so no edge of it lies in a polygon.`);
  const [west, south, east, north] = extentOfLines(rings);
  for (let u = 0; u < vertices; u++) {
    for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
      if (marked[arc] || isWayBack(edges, arc)) continue;
      const line = lineOf({ coordinates, geography }, edgeTag(edges, arc), u, targets[arc]);
      const isBeside =
        line.every(([lon]) => lon < west) ||
        line.every(([lon]) => lon > east) ||
        line.every(([, lat]) => lat < south) ||
        line.every(([, lat]) => lat > north);
      if (!isBeside && meets(rings, line)) marked[arc] = 1;
    }
  }
}

/**
 * The column as it is under a scenario. Without one, the edges that the network was given for some scenario are closed.
 * The column's own values are copied only if some are set.
 */
export function changedColumn(imported: Imported, column: Column | null, scenario: Scenario | undefined): Column {
  const { network } = imported;
  const { vertices, offsets, targets, edges, edgeCount, additions } = network;
  const firstNew = additions?.firstNew ?? edgeCount;
  const changed = scenario && changedEdges({ ...imported, network: baseOf(network) }, scenario);
  const [shut, weights] = [new Uint8Array(edgeCount), new Map(changed?.weights)];
  if (changed) shut.set(changed.shut);
  else shut.fill(1, firstNew);
  for (const [part, [edge, from, to]] of additions?.parts ?? []) {
    const weight = changed?.weights.get(edge);
    if (weight !== undefined) weights.set(part, valueBetween(weight, from, to));
    shut[part] = shut[edge];
  }
  scenario?.addedEdges?.forEach(({ weight }, i) => weights.set(firstNew + i, weight));

  const [isClosed, closed] = [new Uint8Array(vertices), new Uint8Array(targets.length)];
  for (const id of scenario?.closed ?? []) isClosed[requireVertex(imported, id)] = 1;
  for (let u = 0; u < vertices; u++) {
    for (let arc = offsets[u]; arc < offsets[u + 1]; arc++)
      closed[arc] = shut[edgeIndex(edges, arc)] | isClosed[u] | isClosed[targets[arc]];
  }

  let values = column?.values ?? sharedI32(targets.length).fill(1);
  if (weights.size > 0) {
    const own = sharedF64(targets.length);
    for (let arc = 0; arc < own.length; arc++) own[arc] = weights.get(edgeIndex(edges, arc)) ?? values[arc];
    values = own;
  }
  return { name: column?.name ?? '', lossy: column?.lossy ?? false, values, ...(closed.includes(1) && { closed }) };
}

/** Reads a scenario's files of streets and polygons into it. */
export async function withShapes({ files = [], ...scenario }: Scenario, reader: PlaceReader): Promise<Scenario> {
  for (const { file, holds } of files) {
    const { streets, polygons } = await reader.shapes(file, holds === 'addedStreets' ? 'lines' : 'polygons');
    if (holds === 'addedStreets') scenario.addedStreets = [...(scenario.addedStreets ?? []), ...streets];
    else scenario.closedWithin = [...(scenario.closedWithin ?? []), ...polygons];
  }
  return scenario;
}

/** A scenario with no changes is looked up by name, in those of `files` that are projects with this graph. */
export async function withChanges(
  asked: Scenario,
  { network }: Imported,
  files: readonly (string | undefined)[],
): Promise<Scenario> {
  if (changeCount(asked) > 0) return asked;
  const hashes = [hashOfNetwork(network), hashWithoutTexts(network)];
  const saved: Scenario[] = [];
  for (const file of new Set(files)) {
    if (file === undefined || !isProjectFile(file)) continue;
    saved.push(
      ...(await withProject(file, (project) =>
        listScenarios(project).filter(({ graph }) =>
          hashes.some((hash) => hash !== null && graph === graphWithHash(project, hash)),
        ),
      )),
    );
  }
  const found = saved.find(({ name }) => name === asked.name);
  if (found) return { name: found.name, ...onlyChanges(found) };
  const known =
    saved.length > 0
      ? `Saved are ${saved.map(({ name }) => `"${name}"`).join(', ')}`
      : `Name its project with ${option('project')}`;
  throw new Refusal(
    'unknown-item',
    `This graph has no saved scenario "${asked.name}". ${known}, or give changes with ${option('close')}, ${option('closeEdge')}, ${option('setWeight')}, ${option('addEdge')} or the like.`,
  );
}

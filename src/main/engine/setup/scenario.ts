/** Applies a scenario to a graph's weights, and finds saved ones. */
import { edgeIndex } from '../../../kernels/graph/graph.ts';
import { sharedF64, sharedI32 } from '../../../kernels/graph/shared-arrays.ts';
import type { Column } from '../../../kernels/graph/weigh.ts';
import { Refusal } from '../../../shared/problem.ts';
import { changeCount, onlyChanges, type Scenario } from '../../../shared/scenarios.ts';
import { withProject } from '../../store/database.ts';
import { graphWithHash, type Imported } from '../../store/graphs.ts';
import { hashOfNetwork, hashWithoutTexts } from '../../store/network-parts.ts';
import { isProjectFile } from '../../store/recognise.ts';
import { listScenarios } from '../../store/scenarios.ts';
import { option } from '../../system/job.ts';
import { markArcsWhere } from '../graphs/attributes.ts';
import { requireVertex } from '../graphs/vertex.ts';

/** The column's own values are copied only if the scenario sets some. */
export function changedColumn(imported: Imported, column: Column | null, scenario: Scenario): Column {
  const { vertices, offsets, targets, edges } = imported.network;
  const changes = new Map<number, number>();
  for (const { from, to, weight } of scenario.edges) {
    const [u, v] = [from, to].map((id) => requireVertex(imported, id));
    const heads = targets.subarray(offsets[u], offsets[u + 1]);
    if (!heads.includes(v))
      throw new Refusal(
        'unknown-edge',
        `${imported.name} has no edge from "${from}" to "${to}" for the scenario to change. Check its ends and their order.`,
      );
    heads.forEach((head, i) => head === v && changes.set(edgeIndex(edges, offsets[u] + i), weight ?? Infinity));
  }
  const closed = new Uint8Array(vertices);
  for (const id of scenario.closed) closed[requireVertex(imported, id)] = 1;

  const shut = new Uint8Array(targets.length);
  for (const condition of scenario.closedWhere ?? []) markArcsWhere(imported, condition, shut);

  for (let u = 0; u < vertices && scenario.closed.length > 0; u++) {
    for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) shut[arc] |= closed[u] | closed[targets[arc]];
  }

  let values = column?.values ?? sharedI32(targets.length).fill(1);
  if (changes.size > 0) {
    const own = sharedF64(targets.length);
    for (let arc = 0; arc < own.length; arc++) own[arc] = changes.get(edgeIndex(edges, arc)) ?? values[arc];
    values = own;
  }
  return { name: column?.name ?? '', lossy: column?.lossy ?? false, values, ...(shut.includes(1) && { closed: shut }) };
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
    `This graph has no saved scenario "${asked.name}". ${known}, or give changes with ${option('close')}, ${option('closeEdge')}, ${option('closeWhere')} or ${option('setWeight')}.`,
  );
}

/** A run's settings resolved against its graph: ids become vertices, and a weight's name a graph. */
import { shift } from '../../../kernels/graph/decimal.ts';
import type { Graph } from '../../../kernels/graph/graph.ts';
import { idOf, labelOf, vertexOf, type Network } from '../../../kernels/graph/network.ts';
import { draw, seededRandom } from '../../../kernels/graph/random.ts';
import { weigh } from '../../../kernels/graph/weigh.ts';
import { UNWEIGHTED } from '../../../shared/imports.ts';
import { Refusal } from '../../../shared/problem.ts';
import type { RunSettings, SourceChoice } from '../../../shared/runs.ts';
import { findColumn } from '../../formats/index.ts';
import type { Imported } from '../../store/graphs.ts';
import { recentFor } from '../recent.ts';

export interface Question {
  readonly imported: Imported;
  readonly network: Network;
  readonly graph: Graph;
  /** With the weight spelled out, so that they mean the same later. */
  readonly settings: RunSettings;
  readonly weight: string | null;
  readonly sources: Uint32Array;
  /** The columns of what is written; null for every vertex. */
  readonly targets: Uint32Array | null;
  /** In the graph's units. */
  readonly cutoff: number;
}

export const columnCount = ({ targets, network }: Question): number => targets?.length ?? network.vertices;
export const columnVertex = ({ targets }: Question, column: number): number => (targets ? targets[column] : column);

/** The same for settings that give a network the same weights. */
export const weighingKey = ({ weight, round }: Pick<RunSettings, 'weight' | 'round'>): string =>
  JSON.stringify([weight, round]);

const weighings = recentFor<Network, Graph>(2);

export function weighted(
  imported: Imported,
  asked: Pick<RunSettings, 'weight' | 'round'>,
): Pick<Question, 'graph' | 'weight'> {
  const { network, report } = imported;
  const column = findColumn(network, asked.weight ?? report.weight ?? UNWEIGHTED);
  const weight = column?.name ?? null;
  const graph = weighings(network).get(weighingKey({ ...asked, weight: weight ?? UNWEIGHTED }), () =>
    weigh(network, column, asked.round),
  );
  return { graph, weight };
}

export function ask(imported: Imported, settings: RunSettings): Question {
  const { graph, weight } = weighted(imported, settings);
  const cutoff = shift(settings.cutoff ?? Infinity, graph.facts.scale);
  return {
    imported,
    network: imported.network,
    graph,
    weight,
    settings: { ...settings, weight: weight ?? UNWEIGHTED },
    sources: sourcesOf(imported, settings.sources),
    targets: settings.targets ? Uint32Array.from(settings.targets, (id) => requireVertex(imported, id)) : null,
    cutoff: graph.facts.exact ? Math.floor(cutoff) : cutoff,
  };
}

function sourcesOf(imported: Imported, choice: SourceChoice): Uint32Array {
  const { vertices } = imported.network;
  if (vertices === 0) throw new Refusal(`${imported.name} has no vertices.`);
  if (choice === 'all') return new Uint32Array(vertices).map((_, v) => v);
  if ('ids' in choice) return Uint32Array.from(choice.ids, (id) => requireVertex(imported, id));
  if (choice.count > vertices) {
    throw new Refusal(
      `${imported.name} has only ${vertices} vertices to draw ${choice.count} sources from. Ask for fewer, or for all.`,
    );
  }
  return draw(seededRandom(choice.seed), vertices, choice.count);
}

export function requireVertex({ network, name }: Imported, id: string): number {
  const vertex = vertexOf(network, id);
  if (vertex < 0) throw new Refusal(`${name} has no vertex "${id}". ${hint(network, id)}`);
  return vertex;
}

function hint(network: Network, id: string): string {
  const wanted = id.trim().toLowerCase();
  const named = typeof network.ids !== 'number';
  for (let v = 0; v < Math.min(network.vertices, 1_000_000) && wanted && (named || network.labels); v++) {
    if (labelOf(network, v).toLowerCase() === wanted)
      return `That is the label of the vertex with the id "${idOf(network, v)}".`;
    if (idOf(network, v).toLowerCase() === wanted) return `Did you mean "${idOf(network, v)}"?`;
  }
  if (!named) return `Its ids run from ${idOf(network, 0)} to ${idOf(network, network.vertices - 1)}.`;
  const first = Array.from({ length: Math.min(3, network.vertices) }, (_, v) => `"${idOf(network, v)}"`);
  return `Ids are matched exactly as written, such as ${first.join(', ')}.`;
}

/** How people know a vertex: by its label, or else its id. */
export const titleOf = (network: Network, vertex: number): string => labelOf(network, vertex) || idOf(network, vertex);

export function nameOfRun({ network, sources, settings }: Question): string {
  if (sources.length === 1) return `From ${titleOf(network, sources[0])}`;
  return settings.sources === 'all' ? 'All pairs' : `From ${sources.length.toLocaleString('en')} sources`;
}

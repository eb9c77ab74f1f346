/** A run's settings resolved against its graph: ids become vertices, and a weight's name a graph. */
import { hash } from 'node:crypto';
import type { Aim, Row } from '../../../kernels/contract/rows.ts';
import { showingPoints, withPoints } from '../../../kernels/graph/attach.ts';
import { reversed } from '../../../kernels/graph/derive.ts';
import { searchedGraph } from '../../../kernels/graph/expand.ts';
import type { Graph } from '../../../kernels/graph/graph.ts';
import { shownCount, shownOf } from '../../../kernels/graph/hidden.ts';
import { pointAt, type Network } from '../../../kernels/graph/network.ts';
import { bareOf, spotsOf } from '../../../kernels/graph/placed.ts';
import { cutoffIn } from '../../../kernels/graph/precision.ts';
import { draw, seededRandom } from '../../../kernels/graph/random.ts';
import { upTo } from '../../../kernels/graph/up-to.ts';
import { weigh } from '../../../kernels/graph/weigh.ts';
import { UNWEIGHTED } from '../../../shared/imports.ts';
import { Refusal } from '../../../shared/problem.ts';
import type { RunSettings, SourceChoice } from '../../../shared/runs.ts';
import { plural } from '../../../shared/words.ts';
import { findColumn } from '../../formats/index.ts';
import type { Imported } from '../../store/graphs.ts';
import { recentFor } from '../../system/recent.ts';
import { placeTitle } from '../graphs/streets.ts';
import { requireVertex } from '../graphs/vertex.ts';
import { bareImport, isLeftOut, placedNetwork, Placer } from './places.ts';
import { changedColumn } from './scenario.ts';
import { costsOfStrengths } from './strength.ts';

export interface Setup {
  /** In both, any points come after the graph's own vertices. */
  readonly imported: Imported;
  readonly network: Network;
  /** The graph that is searched: turned round in a reverse run, and with hidden vertices for any restrictions. */
  readonly graph: Graph;
  /** The network's own vertices and passable arcs, as they are travelled. */
  readonly forward: Graph;
  /** With the weight spelled out, so that they mean the same later. */
  readonly settings: RunSettings;
  readonly weight: string | null;
  readonly sources: Uint32Array;
  /** The columns of what is written; null for every vertex. */
  readonly targets: Uint32Array | null;
  /** Where nothing but the targets need be solved. */
  readonly aim?: Aim;
  /** In the graph's units. */
  readonly cutoff: number;
}

export const columnCount = ({ targets, graph, aim }: Setup): number =>
  aim?.paired ? 1 : (targets?.length ?? shownCount(graph));

/** `position` counts rows from 0. */
export const columnVertex = ({ targets, aim }: Setup, position: number, column: number): number =>
  targets ? targets[aim?.paired ? position : column] : column;

/** A row's distance in each column. */
export const columnsOf = ({ graph, targets, aim }: Setup, read: Row['read']): Float64Array =>
  aim ? read() : targets ? read(targets) : shownOf(graph, read());

/** The graph that is searched, before restrictions are built in. */
export const plainOf = ({ forward, settings }: Setup): Graph => (settings.reverse ? reversed(forward) : forward);

type Weighing = Pick<RunSettings, 'weight' | 'strength' | 'round' | 'grid' | 'scenario'>;

/** The same for settings that give a network the same weights, on a grid or off it. */
export const weighingKey = ({ weight, strength, round, scenario }: Weighing): string =>
  hash(
    'sha256',
    JSON.stringify([
      weight,
      round,
      scenario?.closed,
      scenario?.edges,
      ...(scenario?.closedWhere ?? []),
      ...(strength ? ['strength'] : []),
    ]),
  );

const weighings = recentFor<Network, Graph>(3);

export function weighted(imported: Imported, asked: Weighing): Pick<Setup, 'graph' | 'weight'> {
  const { network, report } = imported;
  const column = findColumn(network, asked.weight ?? report.weight ?? UNWEIGHTED);
  const weight = column?.name ?? null;
  const key = weighingKey({ ...asked, weight: weight ?? UNWEIGHTED });
  const weighed = (grid: boolean): Graph =>
    weighings(network).get(`${key} ${grid}`, () => {
      const changed = asked.scenario ? changedColumn(imported, column, asked.scenario) : column;
      return weigh(
        network,
        changed && asked.strength ? costsOfStrengths(network, changed) : changed,
        asked.round,
        grid,
      );
    });
  const graph = weighed(true);
  return { graph: graph.facts.moved && asked.grid === false ? weighed(false) : graph, weight };
}

/** A scenario moves no point, so that its distances compare with those without it. */
const passableOf = (imported: Imported, settings: RunSettings): Graph =>
  weighted(bareImport(imported), { ...settings, scenario: undefined }).graph;

export const placerOf = (imported: Imported, settings: RunSettings): Placer =>
  new Placer(bareImport(imported), passableOf(imported, settings), settings.snapLimit);

const attached = new WeakMap<Network, WeakMap<Graph, Graph>>();

/** The graph to search for the paths of a weighing, with the network's restrictions and points. */
function searchedWith(network: Network, weighing: Graph, reverse = false): Graph {
  const graph = searchedGraph(network, weighing, reverse);
  if (!network.points) return graph;
  const known = attached.get(network) ?? new WeakMap<Graph, Graph>();
  const result = known.get(graph) ?? withPoints(graph, spotsOf(network), { reverse, directed: network.directed });
  attached.set(network, known.set(graph, result));
  return result;
}

const pictured = recentFor<Graph, Graph>(1);

/** Points that have no place are no sources or targets, but a pair keeps its row. */
function withoutLeftOut(imported: Imported, settings: RunSettings): RunSettings {
  const { network } = imported;
  const { sources, targets, paired } = settings;
  const kept = (places: string[]): string[] => {
    const vertices = places.map((place) => requireVertex(imported, place));
    const placed = places.filter((_, i) => !isLeftOut(network, vertices[i]));
    if (placed.length > 0) return paired ? places : placed;
    throw new Refusal(
      placerOf(imported, settings).tooFar([...new Set(vertices)].flatMap((v) => pointAt(network, v) ?? [])),
    );
  };
  const named = typeof sources === 'object' && 'ids' in sources;
  return { ...settings, sources: named ? { ids: kept(sources.ids) } : sources, targets: targets && kept(targets) };
}

/** Any points in the settings must have been listed by `listPoints`. */
export function setUp(source: Imported, given: RunSettings): Setup {
  const bare = bareImport(source);
  const { graph, weight } = weighted(bare, given);
  const imported = given.points ? { ...bare, network: placedNetwork(bare, passableOf(bare, given), given) } : bare;
  const { network } = imported;
  const settings = network.points ? withoutLeftOut(imported, given) : given;
  const searched = searchedWith(network, graph, settings.reverse);
  // With a scenario, the graph without it may be the one on a grid.
  const grid = (graph.facts.moved ?? settings.scenario) && { grid: settings.grid ?? true };
  const sources = sourcesOf(imported, settings.sources);
  const targets = settings.targets ? Uint32Array.from(settings.targets, (id) => requireVertex(imported, id)) : null;
  const { paired = false, targetsOnly = false } = settings;
  if (paired && targets?.length !== sources.length) throw new Refusal('Pairs need as many targets as sources.');
  if (targetsOnly && !targets) throw new Refusal('There are no targets to keep to. Name them with --targets.');
  return {
    imported,
    network,
    graph: searched,
    forward: network.points
      ? pictured(searched).get('', () => showingPoints(graph, spotsOf(network), network.directed))
      : graph,
    weight,
    settings: { ...settings, ...grid, weight: weight ?? UNWEIGHTED },
    sources,
    targets,
    aim: targets && (paired || targetsOnly) ? { targets, paired } : undefined,
    cutoff: cutoffIn(searched, settings.cutoff ?? Infinity),
  };
}

function sourcesOf(imported: Imported, choice: SourceChoice): Uint32Array {
  const { vertices } = bareOf(imported.network);
  if (vertices === 0) throw new Refusal(`${imported.name} has no vertices.`);
  if (choice === 'all') return upTo(vertices);
  if ('ids' in choice) return Uint32Array.from(choice.ids, (id) => requireVertex(imported, id));
  if ('table' in choice) throw new Error('The table of pairs has not been read.');
  if (choice.count > vertices) {
    throw new Refusal(
      `${imported.name} has only ${vertices} vertices to draw ${choice.count} sources from. Ask for fewer, or for all.`,
    );
  }
  return draw(seededRandom(choice.seed), vertices, choice.count);
}

/** The rows of a table of each vertex's value: the points that are no sources if there are any, or else the vertices. */
export function listedOf({ network, graph, sources }: Setup): Uint32Array {
  const own = new Set(network.points ? sources : []);
  const points = upTo(network.vertices)
    .subarray(shownCount(graph))
    .filter((v) => !own.has(v) && !isLeftOut(network, v));
  return points.length > 0 ? points : upTo(shownCount(graph));
}

/** "From Oak St", or "To 12 targets" in a reverse run. */
export function nameOfSources({ network, sources, settings: { reverse } }: Setup): string {
  const named =
    sources.length === 1 ? placeTitle(network, sources[0]) : plural(sources.length, reverse ? 'target' : 'source');
  return `${reverse ? 'To' : 'From'} ${named}`;
}

/** A run's settings resolved against its graph: ids become vertices, and a weight's name a graph. */
import { hash } from 'node:crypto';
import { reversed } from '../../../kernels/graph/derive.ts';
import { searchedGraph } from '../../../kernels/restrictions/expand.ts';
import type { Graph } from '../../../kernels/graph/graph.ts';
import { placeCount, pointAt, type Network } from '../../../kernels/network/network.ts';
import { cutoffIn } from '../../../kernels/graph/precision.ts';
import { draw, seededRandom } from '../../../kernels/graph/random.ts';
import { upTo } from '../../../kernels/graph/up-to.ts';
import { weigh } from '../../../kernels/graph/weigh.ts';
import { UNWEIGHTED } from '../../../shared/imports.ts';
import { Refusal } from '../../../shared/problem.ts';
import type { RunSettings, SourceChoice } from '../../../shared/runs.ts';
import { distanceUnit, plural } from '../../../shared/words.ts';
import { findColumn } from '../../formats/index.ts';
import type { Imported } from '../../store/graphs.ts';
import { recentFor } from '../../system/recent.ts';
import { placeTitle } from '../graphs/streets.ts';
import { requireVertex } from '../graphs/vertex.ts';
import { bareImport, baseImport, isLeftOut, placedNetwork, PointSnapper } from './places.ts';
import { changedColumn } from './scenario.ts';
import { costsOfStrengths } from './strength.ts';
import type { Places, Place } from '../../../kernels/graph/numbering.ts';
import { linkPoints } from '../../../kernels/places/link-points.ts';
import type { PlaceRow } from '../../../kernels/places/paths-from.ts';
import { type QueryGraph, withoutPoints } from '../../../kernels/places/query-graph.ts';
import { type PlaceRequest, type Searches, searchesFor } from '../../../kernels/places/searches.ts';
import { option } from '../../system/job.ts';
import { costOfMetre } from '../../../shared/units.ts';
import { POINT_RULES } from '../../../shared/places.ts';
import { onlyChanges } from '../../../shared/scenarios.ts';
import { addsEdges, importWithAdditions } from './additions.ts';

export interface Setup {
  /** Both have the run's points. */
  readonly imported: Imported;
  readonly network: Network;
  /** What is searched, with the points linked beside it. It is turned round in a reverse run. */
  readonly query: QueryGraph;
  /** Distances count units of 10^-scale. */
  readonly scale: number;
  /** The network's own vertices and passable arcs, as they are travelled. */
  readonly forward: Graph;
  /** With the weight spelled out, so that they mean the same later. */
  readonly settings: RunSettings;
  readonly weight: string | null;
  readonly sources: Places;
  /** The columns of what is written; null for every vertex. */
  readonly targets: Places | null;
  /** Where nothing but the targets need be solved. */
  readonly targetSet?: PlaceRequest['targetSet'];
  /** In those units. */
  readonly cutoff: number;
}

export const columnCount = ({ targets, network, targetSet }: Setup): number =>
  targetSet?.paired ? 1 : (targets?.length ?? network.vertices);

/** `position` counts rows from 0. */
export const columnPlace = ({ targets, targetSet }: Setup, position: number, column: number): Place =>
  targets ? targets[targetSet?.paired ? position : column] : column;

/** A row's distance in each column. */
export const columnsOf = ({ targets, targetSet }: Setup, row: PlaceRow): Float64Array =>
  row.read(targetSet ? undefined : (targets ?? undefined));

/** The searches for a run's sources after the first `done`. */
export function searchesOf(
  { query, sources, targetSet, cutoff, settings }: Setup,
  done = 0,
  reading: Pick<PlaceRequest, 'distances' | 'columns'> = {},
): Searches {
  const rest = targetSet?.paired ? { ...targetSet, targets: targetSet.targets.subarray(done) } : targetSet;
  return searchesFor(query, {
    sources: sources.subarray(done),
    cutoff,
    targetSet: rest,
    trees: settings.also !== undefined,
    ...reading,
  });
}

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
      ...((scenario?.closedWithin ?? scenario?.addedEdges ?? scenario?.addedStreets) ? [onlyChanges(scenario)] : []),
    ]),
  );

const weighings = recentFor<Network, Graph>(3);

export function weighted(imported: Imported, asked: Weighing): { graph: Graph; weight: string | null } {
  const { network, report } = imported;
  const column = findColumn(network, asked.weight ?? report.weight ?? UNWEIGHTED);
  const weight = column?.name ?? null;
  const key = weighingKey({ ...asked, weight: weight ?? UNWEIGHTED });
  const weighed = (grid: boolean): Graph =>
    weighings(network).get(`${key} ${grid}`, () => {
      const changed = (asked.scenario ?? network.additions) ? changedColumn(imported, column, asked.scenario) : column;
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

export const pointSnapperOf = (imported: Imported, settings: RunSettings): PointSnapper =>
  new PointSnapper(bareImport(imported), passableOf(imported, settings), settings.snapLimit, settings.pointRules);

const linked = new WeakMap<Network, WeakMap<Graph, { gapCost: number; query: QueryGraph }>>();

/** What each metre between a point and its street costs. */
function gapCostOf({ report }: Imported, settings: RunSettings, weight: string | null): number {
  const cost = settings.addGaps ? costOfMetre(distanceUnit({ ...settings, weight }, report)) : 0;
  if (!Number.isNaN(cost)) return cost;
  const cause = `The way to the street can only be added to a length or a time, and the unit of ${weight ?? 'hops'} is not known to be one`;
  throw new Refusal('unsuitable-weights', `${cause}. Choose another weight, or leave out ${option('addGaps', true)}.`, {
    option: 'addGaps',
  });
}

/** What to search for the paths of a weighing, with the network's restrictions and points. */
function queryGraphOf(
  network: Network,
  weighing: Graph,
  { reverse = false, pointRules }: RunSettings,
  gapCost: number,
): QueryGraph {
  const graph = searchedGraph(network, weighing, reverse);
  if (!network.points) return withoutPoints(graph);
  const known = linked.get(network)?.get(graph);
  if (known?.gapCost === gapCost) return known.query;
  const locations = network.points.list.map(({ snapped }) => snapped);
  const query = linkPoints(graph, locations, {
    reverse,
    directed: network.directed,
    wholeUnits: pointRules === 1,
    gapCost,
  });
  linked.set(network, (linked.get(network) ?? new WeakMap()).set(graph, { gapCost, query }));
  return query;
}

/** Points that have no place are no sources or targets, but a pair keeps its row. */
function withoutLeftOut(imported: Imported, settings: RunSettings): RunSettings {
  const { network } = imported;
  const { sources, targets, paired } = settings;
  const kept = (places: string[]): string[] => {
    const vertices = places.map((place) => requireVertex(imported, place));
    const placed = places.filter((_, i) => !isLeftOut(network, vertices[i]));
    if (placed.length > 0) return paired ? places : placed;
    throw pointSnapperOf(imported, settings).refusal([...new Set(vertices)].flatMap((v) => pointAt(network, v) ?? []));
  };
  const named = typeof sources === 'object' && 'ids' in sources;
  return { ...settings, sources: named ? { ids: kept(sources.ids) } : sources, targets: targets && kept(targets) };
}

/** A graph that has some scenario's additions keeps them, closed, when it is set up without one. So its places compare. */
function importFor(source: Imported, settings: RunSettings): Imported {
  const { scenario, weight, snapLimit } = settings;
  const base = baseImport(source);
  if (!addsEdges(scenario)) return scenario ? base : bareImport(source);
  const snapperOf = (): PointSnapper => pointSnapperOf(base, { ...settings, pointRules: POINT_RULES });
  return importWithAdditions(base, scenario, [weight ?? base.report.weight, snapLimit], snapperOf);
}

/** Any points in the settings must have been listed by `listPoints`. */
export function setUp(source: Imported, given: RunSettings): Setup {
  const bare = importFor(source, given);
  const { graph, weight } = weighted(bare, given);
  const imported = given.points ? { ...bare, network: placedNetwork(bare, passableOf(bare, given), given) } : bare;
  const { network } = imported;
  const settings = network.points ? withoutLeftOut(imported, given) : given;
  const query = queryGraphOf(network, graph, settings, gapCostOf(imported, settings, weight));
  // With a scenario, the graph without it may be the one on a grid.
  const grid = (graph.facts.moved ?? settings.scenario) && { grid: settings.grid ?? true };
  const sources = sourcesOf(imported, settings.sources);
  const targets = settings.targets ? Uint32Array.from(settings.targets, (id) => requireVertex(imported, id)) : null;
  const { paired = false, targetsOnly = false } = settings;
  if (paired && targets?.length !== sources.length)
    throw new Refusal('invalid-option', 'Pairs need as many targets as sources.');
  if (targetsOnly && !targets)
    throw new Refusal('invalid-option', `There are no targets to keep to. Name them with ${option('targets')}.`);
  return {
    imported,
    network,
    query,
    scale: query.facts.scale,
    forward: graph,
    weight,
    settings: { ...settings, ...grid, weight: weight ?? UNWEIGHTED },
    sources,
    targets,
    targetSet: targets && (paired || targetsOnly) ? { targets, paired } : undefined,
    cutoff: cutoffIn(query, settings.cutoff ?? Infinity),
  };
}

function sourcesOf(imported: Imported, choice: SourceChoice): Places {
  const { vertices } = imported.network;
  if (vertices === 0) throw new Refusal('invalid-option', `${imported.name} has no vertices.`);
  if (choice === 'all') return upTo(vertices);
  if ('ids' in choice) return Uint32Array.from(choice.ids, (id) => requireVertex(imported, id));
  if ('table' in choice) throw new Error('The table of pairs has not been read.');
  if (choice.count > vertices) {
    throw new Refusal(
      'invalid-option',
      `${imported.name} has only ${vertices} vertices to draw ${choice.count} sources from. Ask for fewer, or for all.`,
    );
  }
  return draw(seededRandom(choice.seed), vertices, choice.count);
}

/** The rows of a table of each vertex's value: the points that are no sources if there are any, or else the vertices. */
export function listedOf({ network, sources }: Setup): Places {
  const own = new Set(network.points ? sources : []);
  const points = upTo(placeCount(network))
    .subarray(network.vertices)
    .filter((place) => !own.has(place) && !isLeftOut(network, place));
  return points.length > 0 ? points : upTo(network.vertices);
}

export const listsPoints = (setup: Setup): boolean => listedOf(setup)[0] >= setup.network.vertices;

/** "From Oak St", or "To 12 targets" in a reverse run. */
export function nameOfSources({ network, sources, settings: { reverse } }: Setup): string {
  const named =
    sources.length === 1 ? placeTitle(network, sources[0]) : plural(sources.length, reverse ? 'target' : 'source');
  return `${reverse ? 'To' : 'From'} ${named}`;
}

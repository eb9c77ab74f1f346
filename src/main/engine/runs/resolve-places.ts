/** `geo:` addresses become points, or vertices where a point cannot stand for one. Each place gets a name of its own. */
import { idOf } from '../../../kernels/network/network.ts';
import { POINT_RULES } from '../../../shared/places.ts';
import type { Point } from '../../../shared/points.ts';
import type { RunSettings } from '../../../shared/runs.ts';
import type { Imported } from '../../store/graphs.ts';
import { outputOf, questionOf } from '../questions/list.ts';
import { geoPoint, listPoints, nearerEnd } from '../setup/places.ts';
import { pointSnapperOf } from '../setup/setup.ts';
export function withPlaces(
  imported: Imported,
  settings: RunSettings,
  also: readonly string[],
): [RunSettings, string[]] {
  const { sources, targets, analysis, scenario } = settings;
  const { parameters } = questionOf(settings);
  const ids = typeof sources === 'object' && 'ids' in sources ? sources.ids : null;
  const ends = Object.entries(analysis ?? {}).flatMap(([name, place]) =>
    Object.hasOwn(parameters, name) && parameters[name].type === 'target' && typeof place === 'string'
      ? [[name, place] as const]
      : [],
  );
  const places = [ids ?? [], targets ?? [], ends.map(([, place]) => place), also].flat();
  const { points, keyFor } = listPoints(imported, settings.points ?? [], places);
  const vertexFor = (place: string): string => {
    const point = geoPoint(imported, place);
    return point ? vertexNear(point) : place;
  };
  const vertexNear = (point: Point): string =>
    idOf(imported.network, nearerEnd(pointSnapperOf(imported, settings).requireSnapped(point)));
  const changed = scenario && {
    scenario: {
      ...scenario,
      closed: scenario.closed.map(vertexFor),
      edges: scenario.edges.map((edge) => ({ ...edge, from: vertexFor(edge.from), to: vertexFor(edge.to) })),
      ...(scenario.addedEdges && {
        addedEdges: scenario.addedEdges.map((edge) => ({
          ...edge,
          from: vertexFor(edge.from),
          to: vertexFor(edge.to),
        })),
      }),
    },
  };
  if (points.length === 0)
    return [{ ...settings, ...changed, ...(settings.points && { points: undefined }) }, [...also]];
  // A graph that is written has whole edges, so it starts from a vertex.
  const whole = outputOf(questionOf(settings)) === 'graph';
  const sourceFor = (place: string): string => {
    const point = whole && points.find(({ id }) => id === keyFor(place));
    return point ? vertexNear(point) : keyFor(place);
  };
  const renamed = {
    points: whole ? undefined : points,
    pointRules: whole ? undefined : (settings.pointRules ?? POINT_RULES),
    sources: ids ? { ids: ids.map(sourceFor) } : sources,
    targets: targets?.map(keyFor),
    analysis: analysis && { ...analysis, ...Object.fromEntries(ends.map(([name, place]) => [name, keyFor(place)])) },
  };
  return [{ ...settings, ...changed, ...renamed }, also.map(keyFor)];
}

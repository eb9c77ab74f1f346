/** What is said of a run's points. */
import { toCentimetres } from '../../../kernels/maps/geodesy.ts';
import type { EdgeKind } from '../../../kernels/maps/geography.ts';
import type { SnappedPoint } from '../../../kernels/network/network.ts';
import { pointsInWords, type PointStanding } from '../../../shared/places.ts';
import { plural } from '../../../shared/words.ts';
import { pointSnapperOf, type Setup } from './setup.ts';

const MOST_MOVED = 5;

export const standingOf = ({ id, lon, lat, snapped }: Omit<SnappedPoint, 'key'>): PointStanding => ({
  id,
  lon,
  lat,
  edge: snapped && snapped.edge + 1,
  at: snapped && snapped.at,
  gap: snapped && toCentimetres(snapped.snapDistance),
});

export function pointWarnings(setup: Setup): string[] {
  const list = setup.network.points?.list ?? [];
  const far = list.filter(({ snapped }) => !snapped);
  const moved = (kinds: readonly EdgeKind[], where: string, taken: string): string[] => {
    const points = list.filter(({ snapped }) => snapped?.passedOver && kinds.includes(snapped.passedOver));
    return points.length > 0
      ? [`The nearest edge ${where} for ${pointsInWords(points, MOST_MOVED)}, so the nearest ${taken} was taken.`]
      : [];
  };
  return [
    ...(far.length > 0
      ? [`Left out: ${plural(far.length, 'point')}. ${pointSnapperOf(setup.imported, setup.settings).tooFar(far)}`]
      : []),
    ...moved(['island'], 'is on an island', 'of the main part'),
    ...moved(['stub'], 'cannot be both reached and left', 'of the main part'),
    ...moved(['motorway', 'ferry', 'bridge', 'tunnel'], 'is a motorway, ferry, bridge or tunnel', 'ordinary street'),
  ];
}

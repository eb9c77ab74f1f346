/** What is said of a run's points. */
import type { SnappedPoint } from '../../../kernels/network/network.ts';
import { pointsInWords, type PointStanding } from '../../../shared/places.ts';
import { plural } from '../../../shared/words.ts';
import { pointSnapperOf, type Setup } from './setup.ts';

const centimetres = (metres: number): number => Math.round(100 * metres) / 100;

export const standingOf = ({ id, lon, lat, snapped }: Omit<SnappedPoint, 'key'>): PointStanding => ({
  id,
  lon,
  lat,
  edge: snapped && snapped.edge + 1,
  at: snapped && snapped.at,
  gap: snapped && centimetres(snapped.snapDistance),
});

export function pointWarnings(setup: Setup): string[] {
  const list = setup.network.points?.list ?? [];
  const far = list.filter(({ snapped }) => !snapped);
  const moved = list.filter(({ snapped }) => snapped?.islandDistance !== undefined);
  return [
    ...(far.length > 0
      ? [`Left out: ${plural(far.length, 'point')}. ${pointSnapperOf(setup.imported, setup.settings).tooFar(far)}`]
      : []),
    ...(moved.length > 0
      ? [`The nearest edge is on an island for ${pointsInWords(moved)}, so the nearest of the main part was taken.`]
      : []),
  ];
}

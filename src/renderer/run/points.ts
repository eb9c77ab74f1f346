import type { RunInfo } from '../../shared/runs.ts';
import type { MapPoint } from '../state/map-points.ts';

/** A run's points, under the ids that requests know them by. */
export const pointsOf = ({ settings, outcome }: RunInfo): MapPoint[] =>
  outcome?.points?.map((point, i) => ({
    ...point,
    id: settings.points?.[i].label ?? point.id,
    key: settings.points?.[i].id ?? point.id,
  })) ?? [];

/** Lines of longitudes and latitudes. */
import { eastward, metresBetween, metresPerDegree } from './geodesy.ts';
import type { Position } from './geography.ts';

/** The metres from its start to each of its positions. */
export function lengthsAlong(line: readonly Position[]): number[] {
  let sum = 0;
  return line.map((position, i) => (sum += i === 0 ? 0 : metresBetween(...line[i - 1], ...position)));
}

/** The nearest place on a line, and the piece that it is on, judged in the plane that touches the earth at `lon`, `lat`. */
export function nearestOn(
  line: readonly Position[],
  lon: number,
  lat: number,
): { piece: number; at: Position; gap: number } {
  const [east, north] = metresPerDegree(lat);
  let [gap, piece, share] = [Infinity, 0, 0];
  for (let i = 0; i + 1 < line.length; i++) {
    const x = eastward(lon, line[i][0]) * east;
    const y = (line[i][1] - lat) * north;
    const dx = eastward(line[i][0], line[i + 1][0]) * east;
    const dy = (line[i + 1][1] - line[i][1]) * north;
    const t = Math.max(0, Math.min(1, -(x * dx + y * dy) / (dx * dx + dy * dy) || 0));
    if (Math.abs(x + t * dx) >= gap || Math.abs(y + t * dy) >= gap) continue;
    const distance = Math.hypot(x + t * dx, y + t * dy);
    if (distance < gap) [gap, piece, share] = [distance, i, t];
  }
  const [[x, y], next] = [line[piece], line[piece + 1]];
  return { piece, gap, at: [eastward(0, x + share * eastward(x, next[0])), y + share * (next[1] - y)] };
}

/** The positions that lie strictly between two shares of its length, in the order from `first` to `last`. */
export function positionsBetween(line: readonly Position[], first: number, last: number): Position[] {
  const lengths = lengthsAlong(line);
  const [low, high] = [Math.min(first, last), Math.max(first, last)].map((share) => share * lengths[line.length - 1]);
  const inner = line.filter((_, i) => lengths[i] > low && lengths[i] < high);
  return first <= last ? inner : inner.reverse();
}

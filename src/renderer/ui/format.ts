import type { GraphInfo } from '../../shared/projects.ts';
import type { VertexRef } from '../../shared/views.ts';
import { figure, number, plural, roughly, measured } from '../../shared/words.ts';
import type { TableColumn } from './pages.svelte.ts';
import { type LayerFacts } from '../../shared/layers.ts';

const compact = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 3 });

/** For axes and legends, where room is short. */
export const short = (value: number): string =>
  value !== 0 && Math.abs(value) < 1e-3 ? value.toExponential(1) : compact.format(value);

const rough = new Intl.NumberFormat('en', { maximumFractionDigits: 1 });
const fine = new Intl.NumberFormat('en', { maximumFractionDigits: 2 });

export const metresInWords = (metres: number): string =>
  metres < 999.5 ? `${fine.format(metres < 1 ? metres : Math.round(metres))} m` : `${fine.format(metres / 1000)} km`;

export const minutesInWords = (seconds: number): string =>
  seconds > 0 && seconds < 3 ? '<0.1 min' : `${rough.format(seconds / 60)} min`;

export const titleOf = ({ id, label }: VertexRef): string => label || id;

type StreetVertex = VertexRef & { readonly street?: string };

/** A map's vertex has only a number, so it goes by its streets. */
export const nameOf = ({ id, label, street = '' }: StreetVertex): string => label || street || id;

export const nameAndId = (place: StreetVertex): string =>
  nameOf(place) === place.id ? place.id : `${nameOf(place)} (${place.id})`;

export const headed = (title: string, unit: string | null): string => (unit === null ? title : `${title} (${unit})`);

/** Its cells are short, and have every digit as a tip. Null is unreachable. */
export function numberColumn<Row>(title: string, valueOf: (row: Row) => number | null | undefined): TableColumn<Row> {
  const inWords =
    (write: (value: number) => string) =>
    (row: Row): string => {
      const value = valueOf(row);
      return value === undefined ? '' : value === null ? 'unreachable' : write(value);
    };
  return { title, text: inWords(figure), tip: inWords(number), numeric: true };
}

const MAP_WEIGHTS = new Map(Object.entries({ seconds: 'Travel time', metres: 'Distance' }));

export function weightTitle({ isMap }: Pick<GraphInfo, 'isMap'>, weight: string, inSentence = false): string {
  const title = isMap && MAP_WEIGHTS.get(weight);
  return title ? (inSentence ? title.toLowerCase() : title) : weight;
}

export const layerInWords = ({ holds, count }: LayerFacts): string => plural(count, holds.slice(0, -1));

/** Times and lengths in the unit that they read best in, and anything else with its digits. */
export const distanceInWords = (value: number, unit: string | null): string =>
  (unit === 's' || unit === 'm' ? roughly : measured)(value, unit);

/** What the colours of an answer's picture stand for. */
import type { AnswerPicture, AnswerView, Route } from '../../shared/answers.ts';
import { measured } from '../../shared/words.ts';
import { shownIn, type LegendKey } from '../picture/legend-key.ts';
import { palette } from '../picture/palette.ts';
import { distanceInWords } from '../ui/format.ts';

export interface Colouring {
  /** Whether the whole network is coloured by the answer. */
  readonly shaded: boolean;
  /** For shades from 1 up. */
  readonly colours: readonly string[];
  readonly legend?: LegendKey;
}

function routesKey(routes: readonly Route[], unit: string | null): LegendKey | undefined {
  const colours = palette().routes;
  if (routes.length < 2 || routes.length > colours.length) return undefined;
  return {
    title: 'Routes',
    entries: routes.map(({ distance }, i) => ({
      colour: colours[i],
      label: `${i + 1}: ${distanceInWords(distance, unit)}`,
    })),
  };
}

/** `weight` names a distance that has no unit. */
export function colouringOf(
  { list, plain }: AnswerView,
  picture: AnswerPicture,
  unit: string | null,
  weight: string | null,
): Colouring {
  const { scene, range, openBelow, key } = picture;
  const { regions, bands, ranks, changes } = palette();
  if ('routes' in list) return { shaded: false, colours: regions, legend: routesKey(list.routes, unit) };
  const isRanked = list.isChange ?? list.largestFirst;
  const colours = range === null ? regions : !isRanked ? bands : range[0] < 0 ? changes : ranks;
  // Paths are orange and blue, as some of these colours are.
  const hasPath = scene.lines.length > 0 || scene.edges.some(({ role }) => role === 'path');
  if (key?.length === 0) return { shaded: true, colours };
  if (plain || (isRanked && hasPath)) return { shaded: false, colours };
  if (key) {
    const shown = shownIn(unit, range ?? [0, 0]);
    const entries = key.map(({ shade, label }) => ({
      colour: colours[shade - 1],
      label: typeof label === 'number' ? measured(label / shown.size, shown.unit) : label,
    }));
    return {
      shaded: true,
      colours,
      legend: { title: list.legend ?? (range ? 'Within' : (list.note ?? list.title)), entries },
    };
  }
  const legend = range && {
    title: list.title,
    unit: list.isDistance ? (unit ?? weight) : null,
    range,
    openBelow,
    colours,
  };
  return { shaded: true, colours, legend: legend ?? undefined };
}

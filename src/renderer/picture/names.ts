/** The names on a map or a layout: which vertices and points get one, and in what order they claim their room. */
import type { XY } from '../../shared/layout.ts';
import type { SceneNode } from '../../shared/views.ts';
import { titleOf } from '../ui/format.ts';
import { widthOfText } from './canvas.ts';
import { placeLabels, type Box, type Wanted } from './labels.ts';
import { legendBox, type LegendKey } from './legend-key.ts';
import { FOOT_HEIGHT, footShapes } from './map-layers.ts';
import { onPage, shortened, type Font, type Shape, type Words } from './shapes.ts';
import { radiusOf, type Sheet } from './sheet.ts';
import { baseNames, planBoxes } from './features.ts';

const MOST_LABELS = 60;
const LONGEST_LABEL = 34;
/** No lesser vertex's label covers the dots of this many. */
const LEADERS = 12;
/** With more sources than this, their names are as small as any other. */
export const FEW_SOURCES = 6;
/** With more sources or points in view than this, none is named. */
const MOST_NAMED = 40;
/** Pixels round a label's letters. */
const PADDING = { across: 8, down: 5 };

interface Name extends Wanted, Font {
  readonly text: string;
}

const dotOf = ({ x, y, radius }: Name): Box => ({ x, y, width: 2 * radius, height: 2 * radius });

/** `taken` is the room that the picture's legend and scale need. */
function nameShapes({ view, palette, scene, marks, markers, chosen, frame }: Sheet, taken: readonly Box[]): Words[] {
  const used = new Set<string>();
  /** Nothing if it is out of view, or if its name is on the map already. */
  const name = (title: string, at: XY | null, radius: number, font: Font): Name[] => {
    const [x, y] = onPage(view, at ?? []);
    if (!(x >= 0 && x <= view.width && y >= 0 && y <= view.height) || (!font.bold && used.has(title))) return [];
    used.add(title);
    const text = shortened(title, LONGEST_LABEL);
    return [
      {
        ...font,
        text,
        x,
        y,
        radius,
        width: widthOfText(text, font) + PADDING.across,
        height: font.size + PADDING.down,
      },
    ];
  };
  const withRole = (wanted: SceneNode['role']): SceneNode[] =>
    scene.nodes.filter(({ id, role }) => role === wanted && id !== chosen);
  const unlessMany = (names: Name[]): Name[] => (names.length > MOST_NAMED ? [] : names);

  const sources = withRole('source');
  const crowded = sources.length > FEW_SOURCES;
  const ends = [...scene.nodes.filter(({ id }) => id === chosen), ...withRole('target'), ...(crowded ? [] : sources)];
  const first = [
    ...ends.flatMap((node) => name(titleOf(node), node.at, 10, { size: 13, bold: true })),
    ...unlessMany(crowded ? sources.flatMap((node) => name(titleOf(node), node.at, 6, { size: 11 })) : []),
    // A map's vertices are known by numbers, and a layout's by names.
    ...(marks.isLayout ? withRole('path') : []).flatMap((node) =>
      name(titleOf(node), node.at, 5, { size: 12, bold: true }),
    ),
  ];
  const points = unlessMany(markers.flatMap(({ id, at }) => (/^geo:/i.test(id) ? [] : name(id, at, 4, { size: 11 }))));
  const others = marks.list
    // A street map's vertex without a street's name has only a number.
    .filter(({ nameless, label }) => !nameless && (label !== '' || !frame))
    .slice(0, 5 * MOST_LABELS)
    .flatMap((mark) => name(titleOf(mark), mark.at, radiusOf(mark), { size: 11 }));

  const leaders = others.slice(0, LEADERS);
  const clear = [...taken, ...first.map(dotOf)];
  const placed = placeLabels([...first, ...points, ...leaders], clear, view);
  const later = placeLabels(others.slice(LEADERS), [...clear, ...placed, ...leaders.map(dotOf)], view, 1);
  return [...placed, ...later].slice(0, MOST_LABELS).map(({ text, x, y, size, bold }) => ({
    ...{ text, x, y: y + 0.35 * size, size, bold },
    align: 'middle',
    fill: palette.text,
    halo: palette.paper,
  }));
}

/** Over everything else: the names, which keep clear of a legend and of `taken`, and a map's scale and credit. */
export function wordShapes(sheet: Sheet, legend: LegendKey | undefined, taken: readonly Box[]): Shape[] {
  const { view, palette, frame } = sheet;
  const foot = { x: view.width / 2, y: view.height, width: view.width, height: frame ? 2 * FOOT_HEIGHT : 0 };
  const clear = [...taken, foot, ...(legend ? [legendBox(legend, sheet)] : [])];
  const names = nameShapes(sheet, clear);
  const used = names.map((name) => ({
    x: name.x,
    y: name.y,
    width: widthOfText(name.text, name),
    height: 2 * name.size,
  }));
  return [
    ...(sheet.features ? baseNames(view, palette, sheet.features, [...clear, ...used, ...planBoxes(sheet)]) : []),
    ...names,
    ...(frame ? footShapes(view, palette, frame) : []),
  ];
}

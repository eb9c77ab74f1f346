/** All that a picture shows but its network and Cytoscape's scene, as shapes in the order to paint them. */
import type { Mark } from '../../shared/layout.ts';
import type { Scene } from '../../shared/views.ts';
import { colourOfShade } from './backdrop.ts';
import { FEW_POINTS, markerShapes, type Marker } from './map-layers.ts';
import { mixed } from './palette.ts';
import { onPage, rectangle, type Dot, type Lines, type Shape } from './shapes.ts';
import { landShapes, planShapes, layerShapes, type MapSheet } from './features.ts';

export interface Sheet extends MapSheet {
  readonly scene: Scene;
  readonly chosen: string | null;
  /** The most important first. */
  readonly marks: { readonly list: readonly Mark[]; readonly isLayout: boolean };
  /** These two are of a real map. A street that was searched for is highlighted, and so is the selected edge. */
  readonly markers: readonly Marker[];
  readonly highlighted: Scene['lines'];
}

export const radiusOf = ({ importance }: Mark): number => 1.6 + 8 * Math.sqrt(importance);

/** Beneath the network. */
export function groundShapes(sheet: Sheet): Shape[] {
  const { view, palette, colours, scene } = sheet;
  return [
    rectangle(0, 0, view.width, view.height, { fill: palette.paper }),
    ...landShapes(sheet),
    ...(scene.areas ?? []).map(({ shade, rings }) => ({
      lines: rings.map((ring) => onPage(view, ring)),
      // A tint of the paper, so that areas which overlap do not add up to another band's colour.
      fill: mixed(colours[shade - 1], palette.paper, 0.24),
      stroke: colours[shade - 1],
    })),
  ];
}

/** Between the network and the scene. */
export function courseShapes(sheet: Sheet): Shape[] {
  const { view, palette, colours, scene, marks, markers, highlighted, features } = sheet;
  const isColoured = marks.list.at(0)?.nameless ?? Boolean(features?.filled.length);
  const stroked = (lines: Scene['lines'], stroke: string, width: number): Lines[] =>
    lines.length === 0 ? [] : [{ lines: lines.map((line) => onPage(view, line)), stroke, width }];
  const coursesOf = (onPath: boolean): Scene['lines'] =>
    scene.edges.flatMap(({ course, role }) => (course?.length && (role === 'path') === onPath ? [course] : []));
  const dots = marks.list.toReversed().map((mark): Dot => {
    const [x, y] = onPage(view, mark.at);
    const fill = colourOfShade({ plain: palette.plain, shades: colours }, mark.shade);
    // On a map a dot is the colour of the street that it is on.
    const ringed = !marks.isLayout && !mark.nameless;
    return {
      x,
      y,
      radius: radiusOf(mark),
      fill,
      stroke: ringed ? palette.text : palette.paper,
      width: ringed ? 1.5 : 0.6,
    };
  });
  return [
    ...planShapes(sheet),
    ...stroked(highlighted, palette.accent, 6),
    ...stroked(coursesOf(false), palette.text, 1.5),
    ...stroked(coursesOf(true), palette.routes[0], 3.5),
    ...stroked(scene.lines, palette.paper, 7),
    ...scene.lines
      .flatMap((line, route) => stroked([line], palette.routes[route % palette.routes.length], 3.5))
      .reverse(),
    ...layerShapes(sheet),
    // Where the points have the answer's colours, only those that are left out need a mark.
    ...markerShapes(
      view,
      palette,
      isColoured && markers.length > FEW_POINTS ? markers.filter(({ stands }) => !stands) : markers,
    ),
    ...dots,
  ];
}

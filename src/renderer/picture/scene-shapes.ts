/** What Cytoscape shows, as shapes for a saved picture. */
import type { Core, EdgeSingular, NodeSingular, Position } from 'cytoscape';
import { widthOfText } from './canvas.ts';
import type { Palette } from './palette.ts';
import { shortened, type Shape, type Words } from './shapes.ts';

/** In pixels at a zoom of 1. */
const ARROW = 11;
const CURVE_STEPS = 12;

const between = (a: Position, b: Position, share: number): Position => ({
  x: a.x + share * (b.x - a.x),
  y: a.y + share * (b.y - a.y),
});

const sizeOf = (element: EdgeSingular | NodeSingular, property: string): number =>
  Number(element.numericStyle(property)) * element.cy().zoom();

const styleOf = (element: EdgeSingular | NodeSingular, property: string): string => String(element.style(property));

/** Cytoscape draws a quadratic curve for each control point, which meet halfway between those. */
function courseOf(edge: EdgeSingular): Position[] {
  const [start, end] = [edge.renderedSourceEndpoint(), edge.renderedTargetEndpoint()];
  const controls = edge.controlPoints()?.length ? edge.renderedControlPoints() : [];
  const curves = controls.flatMap((control, i) => {
    const from = i === 0 ? start : between(controls[i - 1], control, 0.5);
    const to = i === controls.length - 1 ? end : between(control, controls[i + 1], 0.5);
    return Array.from({ length: CURVE_STEPS }, (_, step) => step / CURVE_STEPS).map((share) =>
      between(between(from, control, share), between(control, to, share), share),
    );
  });
  return [...(curves.length > 0 ? curves : [start]), end];
}

function edgeShapes(edge: EdgeSingular): Shape[] {
  const course = courseOf(edge);
  if (styleOf(edge, 'visibility') === 'hidden' || course.some(({ x, y }) => !Number.isFinite(x + y))) return [];
  const [colour, width] = [styleOf(edge, 'line-color'), sizeOf(edge, 'width')];
  const lines = [course.flatMap(({ x, y }) => [x, y])];
  const line = { lines, stroke: colour, width, dashed: styleOf(edge, 'line-style') === 'dashed' };
  if (styleOf(edge, 'target-arrow-shape') === 'none') return [line];
  const [before, tip] = course.slice(-2);
  const [angle, length] = [Math.atan2(before.y - tip.y, before.x - tip.x), ARROW * edge.cy().zoom() + width];
  const barbs = [-0.45, 0.45].flatMap((turn) => [
    tip.x + length * Math.cos(angle + turn),
    tip.y + length * Math.sin(angle + turn),
  ]);
  return [line, { lines: [[tip.x, tip.y, ...barbs]], fill: colour }];
}

function nodeShape(node: NodeSingular): Shape {
  const [{ x, y }, radius] = [node.renderedPosition(), node.renderedWidth() / 2];
  const paint = {
    fill: styleOf(node, 'background-color'),
    stroke: styleOf(node, 'border-color'),
    width: sizeOf(node, 'border-width'),
  };
  if (styleOf(node, 'shape') !== 'diamond') return { x, y, radius, ...paint };
  return { lines: [[x, y - radius, x + radius, y, x, y + radius, x - radius, y]], ...paint };
}

function labelShapes(element: EdgeSingular | NodeSingular, { text: fill, paper: halo }: Palette): Words[] {
  const whole = styleOf(element, 'label');
  if (whole === '') return [];
  const font = { size: sizeOf(element, 'font-size'), bold: styleOf(element, 'font-weight') === 'bold' };
  const look = { ...font, align: 'middle', fill, halo } as const;
  if (element.isEdge()) {
    const { x, y } = element.renderedMidpoint();
    return [{ ...look, text: whole, x, y: y + 0.35 * font.size }];
  }
  const { x, y } = element.renderedPosition();
  const fits = Math.floor((whole.length * sizeOf(element, 'text-max-width')) / widthOfText(whole, font));
  return [{ ...look, text: shortened(whole, fits), x, y: y - element.renderedOuterHeight() / 2 - 0.5 * font.size }];
}

export function sceneShapes(cy: Core, palette: Palette): Shape[] {
  const stacked = <T extends EdgeSingular | NodeSingular>(elements: T[]): T[] =>
    elements.sort((a, b) => Number(a.numericStyle('z-index')) - Number(b.numericStyle('z-index')));
  const [edges, nodes] = [stacked(cy.edges().toArray()), stacked(cy.nodes().toArray())];
  const labels = [...edges, ...nodes].flatMap((element) => labelShapes(element, palette));
  return [...edges.flatMap(edgeShapes), ...nodes.map(nodeShape), ...labels];
}

/** Draws a network with each edge as wide as its value. */
import { edgeIndex, isWayBack, tails } from '../../../kernels/graph/graph.ts';
import type { Network } from '../../../kernels/network/network.ts';
import { upTo } from '../../../kernels/graph/up-to.ts';
import { frameOf } from '../graphs/frame.ts';
import type { EdgeWidths } from '../questions/common/question.ts';
import { Pen } from './pen.ts';
import { drawBends } from './roads.ts';

/** In pixels. */
const [THINNEST, WIDEST] = [1.2, 10];
const PLAIN = { thickness: 0.7, ink: 8 };

export function drawWidths(pen: Pen, network: Network, positions: Float64Array, widths: EdgeWidths): void {
  const { targets, edges, geography } = network;
  const { shades, shares } = widths;
  const [frame, from] = [frameOf(network), tails(network)];

  const draw = (arc: number): void => {
    const [u, v, edge] = [from[arc], targets[arc], edgeIndex(edges, arc)];

    pen.shade = shades[edge];
    pen.thickness = shades[edge] ? THINNEST + (WIDEST - THINNEST) * shares[edge] : PLAIN.thickness;
    pen.ink = shades[edge] ? 15 : PLAIN.ink;
    pen.moveTo(positions[2 * u], positions[2 * u + 1]);
    if (frame && geography) drawBends(pen, frame, geography, edge);
    pen.lineTo(positions[2 * v], positions[2 * v + 1]);
  };
  const arcs = upTo(targets.length).filter((arc) => !isWayBack(edges, arc));
  const isShaded = (arc: number): boolean => shades[edgeIndex(edges, arc)] > 0;
  // Of two lines with the same ink the first keeps a pixel, so the busiest go first.
  arcs
    .filter(isShaded)
    .sort((a, b) => shares[edgeIndex(edges, b)] - shares[edgeIndex(edges, a)])
    .forEach(draw);
  for (const arc of arcs) if (!isShaded(arc)) draw(arc);
}

/** The whole network beneath a picture, coloured by a run. It is drawn here, so that a window never gets the graph. */
import type { Network } from '../../../kernels/network/network.ts';
import type { Results } from '../../../shared/contract.ts';
import type { Mark } from '../../../shared/layout.ts';
import { frameOf } from '../graphs/frame.ts';
import { requireVertex } from '../graphs/vertex.ts';
import type { VertexValues } from '../questions/common/question.ts';
import { hasAnswer } from '../questions/list.ts';
import { answered, pathsFrom, type SavedRun } from '../runs/saved.ts';
import { positionsOf } from '../path-pictures/positions.ts';
import { bands } from '../path-pictures/shades.ts';
import { drawMap } from './straight-edges.ts';
import { layoutMarks, leadingMarks, listedMarks, MOST_MARKS } from './marks.ts';
import { Pen } from './pen.ts';
import { drawRoads } from './roads.ts';
import { drawWidths } from './widths.ts';

export interface Ground {
  readonly network: Network;
  readonly positions: Float64Array;
  readonly saved: SavedRun | undefined;
  /** The source whose distances colour it, for a run of shortest paths. */
  readonly source: string | undefined;
}

async function shadesOf(saved: SavedRun, source: string): Promise<Uint8Array> {
  const { imported, network, cutoff } = saved.setup;
  return bands((await pathsFrom(saved, requireVertex(imported, source))).toEveryPlace(), cutoff, network.vertices);
}

function marksOf(
  pen: Pen,
  { network, positions, saved }: Ground,
  values: VertexValues | undefined,
  shades: Uint8Array | null,
): Mark[] | undefined {
  const ranked = saved && values && answered(saved).ranks ? values : undefined;
  if (!network.coordinates) {
    const marks = layoutMarks(pen, network, positions, ranked, shades);
    // Where the answer is in the edges, large or coloured dots would hide it.
    return values?.edgeValues ? marks.map((mark) => ({ ...mark, importance: mark.importance / 16, shade: 0 })) : marks;
  }
  // The run's own network has its points.
  const own = saved?.setup.network ?? network;
  // A zone is filled instead.
  const hasDot = (place: number): boolean => !saved?.setup.settings.points?.[place - own.vertices]?.outline;
  if (values?.listed && values.dotted)
    return listedMarks(pen, own, positionsOf(own) ?? positions, values.listed.filter(hasDot), values.shades);
  return ranked?.leads ? leadingMarks(pen, network, positions, ranked) : undefined;
}

/** Draws the edges, and gives the vertices in view that are worth a dot. */
export async function drawBackdrop(pen: Pen, ground: Ground): Promise<Pick<Results['graph.map'], 'marks' | 'thinned'>> {
  const { network, positions, saved, source = '' } = ground;
  const values = saved && hasAnswer(saved.info) ? answered(saved).values : undefined;
  const shades = values?.shades ?? (saved ? await shadesOf(saved, source) : null);
  const [frame, geography] = [frameOf(network), network.geography];
  if (frame) pen.widest = 180 * frame.scale;
  // Where each vertex that matters has a dot to carry its colour, coloured edges would only hide them.
  const dotted = network.coordinates ? values?.dotted : network.vertices <= MOST_MARKS;
  let thinned = false;
  if (values?.edges) drawWidths(pen, network, positions, values.edges);
  else if (frame && geography) drawRoads(pen, { network, geography, frame, positions }, dotted ? null : shades);
  else thinned = drawMap(pen, network, positions, dotted ? null : shades);
  const marks = marksOf(pen, ground, values, shades);
  return { ...(marks && { marks }), ...(thinned && { thinned }) };
}

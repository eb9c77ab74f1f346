/** A picture of a whole map file, to choose an area on before it is imported. */

import type { Results } from '../../../shared/contract.ts';
import type { ImportOptions } from '../../../shared/import-options.ts';
import { type MapFrame, xOf, yOf } from '../../../shared/projection.ts';
import { WORLD } from '../../../shared/views.ts';
import type { Context } from '../../system/context.ts';
import { fitFrame, frameOf } from '../graphs/frame.ts';
import { quietly } from '../graphs/open.ts';
import { positionsOf } from '../path-pictures/positions.ts';
import { drawBackdrop } from './backdrop.ts';
import { Raster } from './raster.ts';
import { sampleNodes, previewFile, readNetwork } from '../../formats/index.ts';

/** In pixels. */
const [WIDTH, HEIGHT, MARGIN] = [1200, 480, 8];

function penFor({ extent: [left, top, right, bottom] }: MapFrame): Raster {
  const scale = Math.min((WIDTH - 2 * MARGIN) / (right - left), (HEIGHT - 2 * MARGIN) / (bottom - top), 1);
  return new Raster({
    x: (WORLD - WIDTH / scale) / 2,
    y: (WORLD - HEIGHT / scale) / 2,
    scale,
    width: WIDTH,
    height: HEIGHT,
  });
}

async function previewSample(file: string, context: Context): Promise<Results['map.preview']> {
  const nodes = await sampleNodes(file, quietly(context));
  if (nodes.length === 0) return null;
  const frame = fitFrame(nodes, { bends: new Int32Array(), credit: null });
  const pen = penFor(frame);
  for (let i = 0; i < nodes.length; i += 2) {
    const [x, y] = [xOf(frame, nodes[i]), yOf(frame, nodes[i + 1])];
    pen.moveTo(x, y);
    pen.lineTo(x, y);
  }
  return { frame, viewport: pen.view, pixels: pen.packed(), sample: true };
}

export async function previewMap(
  file: string,
  options: ImportOptions,
  context: Context,
): Promise<Results['map.preview']> {
  const { isLarge, reading } = await previewFile(file, options);
  if (isLarge) return reading.format === 'osm-pbf' ? previewSample(file, context) : null;
  const { network } = await readNetwork(file, { ...options, area: undefined }, quietly(context));
  const [frame, positions] = [frameOf(network), positionsOf(network)];
  if (!frame || !positions) return null;
  const pen = penFor(frame);
  await drawBackdrop(pen, { network, positions, saved: undefined, source: undefined });
  return { frame, viewport: pen.view, pixels: pen.packed(), sample: false };
}

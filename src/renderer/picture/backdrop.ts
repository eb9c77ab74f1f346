/** The whole network as the engine drew it, in the picture's colours. */
import type { Results } from '../../shared/contract.ts';
import type { Viewport } from '../../shared/views.ts';
import { channelsOf } from './palette.ts';

export interface Backdrop {
  readonly image: ImageBitmap;
  readonly viewport: Viewport;
}

/** Shade 0 is `plain`, and the others index `shades`, which reach full colour if `strong`. */
export interface Inks {
  readonly plain: string;
  readonly shades: readonly string[];
  readonly strong: boolean;
}

export const colourOfShade = ({ plain, shades }: Pick<Inks, 'plain' | 'shades'>, shade: number): string =>
  shade === 0 ? plain : shades[(shade - 1) % shades.length];

/** From 0 to 1, for ink from 0 to 15. */
export const opacityOf = ({ strong }: Inks, shade: number, ink: number): number =>
  (ink * (shade === 0 ? 10 : strong ? 17 : 11)) / 255;

export async function decodeBackdrop(
  { pixels: packed, viewport }: Results['graph.map'],
  inks: Inks,
): Promise<Backdrop> {
  const binary = atob(packed);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  const inflated = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate'));
  const pixels = new Uint8Array(await new Response(inflated).arrayBuffer());

  const table = new Uint8ClampedArray(4 * 256);
  for (let code = 0; code < 256; code++) {
    const [shade, ink] = [code >> 4, code & 15];
    table.set([...channelsOf(colourOfShade(inks, shade)), 255 * opacityOf(inks, shade, ink)], 4 * code);
  }
  const words = new Uint32Array(table.buffer);
  const image = new ImageData(viewport.width, viewport.height);
  const out = new Uint32Array(image.data.buffer);
  for (let i = 0; i < out.length; i++) out[i] = words[pixels[i]];
  return { image: await createImageBitmap(image), viewport };
}

<!-- The canvases beneath and above Cytoscape, which is `children`. -->
<script lang="ts">
  import { untrack, type Snippet } from 'svelte';
  import type { Results } from '../../shared/contract.ts';
  import { decodeBackdrop, type Backdrop, type Inks } from './backdrop.ts';
  import { paintBackdrop, paintShapes } from './canvas.ts';
  import type { LegendKey } from './legend-key.ts';
  import { wordShapes } from './names.ts';
  import { courseShapes, groundShapes, type Sheet } from './sheet.ts';

  interface Props {
    sheet: Sheet | null;
    /** The canvases' pixels to one of the page. */
    density: number;
    /** The engine's drawing of the whole network. */
    map: Results['graph.map'] | null;
    inks: Inks;
    legend: LegendKey | undefined;
    children: Snippet;
  }

  const { sheet, density, map, inks, legend, children }: Props = $props();
  /** In pixels: the strip that the picture's buttons take. */
  const TOOLS_HEIGHT = 48;

  let beneath: HTMLCanvasElement | undefined = $state();
  let above: HTMLCanvasElement | undefined = $state();
  let backdrop: Backdrop | null = $state.raw(null);

  $effect(() => {
    let current = true;
    if (map) {
      void decodeBackdrop(map, inks).then((fresh) => {
        (current ? untrack(() => backdrop) : fresh)?.image.close();
        if (current) backdrop = fresh;
      });
    }
    return () => (current = false);
  });

  function cleared(canvas: HTMLCanvasElement | undefined, { view }: Sheet): CanvasRenderingContext2D | null {
    const size = { width: Math.round(view.width * density), height: Math.round(view.height * density) };
    return canvas ? Object.assign(canvas, size).getContext('2d') : null;
  }

  $effect(() => {
    const context = sheet && cleared(beneath, sheet);
    if (!context) return;
    paintShapes(context, density, groundShapes(sheet));
    if (map && backdrop) paintBackdrop(context, density, sheet.view, backdrop);
    paintShapes(context, density, courseShapes(sheet));
  });

  $effect(() => {
    const context = sheet && cleared(above, sheet);
    if (!context) return;
    const tools = { x: sheet.view.width / 2, y: 0, width: sheet.view.width, height: 2 * TOOLS_HEIGHT };
    paintShapes(context, density, wordShapes(sheet, legend, [tools]));
  });
</script>

<canvas bind:this={beneath} aria-hidden="true"></canvas>
{@render children()}
<canvas bind:this={above} aria-hidden="true"></canvas>

<style>
  canvas {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    pointer-events: none;
  }
</style>

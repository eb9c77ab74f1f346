/** Saving what a picture shows. */
import type { GraphInfo } from '../../shared/projects.ts';
import { exportFile, fileName } from '../state/actions.ts';
import { bridge, call } from '../state/engine.ts';
import { workbench } from '../state/workbench.svelte.ts';
import type { MenuEntry } from '../ui/menu.ts';
import type { Drawing } from './drawing.ts';

export async function savePicture(name: string, underlay: HTMLCanvasElement, drawing: Drawing): Promise<void> {
  const top = await createImageBitmap(await drawing.picture());
  const canvas = new OffscreenCanvas(top.width, top.height);
  for (const layer of [underlay, top]) canvas.getContext('2d')?.drawImage(layer, 0, 0, top.width, top.height);
  const png = await canvas.convertToBlob();
  await bridge().saveBytes(fileName(name, '.png'), new Uint8Array(await png.arrayBuffer()));
}

/** One entry for each format that can be written. Without `vertices`, the whole graph is. */
export function graphExports(graph: GraphInfo, what: string, vertices?: () => Promise<string[]>): MenuEntry[] {
  const name = graph.name.replace(/(\.\w+)+$/, '') + (vertices ? ' subgraph' : '');
  return workbench.catalogue.formats
    .filter(({ writable }) => writable)
    .map(({ title, extensions }) => ({
      label: `${what} as ${title}…`,
      run: () =>
        exportFile(name, extensions[0], async (out) =>
          call('graph.export', { graph: graph.id, out, vertices: await vertices?.() }),
        ),
    }));
}

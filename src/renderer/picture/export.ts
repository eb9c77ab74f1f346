/** Saving a graph, or the part of it that a picture shows. */
import type { GraphInfo } from '../../shared/projects.ts';
import { exportFile } from '../state/actions.ts';
import { call } from '../state/engine.ts';
import { workbench } from '../state/workbench.svelte.ts';
import type { MenuEntry } from '../ui/menu.ts';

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

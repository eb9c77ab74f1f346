/** A graph in the caller's hands. Its arrays are in shared memory, so every call can bring them along. */
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { sharedLabel, verticesCalled } from '../../kernels/network/labels.ts';
import { idOf } from '../../kernels/network/network.ts';
import type { Imported } from '../store/graphs.ts';
import { NegativeCycleError, SurepathError } from './errors.ts';
import { perform } from './perform.ts';
import type { Control, Graph, GraphArrays, OpenOptions, Options, QuestionName } from './types.ts';

let lastKey = 0;

const release = (key: number): Promise<null> => perform('library.release', { key });
// It fails only if the thread has died, which released everything.
const collected = new FinalizationRegistry<number>((key) => void release(key).catch(() => null));

function graphOf(imported: Imported): Graph {
  const { network, report } = imported;
  const key = ++lastKey;
  let closed = false;
  collected.register(imported, key);
  return {
    vertices: network.vertices,
    edges: network.edgeCount,
    directed: network.directed,
    report,
    idOf(index) {
      if (Number.isInteger(index) && index >= 0 && index < network.vertices) return idOf(network, index);
      throw new SurepathError('refused', `No vertex has the index ${index}; there are ${network.vertices}.`, {
        code: 'unknown-place',
      });
    },
    indexOf(id) {
      const found = verticesCalled(network, String(id));
      if (found.length > 1)
        throw new SurepathError('refused', sharedLabel(network, found), { code: 'ambiguous-place', place: String(id) });
      return found[0] ?? -1;
    },
    async ask<Name extends QuestionName>(question: Name, given: Options<Name>) {
      if (closed) throw new SurepathError('refused', 'This graph is closed. Open it again.');
      const { signal, onProgress, ...options }: Control = { ...given };
      const call = { key, imported, question, options };
      const { negativeCycle, ...answer } = await perform('library.ask', call, { signal, onProgress });
      if (negativeCycle) throw new NegativeCycleError(negativeCycle);
      // The overloads of `ask` say which answer it is.
      return answer as never;
    },
    async close() {
      closed = true;
      await release(key);
    },
  };
}

/** Reads a graph file, or a graph in a project. */
export async function open(file: string | URL, { signal, onProgress, ...options }: OpenOptions = {}): Promise<Graph> {
  const path = file instanceof URL && file.protocol === 'file:' ? fileURLToPath(file) : file;
  if (typeof path !== 'string') throw new SurepathError('refused', 'Invalid file: expected a path or a file: URL.');
  if (typeof options.vertexFile === 'string') options.vertexFile = resolve(options.vertexFile);
  if (typeof options.area === 'object' && 'file' in options.area) options.area = { file: resolve(options.area.file) };
  return graphOf(await perform('library.open', { file: resolve(path), options }, { signal, onProgress }));
}

/** The arrays are copied, so changing them later does not change the graph. */
export async function fromArrays(arrays: GraphArrays, control?: Control): Promise<Graph> {
  return graphOf(await perform('library.assemble', { arrays }, control));
}

/** Keeps what a kernel built for a graph in the project, for later runs with the same weights. */
import type { Keep } from '../../../kernels/kernel.ts';
import { hasArray, readArray, writeArray, type Owner } from '../../store/arrays.ts';
import { save, type Project } from '../../store/database.ts';
import { storeGraph } from '../library.ts';
import { weighingKey, type Question } from './question.ts';

export function keepIn(project: () => Project, question: Question): Keep {
  let known: Owner | undefined;
  const owner = (): Owner => (known ??= { kind: 'graph', id: storeGraph(project(), question.imported) });
  const part = (name: string, index: number): string =>
    `${name} ${weighingKey(question.settings)} ${question.settings.reverse ? 'to' : 'from'} ${index}`;
  return {
    has: (name) => hasArray(project(), owner(), part(name, 0)),
    load(name) {
      const arrays: Uint32Array[] = [];
      for (let array; (array = readArray(project(), owner(), part(name, arrays.length)));)
        arrays.push(array as Uint32Array);
      return arrays.length > 0 ? arrays : null;
    },
    save: (name, arrays) =>
      save(project(), () => arrays.forEach((array, i) => writeArray(project(), owner(), part(name, i), array))),
  };
}

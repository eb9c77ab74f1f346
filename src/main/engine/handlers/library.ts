/** The library's calls. */
import { z } from 'zod';
import { importOptions } from '../../../shared/import-options.ts';
import type { Imported } from '../../store/graphs.ts';
import { openInput } from '../graphs/open.ts';
import { matrixOf, tableOf } from '../library/answers.ts';
import { graphFromArrays } from '../library/arrays.ts';
import { checked, id } from '../library/checked.ts';
import { settingsOf } from '../library/options.ts';
import { hasAnswer } from '../questions/list.ts';
import { requireSound } from '../runs/resolve.ts';
import type { Handlers } from './tasks.ts';
import { resolveNew } from '../runs/inputs.ts';

const openOptions = importOptions.extend({ graph: id.optional() });

/** Each call brings new objects round the same arrays. The first are kept, as weights and hierarchies hang on them. */
const held = new Map<number, Imported>();

export const libraryHandlers: Handlers<`library.${'open' | 'assemble' | 'ask' | 'release'}`> = {
  'library.open'({ file, options: given }, context) {
    const { graph, ...options } = checked(openOptions, given, 'options');
    return openInput({ file, options, graph }, context);
  },

  'library.assemble': ({ arrays }) => graphFromArrays(arrays),

  async 'library.ask'({ key, imported: brought, question, options }, context) {
    const imported = held.get(key) ?? brought;
    held.set(key, imported);
    const settings = settingsOf(imported.network, checked(z.string(), question, 'question'), options);
    requireSound(settings);
    const request = await resolveNew(imported, settings, context);
    if (hasAnswer(request)) return tableOf(request, context);
    return matrixOf(request, checked(z.boolean().default(false), options.paths, 'paths'), context);
  },

  'library.release'({ key }) {
    held.delete(key);
    return null;
  },
};

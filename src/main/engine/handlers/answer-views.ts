/** Looking at the answer to a question in the open project. */
import { vertexOf } from '../../../kernels/network/network.ts';
import { withProject } from '../../store/database.ts';
import type { Context } from '../../system/context.ts';
import { namesOf } from '../graphs/streets.ts';
import { answered, savedRun, type SavedRun } from '../runs/saved.ts';
import { edgePage } from '../tables-and-charts/edge-table.ts';
import { valuePage } from '../tables-and-charts/value-table.ts';
import type { Handlers } from './tasks.ts';

const withRun = <T>(context: Context, run: number, use: (saved: SavedRun) => Promise<T> | T): Promise<T> =>
  withProject(context.project(), (project) => use(savedRun(project, run)));

export const answerViewHandlers: Handlers<'run.report' | 'run.answer' | 'run.values' | 'run.picture'> = {
  'run.report': ({ run }, context) => withRun(context, run, (saved) => answered(saved).report()),

  'run.answer': ({ run }, context) => withRun(context, run, (saved) => answered(saved).view()),

  'run.values': (params, context) =>
    withRun(context, params.run, (saved) => {
      const { network } = saved.setup;
      const { values, edgeValues, listed, note, text } = answered(saved).values;
      const { total, rows } = edgeValues
        ? edgePage(network, edgeValues, params)
        : valuePage(network, values, 1, params, listed);
      return {
        total,
        rows: rows.map((row) => {
          const place = vertexOf(network, row.id);
          const isUnnamed = !edgeValues && namesOf(network) !== undefined && place < network.vertices;
          return {
            note: note?.(place),
            ...(isUnnamed && { street: 'Unnamed way' }),
            ...row,
            text: text?.(row.value),
          };
        }),
      };
    }),

  'run.picture': ({ run, focus }, context) => withRun(context, run, (saved) => answered(saved).picture(focus)),
};

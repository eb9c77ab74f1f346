/** Looking at an analysis of the open project. */
import { vertexOf } from '../../../kernels/graph/network.ts';
import { withProject } from '../../store/database.ts';
import { analysisOf } from '../analyses/saved.ts';
import { savedRun, type SavedRun } from '../runs/saved.ts';
import type { Context, Handlers } from '../tasks.ts';
import { valuePage } from '../views/value-table.ts';

const withRun = <T>(context: Context, run: number, use: (saved: SavedRun) => T): Promise<T> =>
  withProject(context.project(), (project) => use(savedRun(project, run)));

export const analysisViewHandlers: Handlers<'run.report' | 'run.values' | 'run.picture'> = {
  'run.report': ({ run }, context) => withRun(context, run, (saved) => analysisOf(saved).report()),

  'run.values': (params, context) =>
    withRun(context, params.run, (saved) => {
      const { network } = saved.question;
      const { values, note } = analysisOf(saved).values;
      const { total, rows } = valuePage(network, values, 1, params);
      return { total, rows: rows.map((row) => ({ ...row, note: note?.(vertexOf(network, row.id)) })) };
    }),

  'run.picture': ({ run, focus }, context) =>
    withRun(context, run, (saved) => ({
      scene: analysisOf(saved).scene(focus),
      range: analysisOf(saved).values.range,
    })),
};

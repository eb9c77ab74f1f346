/** The distance from each source to every vertex. Its rows are streamed, so it has no answer to hold whole. */
import { plural } from '../../../../shared/words.ts';
import { ROW_COLUMNS } from '../../file-writers/spooled-rows.ts';
import { nameOfSources } from '../../setup/setup.ts';
import type { NoParameters, Question } from '../common/question.ts';

export const paths = {
  command: 'run',
  title: 'Shortest paths',
  summary: 'Find and certify the shortest paths from each source.',
  sources: 'any',
  takes: ['targets', 'cutoff', 'reverse', 'kernel', 'repeat', 'also'],
  parameters: {},
  columns: ROW_COLUMNS,
  guarantees: ['Every distance is that of a real path', 'No reachable vertex is missed', 'No path is shorter'],
  nameOfRun: (setup) =>
    setup.targetSet?.paired
      ? plural(setup.sources.length, 'pair')
      : setup.settings.sources === 'all'
        ? 'All pairs'
        : nameOfSources(setup),
  sweep: (setup) => ({ setup }),
} satisfies Question<NoParameters>;

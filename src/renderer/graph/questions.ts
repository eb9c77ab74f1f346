/** What the run form can ask, and which of its fields each question uses. */
import type { AnalysisKind } from '../../shared/analyses.ts';

export const SOURCE_MODES = ['Pick', 'Paste', 'Random', 'All'] as const;
export type SourceMode = (typeof SOURCE_MODES)[number];
export type QuestionKind = 'paths' | AnalysisKind;

export interface QuestionForm {
  readonly title: string;
  readonly about: string;
  /** The ways to choose its sources; with none, it has just one. */
  readonly modes: readonly SourceMode[];
  readonly fields: readonly ('targets' | 'cutoff' | 'reverse' | 'kernel')[];
}

export const QUESTIONS: Readonly<Record<QuestionKind, QuestionForm>> = {
  paths: {
    title: 'Shortest paths',
    about: '',
    modes: SOURCE_MODES,
    fields: ['targets', 'cutoff', 'reverse', 'kernel'],
  },
  nearest: {
    title: 'Nearest facility',
    about: 'Which source each vertex is closest to.',
    modes: ['Pick', 'Paste', 'Random'],
    fields: ['cutoff', 'reverse', 'kernel'],
  },
  routes: {
    title: 'Alternative routes',
    about: 'The shortest loopless routes, and all that tie.',
    modes: [],
    fields: ['targets', 'kernel'],
  },
  'what-if': {
    title: 'What if',
    about: 'Who is further from a source after some changes.',
    modes: ['Pick', 'Paste', 'Random'],
    fields: ['cutoff', 'reverse', 'kernel'],
  },
  centrality: {
    title: 'Centrality',
    about: 'Exact from all sources, or estimated from a sample.',
    modes: ['All', 'Random'],
    fields: [],
  },
  reach: { title: 'Reachable part', about: 'Every vertex that some path leads to.', modes: [], fields: ['reverse'] },
  span: {
    title: 'Spanning tree',
    about: 'One tree over the reachable part; it differs from run to run.',
    modes: [],
    fields: [],
  },
  copy: { title: 'Copy the reachable part', about: 'Saves it as a new graph in this project.', modes: [], fields: [] },
};

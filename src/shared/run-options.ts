/** The plain options of a run. Its sources, targets, scenario and files have shapes of their own, in runs.ts. */
import { z } from 'zod';
import type { OptionList } from './option.ts';
import { DEFAULT_SNAP_LIMIT } from './places.ts';

/** How an edge's weight becomes its cost. */
export const COST_OPTIONS = {
  strength: {
    schema: z.boolean(),
    label: 'A heavy edge is',
    help: 'weights are strengths: an edge costs 1 / weight, and 0 is no edge',
    titles: { false: 'A long way', true: 'A strong tie' },
  },
  round: {
    schema: z.int().min(0).max(15),
    value: 'digits',
    label: 'Round weights to',
    help: 'round weights to this many decimal places',
  },
} as const satisfies OptionList;

/** Every question heeds these. */
export const COMMON_OPTIONS = {
  ...COST_OPTIONS,
  snapLimit: {
    schema: z.number().min(0),
    value: 'metres',
    label: 'Leave out beyond',
    help: `leave out points that are further from every edge (default: ${DEFAULT_SNAP_LIMIT})`,
  },
  sparse: { schema: z.boolean(), label: 'Sparse', help: 'leave unreachable rows out of what is written' },
  threads: { schema: z.int().min(1).max(256), value: 'n', label: 'Threads', help: 'use at most this many cores' },
} as const satisfies OptionList;

/** A question heeds those of these that its descriptor `takes`. */
export const TAKEN_OPTIONS = {
  kernel: { schema: z.string(), value: 'name', label: 'Kernel', help: 'auto, or one that "surepath devices" lists' },
  cutoff: { schema: z.number().min(0), value: 'distance', label: 'Within', help: 'stop at this distance, inclusive' },
  reverse: { schema: z.boolean(), label: 'Reverse', help: 'measure to the sources, not from them' },
  repeat: {
    schema: z.int().min(1).max(10_000),
    value: 'n',
    label: 'Repeat',
    help: 'solve this many times and report the median time',
  },
} as const satisfies OptionList;

export const RUN_OPTIONS = { ...COMMON_OPTIONS, ...TAKEN_OPTIONS } as const;

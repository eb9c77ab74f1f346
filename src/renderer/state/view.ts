/** Where the user is. It is kept in the project, so that reopening comes back to it. */
import * as z from 'zod/mini';
import type { ProjectContents } from '../../shared/projects.ts';

const text = z.optional(z.string());

// The content security policy forbids the compiled validators that zod would try.
z.config({ jitless: true });

const view = z.union([
  z.object({ screen: z.literal('home') }),
  z.object({ screen: z.literal('graph'), id: z.number(), tab: text }),
  z.object({ screen: z.literal('run'), id: z.number(), tab: text, source: text, target: text }),
  z.object({ screen: z.literal('compare'), a: z.number(), b: z.number() }),
]);

export type View = z.infer<typeof view>;
export type RunView = Extract<View, { screen: 'run' }>;

/** `wanted` if what it shows still exists, or else the newest graph, or else the start page. */
export function validView(wanted: View | null, { graphs, runs }: ProjectContents): View {
  const hasRun = (id: number): boolean => runs.some((run) => run.id === id);
  if (wanted?.screen === 'home') return wanted;
  if (wanted?.screen === 'graph' && graphs.some(({ id }) => id === wanted.id)) return wanted;
  if (wanted?.screen === 'run' && hasRun(wanted.id)) return wanted;
  if (wanted?.screen === 'compare' && hasRun(wanted.a) && hasRun(wanted.b)) return wanted;
  const newest = graphs.at(-1);
  return newest ? { screen: 'graph', id: newest.id } : { screen: 'home' };
}

export function storedView(contents: ProjectContents): View | null {
  try {
    return view.parse(JSON.parse(contents.view ?? ''));
  } catch {
    return null;
  }
}

/** A run being set up. Each graph keeps its own for as long as the window is open. */
import { UNWEIGHTED } from '../../shared/imports.ts';
import type { GraphInfo } from '../../shared/projects.ts';
import type { RunSettings, SourceChoice } from '../../shared/runs.ts';
import type { VertexRef } from '../../shared/views.ts';

export const SOURCE_MODES = ['Pick', 'Paste', 'Random', 'All'] as const;

export class Draft {
  mode: (typeof SOURCE_MODES)[number] = $state('Pick');
  picked: readonly VertexRef[] = $state.raw([]);
  /** The picked source is only a suggestion, which the user's first pick replaces. */
  suggested: boolean = $state(true);
  pasted: string = $state('');
  /** The pasted ids as the graph knows them; null while some are unknown. */
  resolved: readonly string[] | null = $state.raw(null);
  count: number | null = $state(10);
  seed: number | null = $state(1);
  /** One is the path to show first; several are the columns of a matrix. */
  targets: readonly VertexRef[] = $state.raw([]);
  kernel: string = $state('auto');
  weight: string = $state(UNWEIGHTED);
  cutoff: number | null = $state(null);
  round: number | null = $state(null);

  pick(vertex: VertexRef): void {
    this.picked = this.suggested ? [vertex] : [...this.picked.filter(({ id }) => id !== vertex.id), vertex];
    this.suggested = false;
    this.mode = 'Pick';
  }

  aimAt(vertex: VertexRef): void {
    this.targets = [...this.targets.filter(({ id }) => id !== vertex.id), vertex];
  }

  unpick(id: string): void {
    this.picked = this.picked.filter((vertex) => vertex.id !== id);
    this.suggested = false;
  }

  /** Null until there is a source. */
  get settings(): RunSettings | null {
    const { sources, kernel, weight, cutoff, round } = this;
    const targets = this.targets.length > 1 ? this.targets.map(({ id }) => id) : undefined;
    return sources && { sources, targets, kernel, weight, cutoff: cutoff ?? undefined, round: round ?? undefined };
  }

  private get sources(): SourceChoice | null {
    if (this.mode === 'All') return 'all';
    if (this.mode === 'Random') return this.count ? { count: this.count, seed: this.seed ?? 1 } : null;
    const ids = this.mode === 'Pick' ? this.picked.map(({ id }) => id) : [...(this.resolved ?? [])];
    return ids.length > 0 ? { ids } : null;
  }
}

const drafts: Partial<Record<string, Draft>> = {};

export function draftFor({ id, created, report, vertices }: GraphInfo): Draft {
  return (drafts[`${id} ${created}`] ??= Object.assign(new Draft(), {
    weight: report.weight ?? UNWEIGHTED,
    count: Math.min(10, vertices),
  }));
}

/** A run being set up. Each graph keeps its own for as long as the window is open. */
import type { Analysis, MEASURES, Scenario } from '../../shared/analyses.ts';
import { UNWEIGHTED } from '../../shared/imports.ts';
import type { GraphInfo } from '../../shared/projects.ts';
import { scenarioInWords } from '../../shared/report-words.ts';
import type { RunSettings, SourceChoice } from '../../shared/runs.ts';
import type { VertexRef } from '../../shared/views.ts';
import { queue } from '../state/queue.svelte.ts';
import { QUESTIONS, type QuestionForm, type QuestionKind, type SourceMode } from './questions.ts';

export const NO_CHANGES: Scenario = { name: '', closed: [], edges: [] };

export class Draft {
  kind: QuestionKind = $state('paths');
  mode: SourceMode = $state('Pick');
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
  reverse: boolean = $state(false);
  routes: number | null = $state(3);
  measure: (typeof MEASURES)[number] = $state('betweenness');
  /** With no name, it is named after its changes. */
  scenario: Scenario = $state.raw(NO_CHANGES);

  get form(): QuestionForm {
    return QUESTIONS[this.kind];
  }

  get hasChanges(): boolean {
    return this.scenario.closed.length + this.scenario.edges.length > 0;
  }

  ask(kind: QuestionKind): void {
    const { modes } = QUESTIONS[kind];
    if (this.kind === 'centrality' || !modes.includes(this.mode)) this.mode = modes.at(0) ?? 'Pick';
    if (modes.length === 0) this.picked = this.picked.slice(-1);
    if (kind === 'routes') this.targets = this.targets.slice(-1);
    this.kind = kind;
  }

  /** A null weight closes the edge. */
  changeEdge(from: string, to: string, weight: number | null): void {
    const others = this.scenario.edges.filter((edge) => edge.from !== from || edge.to !== to);
    this.scenario = { ...this.scenario, edges: [...others, { from, to, weight }] };
  }

  pick(vertex: VertexRef): void {
    if (this.kind === 'centrality') return;
    this.picked =
      this.suggested || this.form.modes.length === 0
        ? [vertex]
        : [...this.picked.filter(({ id }) => id !== vertex.id), vertex];
    this.suggested = false;
    this.mode = 'Pick';
  }

  aimAt(vertex: VertexRef): void {
    this.targets = [...this.targets.filter(({ id }) => id !== vertex.id && this.kind !== 'routes'), vertex];
  }

  unpick(id: string): void {
    this.picked = this.picked.filter((vertex) => vertex.id !== id);
    this.suggested = false;
  }

  /** What must still be chosen, or null. */
  get missing(): string | null {
    if (!this.sources) return 'Choose where to start from.';
    if (this.kind === 'routes' && this.targets.length === 0) return 'Choose where to end.';
    return this.kind === 'what-if' && !this.hasChanges ? 'Close a vertex or an edge, or change a weight.' : null;
  }

  get settings(): RunSettings | null {
    const { sources, weight, scenario, analysis } = this;
    const { fields } = this.form;
    if (!sources || this.missing) return null;
    return {
      sources,
      analysis,
      weight,
      queue: analysis ? undefined : queue.access?.address,
      round: this.round ?? undefined,
      targets: !analysis && this.targets.length > 1 ? this.targets.map(({ id }) => id) : undefined,
      kernel: fields.includes('kernel') ? this.kernel : 'auto',
      cutoff: fields.includes('cutoff') ? (this.cutoff ?? undefined) : undefined,
      reverse: (fields.includes('reverse') && this.reverse) || undefined,
      scenario: this.hasChanges ? { ...scenario, name: scenario.name.trim() || scenarioInWords(scenario) } : undefined,
    };
  }

  private get analysis(): Analysis | undefined {
    const { kind, measure } = this;
    if (kind === 'routes') return { kind, to: this.targets.at(0)?.id ?? '', count: this.routes ?? 1 };
    return kind === 'paths' ? undefined : kind === 'centrality' ? { kind, measure } : { kind };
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

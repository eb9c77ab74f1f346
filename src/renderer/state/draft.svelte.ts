/** A run being set up. Each graph keeps its own for as long as the window is open. */
import type { ChosenFile } from '../../shared/bridge.ts';
import { UNWEIGHTED } from '../../shared/imports.ts';
import { DEFAULT_SNAP_LIMIT, type PointStanding } from '../../shared/places.ts';
import type { GraphInfo } from '../../shared/projects.ts';
import {
  DEFAULT_QUESTION,
  defaultOf,
  isOptional,
  type Parameter,
  type ParameterValue,
  type QuestionInfo,
  type Setting,
} from '../../shared/questions.ts';
import type { QuestionChoice, RunSettings, SourceChoice } from '../../shared/runs.ts';
import { changeCount, scenarioInWords, type Scenario } from '../../shared/scenarios.ts';
import type { VertexRef } from '../../shared/views.ts';
import { keysOf, type MapPoint } from './map-points.ts';
import { queue } from './queue.svelte.ts';
import { workbench } from './workbench.svelte.ts';

export type SourceMode = 'Pick' | 'Paste' | 'Random' | 'All' | 'Pairs';

/** The ways to choose a question's sources. */
const MODES: Readonly<Record<QuestionInfo['sources'], readonly SourceMode[]>> = {
  none: ['All'],
  one: [],
  several: ['Pick', 'Paste', 'Random'],
  any: ['Pick', 'Paste', 'Random', 'All'],
  sample: ['All', 'Random'],
};

export const POINT_USES = ['Both', 'Sources', 'Targets', 'Only show'] as const;
export type PointUse = (typeof POINT_USES)[number];

export const NO_CHANGES: Scenario = { name: '', closed: [], edges: [] };

/** What a parameter's field holds. A list of numbers is the text that was typed. */
type Entry = string | number | ChosenFile | null;

const numbersIn = (text: string): number[] =>
  text
    .split(/[\s,;]+/)
    .filter(Boolean)
    .map(Number);

export class Draft {
  kind: string = $state(DEFAULT_QUESTION);
  mode: SourceMode = $state('Pick');
  picked: readonly VertexRef[] = $state.raw([]);
  /** The picked source is only a suggestion, which the user's first pick replaces. */
  suggested: boolean = $state(true);
  pasted: string = $state('');
  /** The pasted ids as the graph knows them; null while some are unknown. */
  resolved: readonly string[] | null = $state.raw(null);
  /** A table with a source and a target in each row. */
  pairs: ChosenFile | null = $state.raw(null);
  count: number | null = $state(10);
  seed: number | null = $state(1);
  /** One is the path to show first, or the question's target; several are the columns of a matrix. */
  targets: readonly VertexRef[] = $state.raw([]);
  /** On a map. Those that are left out are shown, and are no sources or targets. */
  points: readonly MapPoint[] = $state.raw([]);
  /** The paths of the files that they came from. */
  private pointFiles: readonly string[] = $state.raw([]);
  snapLimit: number = $state(DEFAULT_SNAP_LIMIT);
  kernel: string = $state('auto');
  weight: string = $state(UNWEIGHTED);
  strength: boolean = $state(false);
  cutoff: number | null = $state(null);
  round: number | null = $state(null);
  reverse: boolean = $state(false);
  /** With no name, it is named after its changes. */
  scenario: Scenario = $state.raw(NO_CHANGES);
  /** The parameters that the user has set, by question and name. Null is a field left empty. */
  private chosen: Partial<Record<string, Entry>> = $state({});

  get question(): QuestionInfo {
    return workbench.question(this.kind);
  }

  get modes(): readonly SourceMode[] {
    return [...MODES[this.question.sources], ...(this.takes('targets') ? (['Pairs'] as const) : [])];
  }

  /** The parameter that names the one vertex to end at, if the question has one. */
  get target(): Parameter | undefined {
    return Object.values(this.question.parameters).find(({ type }) => type === 'target');
  }

  get picksSources(): boolean {
    return this.question.sources !== 'sample' && this.question.sources !== 'none';
  }

  get hasTargets(): boolean {
    return this.target !== undefined || (this.takes('targets') && this.mode !== 'Pairs');
  }

  get hasChanges(): boolean {
    return changeCount(this.scenario) > 0;
  }

  takes(setting: Setting): boolean {
    return this.question.takes.includes(setting);
  }

  ask(kind: string): void {
    const sampled = !this.picksSources;
    this.kind = kind;
    if (sampled || !this.modes.includes(this.mode)) this.mode = this.modes.at(0) ?? 'Pick';
    if (this.modes.length === 0) this.picked = this.picked.slice(-1);
    if (this.target) this.targets = this.targets.slice(-1);
  }

  /** Turns to the question that sets a scenario beside the graph as it is. */
  compareChanges(): void {
    this.ask(workbench.catalogue.questions.find(({ comparesChanges }) => comparesChanges)?.name ?? this.kind);
  }

  entry(name: string): Entry {
    const [parameter, chosen] = [this.question.parameters[name], this.chosen[`${this.kind} ${name}`]];
    if (parameter.type === 'target') return this.targets.at(0)?.id ?? null;
    if (chosen !== undefined) return chosen;
    if (parameter.type === 'numbers') return parameter.suggested.join(', ');
    const suggested = 'suggested' in parameter ? parameter.suggested : undefined;
    return suggested ?? defaultOf(parameter) ?? (parameter.type === 'choice' ? parameter.choices[0] : null);
  }

  /** Whether a parameter goes with the others as they are set. */
  offers(name: string): boolean {
    const { onlyWith = {} } = this.question.parameters[name];
    return Object.entries(onlyWith).every(([other, values]) => values.some((value) => value === this.entry(other)));
  }

  /** Null if its field is hidden or empty, or holds no list of numbers where it should. */
  private value(name: string): ParameterValue | null {
    const entry = this.entry(name);
    if (entry === null || entry === '' || !this.offers(name)) return null;
    if (typeof entry === 'object') return entry.path;
    if (this.question.parameters[name].type !== 'numbers') return entry;
    const numbers = numbersIn(String(entry));
    return numbers.length > 0 && numbers.every(Number.isFinite) ? numbers : null;
  }

  choose(name: string, value: Entry): void {
    this.chosen[`${this.kind} ${name}`] = value;
    // Another file has other columns.
    for (const [other, parameter] of Object.entries(this.question.parameters))
      if (parameter.type === 'text' && parameter.columnOf === name) this.choose(other, null);
  }

  /** A null weight closes the edge. */
  changeEdge(from: string, to: string, weight: number | null): void {
    const others = this.scenario.edges.filter((edge) => edge.from !== from || edge.to !== to);
    this.scenario = { ...this.scenario, edges: [...others, { from, to, weight }] };
  }

  pick(vertex: VertexRef): void {
    if (!this.picksSources) return;
    this.picked =
      this.suggested || this.modes.length === 0
        ? [vertex]
        : [...this.picked.filter(({ id }) => id !== vertex.id), vertex];
    this.suggested = false;
    this.mode = 'Pick';
  }

  addTarget(vertex: VertexRef): void {
    this.targets = [...this.targets.filter(({ id }) => id !== vertex.id && !this.target), vertex];
  }

  /** A question with one source or one target takes it by a click on a point. */
  canUse(use: PointUse): boolean {
    const [sources, targets] = [this.modes.includes('Pick'), this.takes('targets')];
    return { Both: sources && targets, Sources: sources, Targets: targets, 'Only show': true }[use];
  }

  /** They replace the sources or the targets. */
  addPoints(found: readonly PointStanding[], use: PointUse, file: string): void {
    this.pointFiles = [...this.pointFiles.filter((other) => other !== file), file];
    const points = found.map((point) => ({ ...point, key: `${point.id} at ${point.lat},${point.lon}` }));
    const keys = keysOf(points);
    const refs = points.filter(({ at }) => at).map(({ id, key }) => ({ id: key, label: id }));
    this.points = [...this.points.filter(({ key }) => !keys.has(key)), ...points];
    if (use === 'Both' || use === 'Sources') Object.assign(this, { picked: refs, suggested: false, mode: 'Pick' });
    if (use === 'Both' || use === 'Targets') this.targets = refs;
  }

  clearPoints(): void {
    const keys = keysOf(this.points);
    this.picked = this.picked.filter(({ id }) => !keys.has(id));
    this.targets = this.targets.filter(({ id }) => !keys.has(id));
    this.points = [];
    this.pointFiles = [];
  }

  unpick(id: string): void {
    this.picked = this.picked.filter((vertex) => vertex.id !== id);
    this.suggested = false;
  }

  /** What must still be chosen, or null. */
  get missing(): string | null {
    if (!this.sources) return this.mode === 'Pairs' ? 'Choose a table of pairs.' : 'Choose where to start from.';
    if (this.target && this.targets.length === 0) return 'Choose where to end.';
    for (const [name, parameter] of Object.entries(this.question.parameters)) {
      if (this.value(name) === null && !isOptional(parameter) && defaultOf(parameter) === undefined)
        return `${parameter.label}: ${parameter.type === 'file' ? 'choose a file' : parameter.type === 'numbers' ? 'give numbers, with commas between them' : 'fill this in'}.`;
    }
    return this.question.comparesChanges && !this.hasChanges ? 'Close a vertex or an edge, or change a weight.' : null;
  }

  get settings(): RunSettings | null {
    const { kind, question, sources, weight, scenario } = this;
    if (!sources || this.missing) return null;
    const analysis: QuestionChoice = { kind };
    for (const name of Object.keys(question.parameters)) {
      const value = this.value(name);
      if (value !== null) analysis[name] = value;
    }
    return {
      sources,
      analysis: kind === DEFAULT_QUESTION ? undefined : analysis,
      weight,
      queue: question.sweeps ? queue.access?.address : undefined,
      strength: (this.strength && weight !== UNWEIGHTED) || undefined,
      round: this.round ?? undefined,
      ...(this.points.length > 0 && {
        points: this.points.map(({ key, id, lon, lat }) => ({ id: key, name: id, lon, lat })),
        placeFiles: this.pointFiles.map((file) => ({ file })),
        snapLimit: this.snapLimit,
      }),
      ...(this.takes('targets') &&
        this.hasTargets &&
        this.targets.length > 1 && { targets: this.targets.map(({ id }) => id), targetsOnly: true }),
      kernel: this.takes('kernel') ? this.kernel : 'auto',
      cutoff: this.takes('cutoff') ? (this.cutoff ?? undefined) : undefined,
      reverse: (this.takes('reverse') && this.reverse) || undefined,
      scenario: this.hasChanges ? { ...scenario, name: scenario.name.trim() || scenarioInWords(scenario) } : undefined,
    };
  }

  private get sources(): SourceChoice | null {
    if (this.mode === 'All') return 'all';
    if (this.mode === 'Pairs') return this.pairs && { table: this.pairs.path };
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

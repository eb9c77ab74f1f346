/** A run being set up. Each graph keeps its own for as long as the window is open. */
import type { ChosenFile } from '../../shared/bridge.ts';
import { UNWEIGHTED } from '../../shared/imports.ts';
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
import { type MapPoint, type Sketch } from './map-points.ts';
import { queue } from './queue.svelte.ts';
import { workbench } from './workbench.svelte.ts';
import { distanceUnit } from '../../shared/words.ts';
import { layerPath, type LayerInfo } from '../../shared/layers.ts';
import { type PlaceFile } from '../../shared/runs.ts';

export type SourceMode = 'Pick' | 'Paste' | 'Random' | 'All' | 'Pairs';

/** The ways to choose a question's sources. */
const MODES: Readonly<Record<QuestionInfo['sources'], readonly SourceMode[]>> = {
  none: ['All'],
  one: [],
  several: ['Pick', 'Paste', 'Random'],
  any: ['Pick', 'Paste', 'Random', 'All'],
  sample: ['All', 'Random'],
};

/** `named` places are those that a table of trips may name, and those that a table of results lists. */
const ROLES = ['sources', 'targets', 'named'] as const;
export type LayerRole = (typeof ROLES)[number];

const LARGE_LAYER = 20_000;

/** On a map, the unit that distances are typed in for each unit of a weight, and its size. */
const TYPED_UNITS: Partial<Record<string, { readonly unit: string; readonly size: number }>> = {
  s: { unit: 'min', size: 60 },
  m: { unit: 'km', size: 1000 },
};

export const NO_CHANGES: Scenario = { name: '', closed: [], edges: [] };

/** What a parameter's field holds. A list of numbers is the text that was typed. */
export type Entry = string | number | string[] | ChosenFile | { readonly layer: number } | null;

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
  /** The places of the map's smaller layers, which can be picked one by one. */
  points: readonly MapPoint[] = $state.raw([]);
  /** A layer's number for each role that has one. It stands in place of what was picked. */
  layers: Partial<Record<LayerRole, number>> = $state({});
  snapLimit: number | null = $state(null);
  addGaps: boolean = $state(false);
  sketch: Sketch | null = $state.raw(null);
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

  private readonly graph: GraphInfo;

  constructor(graph: GraphInfo) {
    this.graph = graph;
    this.weight = graph.report.weight ?? UNWEIGHTED;
    this.count = Math.min(10, graph.vertices);
  }

  /** The unit that distances are typed in, and its size in that of the weight. */
  get typed(): { readonly unit: string | null; readonly size: number } {
    const { graph, weight, strength } = this;
    const unit = distanceUnit({ weight: weight === UNWEIGHTED ? null : weight, strength }, graph.report);
    return (graph.isMap && TYPED_UNITS[unit ?? '']) ?? { unit, size: 1 };
  }

  /** The map's layers of points or zones. */
  get placeLayers(): LayerInfo[] {
    return workbench.layersOf(this.graph).filter(({ holds }) => holds !== 'lines');
  }

  /** Whether the question, as it is set up, has a use for a layer in this role. */
  hasRole(role: LayerRole): boolean {
    const { sources, columns } = this.question;
    if (role === 'sources') return this.modes.includes('Pick');
    if (role === 'targets') return this.takes('targets') && this.hasTargets;
    return sources === 'none' || this.isPaired || (sources === 'several' && 'vertex' in columns);
  }

  layerFor(role: LayerRole): LayerInfo | undefined {
    return this.hasRole(role) ? this.placeLayers.find(({ id }) => id === this.layers[role]) : undefined;
  }

  /** The layer that a parameter names in place of a file, or that of the sources. */
  layerOf(name: string): LayerInfo | undefined {
    if (name === 'sources') return this.layerFor(name);
    const entry = this.entry(name);
    return entry instanceof Object && 'layer' in entry
      ? this.placeLayers.find(({ id }) => id === entry.layer)
      : undefined;
  }

  /** Snapping so many places is most of a run's work, so it is not done for an estimate. */
  get hasLargeLayer(): boolean {
    const used = [
      ...ROLES.map((role) => this.layerFor(role)),
      ...Object.keys(this.question.parameters).map((name) => this.layerOf(name)),
    ];
    return used.some((layer) => layer && layer.count > LARGE_LAYER);
  }

  /** Puts a new layer in the first role that is still open. */
  suggest({ id, holds }: LayerInfo): void {
    const role = ROLES.slice(0, 2).find((own) => this.hasRole(own) && !this.layerFor(own));
    if (role && holds !== 'lines') this.chooseLayer(role, id);
  }

  private get isPaired(): boolean {
    return this.mode === 'Pairs' && !this.layerFor('sources');
  }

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
    return this.target !== undefined || (this.takes('targets') && !this.isPaired);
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
    if (parameter.type === 'numbers')
      return (
        parameter.suggested?.map((value) => value / (parameter.isDistance ? this.typed.size : 1)).join(', ') ?? null
      );
    const suggested = 'suggested' in parameter ? parameter.suggested : undefined;
    return suggested ?? defaultOf(parameter) ?? (parameter.type === 'choice' ? parameter.choices[0] : null);
  }

  /** Whether a parameter goes with the others as they are set. */
  offers(name: string): boolean {
    const parameter = this.question.parameters[name];
    const { onlyWith = {} } = parameter;
    if ('columnOf' in parameter && parameter.columnOf === 'sources' && !this.layerFor('sources')) return false;
    return Object.entries(onlyWith).every(([other, values]) => values.some((value) => value === this.entry(other)));
  }

  /** Null if its field is hidden or empty, or holds no list of numbers where it should. */
  private value(name: string): ParameterValue | null {
    const entry = this.entry(name);
    if (entry === null || entry === '' || !this.offers(name)) return null;
    if (Array.isArray(entry)) return entry.length > 0 ? [...entry] : null;
    if (typeof entry === 'object') return 'path' in entry ? entry.path : pathOf(this.layerOf(name));
    if (this.question.parameters[name].type !== 'numbers') return entry;
    const numbers = numbersIn(String(entry));
    return numbers.length > 0 && numbers.every(Number.isFinite) ? numbers : null;
  }

  choose(name: string, value: Entry): void {
    this.chosen[`${this.kind} ${name}`] = value;
    this.forgetColumnsOf(name);
  }

  chooseLayer(role: LayerRole, id: number | undefined): void {
    this.layers[role] = id;
    this.forgetColumnsOf(role);
  }

  /** Another file has other columns. */
  private forgetColumnsOf(file: string): void {
    for (const { name: kind, parameters } of workbench.catalogue.questions)
      for (const [name, parameter] of Object.entries(parameters))
        if ('columnOf' in parameter && parameter.columnOf === file) this.chosen[`${kind} ${name}`] = null;
  }

  /** Adds what was drawn to the scenario. */
  finishSketch(): void {
    const { sketch, scenario } = this;
    const { addedStreets = [], closedWithin = [] } = scenario;
    if (sketch?.makes === 'street')
      this.scenario = { ...scenario, addedStreets: [...addedStreets, { line: sketch.line }] };
    else if (sketch) this.scenario = { ...scenario, closedWithin: [...closedWithin, [sketch.line]] };
    this.sketch = null;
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
    this.layers.sources = undefined;
  }

  addTarget(vertex: VertexRef): void {
    this.targets = [...this.targets.filter(({ id }) => id !== vertex.id && !this.target), vertex];
  }

  unpick(id: string): void {
    this.picked = this.picked.filter((vertex) => vertex.id !== id);
    this.suggested = false;
  }

  /** What must still be chosen, or null. */
  get missing(): string | null {
    if (this.sketch) return 'Finish the drawing, or cancel it.';
    if (!this.sources) return this.mode === 'Pairs' ? 'Choose a table of pairs.' : 'Choose where to start from.';
    if (this.target && this.targets.length === 0) return 'Choose where to end.';
    for (const [name, parameter] of Object.entries(this.question.parameters)) {
      const isMistyped = parameter.type === 'numbers' && Boolean(this.entry(name));
      const isNeeded = !isOptional(parameter) && defaultOf(parameter) === undefined;
      if (this.value(name) !== null || !(isNeeded || isMistyped)) continue;
      if (parameter.type === 'numbers') return `${parameter.label}: give numbers, with commas between them.`;
      if (parameter.type !== 'file') return `${parameter.label}: fill this in.`;
      return `${parameter.label}: choose ${this.placeLayers.length > 0 ? 'a layer or ' : ''}a file.`;
    }
    return this.question.comparesChanges && !this.hasChanges ? 'Make a change to compare with.' : null;
  }

  get settings(): RunSettings | null {
    const { kind, question, sources, weight, scenario } = this;
    if (!sources || this.missing) return null;
    const analysis: QuestionChoice = { kind };
    const { unit, size } = this.typed;
    const units: Record<string, string[]> = { cutoff: [unit ?? ''] };
    for (const [name, { isDistance }] of Object.entries(question.parameters)) {
      const value = this.value(name);
      if (value !== null) analysis[name] = value;
      if (value !== null && isDistance) units[name] = [value].flat().map(() => unit ?? '');
    }
    return {
      sources,
      analysis: kind === DEFAULT_QUESTION ? undefined : analysis,
      weight,
      queue: question.sweeps ? queue.access?.address : undefined,
      strength: (this.strength && weight !== UNWEIGHTED) || undefined,
      round: this.round ?? undefined,
      ...(size !== 1 && { units }),
      ...this.places,
      kernel: this.takes('kernel') ? this.kernel : 'auto',
      cutoff: this.takes('cutoff') ? (this.cutoff ?? undefined) : undefined,
      reverse: (this.takes('reverse') && this.reverse) || undefined,
      scenario: this.hasChanges ? { ...scenario, name: scenario.name.trim() || scenarioInWords(scenario) } : undefined,
    };
  }

  private get places(): Partial<RunSettings> {
    const placeFiles = ROLES.flatMap((role): PlaceFile[] => {
      const file = pathOf(this.layerFor(role));
      return file === null ? [] : [{ file, ...(role === 'named' ? { named: true } : { word: `@${role}` }) }];
    });
    const sources = this.layerFor('sources') || this.mode !== 'Pick' ? [] : this.picked;
    const targets = this.layerFor('targets') || !this.hasTargets ? [] : this.targets;
    const picked = [...sources, ...targets].map(({ id }) => id);
    const points = this.points
      .filter(({ key }) => picked.includes(key))
      .map(({ key, id, lon, lat }) => ({ id: key, name: id, lon, lat }));
    const columns = this.layerFor('targets')
      ? ['@targets']
      : this.takes('targets') && targets.length > 1 && targets.map(({ id }) => id);
    return {
      ...(placeFiles.length > 0 && { placeFiles }),
      ...(points.length > 0 && { points }),
      ...(columns && { targets: columns, targetsOnly: true }),
      snapLimit: this.snapLimit ?? undefined,
      addGaps: this.addGaps || undefined,
    };
  }

  private get sources(): SourceChoice | null {
    if (this.layerFor('sources')) return { ids: ['@sources'] };
    if (this.mode === 'All') return 'all';
    if (this.mode === 'Pairs') return this.pairs && { table: this.pairs.path };
    if (this.mode === 'Random') return this.count ? { count: this.count, seed: this.seed ?? 1 } : null;
    const ids = this.mode === 'Pick' ? this.picked.map(({ id }) => id) : [...(this.resolved ?? [])];
    return ids.length > 0 ? { ids } : null;
  }
}

const drafts: Partial<Record<string, Draft>> = {};

export const draftFor = (graph: GraphInfo): Draft => (drafts[`${graph.id} ${graph.created}`] ??= new Draft(graph));

export const pathOf = (layer: LayerInfo | undefined): string | null =>
  layer && workbench.project ? layerPath(workbench.project.file, layer) : null;

/** The open project as the window knows it, and where in it the user is. */
import type { ChosenFile } from '../../shared/bridge.ts';
import type { Job, Results } from '../../shared/contract.ts';
import type { GraphInfo, Item, ProjectContents } from '../../shared/projects.ts';
import { DEFAULT_QUESTION, type QuestionInfo } from '../../shared/questions.ts';
import type { RunInfo } from '../../shared/runs.ts';
import { distanceUnit } from '../../shared/words.ts';
import { call, problemOf } from './engine.ts';
import { toasts } from './toasts.svelte.ts';
import { storedView, validView, type View } from './view.ts';
import { type LayerInfo } from '../../shared/layers.ts';

type Dialog =
  | { readonly type: 'import'; readonly file: ChosenFile }
  | { readonly type: 'add-layer'; readonly file: ChosenFile; readonly graph: GraphInfo }
  | { readonly type: 'layer'; readonly layer: LayerInfo }
  | { readonly type: 'edit' | 'delete'; readonly item: Item }
  | { readonly type: 'new-project' | 'shortcuts' | 'device-check' };

class Workbench {
  project: ProjectContents | null = $state.raw(null);
  catalogue: Results['catalogue'] = $state.raw({ kernels: [], formats: [], questions: [] });
  recent: Results['project.recent'] = $state.raw([]);
  jobs: readonly Job[] = $state.raw([]);
  view: View = $state.raw({ screen: 'home' });
  dialog: Dialog | null = $state.raw(null);
  started: boolean = $state(false);
  disconnected: boolean = $state(false);
  /** Rises when the engine restarts, so that screens ask their questions again. */
  generation: number = $state(0);

  async start(): Promise<void> {
    this.catalogue = await call('catalogue', {});
    await this.refresh();
    this.started = true;
  }

  async refresh(): Promise<void> {
    try {
      const project = await call('project.contents', { brief: true });
      const opened = project.file !== this.project?.file;
      this.view = validView(opened ? storedView(project) : this.view, project);
      this.project = project;
      if (opened) this.recent = await call('project.recent', {});
    } catch (error) {
      const { kind, message } = problemOf(error);
      if (kind !== 'interrupted') toasts.show(message, 'bad');
    }
  }

  go(view: View): void {
    this.view = view;
    // A read-only project cannot remember, and can still be looked through.
    if (this.project) call('project.remember', { view: JSON.stringify(view) }).catch(() => null);
  }

  /** Goes to something that was just made. */
  async reveal(view: View): Promise<void> {
    await this.refresh();
    this.go(view);
  }

  graph(id: number): GraphInfo | undefined {
    return this.project?.graphs.find((graph) => graph.id === id);
  }

  layersOf({ id }: GraphInfo): LayerInfo[] {
    return this.project?.layers.filter(({ graph }) => graph === id) ?? [];
  }

  run(id: number): RunInfo | undefined {
    return this.project?.runs.find((run) => run.id === id);
  }

  question(name = DEFAULT_QUESTION): QuestionInfo {
    const question = this.catalogue.questions.find((known) => known.name === name);
    if (!question) throw new Error(`There is no question "${name}". Update Surepath.`);
    return question;
  }

  /** The unit of a run's distances, or null where it is not known. */
  unitOf(run: RunInfo | undefined): string | null {
    return run ? distanceUnit(run.outcome, this.graph(run.graph)?.report) : null;
  }

  questionOf({ settings }: RunInfo): QuestionInfo {
    return this.question(settings.analysis?.kind);
  }

  item({ kind, id }: Item): { readonly name: string; readonly notes: string } | undefined {
    return this.project?.[`${kind}s`].find((item) => item.id === id);
  }

  /** The graph that the current screen is about, or else the newest. */
  get currentGraph(): number | undefined {
    const { view } = this;
    if (view.screen === 'home') return this.project?.graphs.at(-1)?.id;
    return view.screen === 'graph' ? view.id : this.run(view.screen === 'run' ? view.id : view.a)?.graph;
  }
}

export const workbench = new Workbench();

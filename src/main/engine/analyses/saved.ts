/** A saved analysis, ready to be looked at. */
import type { Graph } from '../../../kernels/graph/graph.ts';
import { vertexOf } from '../../../kernels/graph/network.ts';
import type { Report } from '../../../shared/analyses.ts';
import { Refusal } from '../../../shared/problem.ts';
import type { Scene } from '../../../shared/views.ts';
import { readArrays } from '../../store/arrays.ts';
import { recentFor } from '../recent.ts';
import type { Question } from '../runs/question.ts';
import { finishedOutcome, type SavedRun } from '../runs/saved.ts';
import type { Analyst, Arrays, VertexValues } from './analyst.ts';
import { analystFor } from './analysts.ts';

export class SavedAnalysis {
  private readonly question: Question;
  private readonly analyst: Analyst;
  private readonly arrays: Arrays;
  private shown?: VertexValues;

  constructor({ project, info, question }: SavedRun) {
    if (finishedOutcome(info).negativeCycle)
      throw new Refusal(`Run ${info.id} found a negative cycle, and has no other answer.`);
    this.question = question;
    this.analyst = analystFor(question);
    this.arrays = readArrays(project, { kind: 'run', id: info.id });
  }

  get values(): VertexValues {
    return (this.shown ??= this.analyst.values(this.question, this.arrays));
  }

  report(): Report {
    return this.analyst.report(this.question, this.arrays);
  }

  write(out: string): Promise<void> {
    return this.analyst.write(this.question, this.arrays, out);
  }

  scene(focus: string | undefined): Scene {
    return this.shaded(this.analyst.scene(this.question, this.arrays, focus));
  }

  shaded(scene: Scene): Scene {
    const { shades } = this.values;
    return {
      ...scene,
      nodes: scene.nodes.map((node) => ({ ...node, shade: shades[vertexOf(this.question.network, node.id)] })),
    };
  }
}

const recent = recentFor<Graph, SavedAnalysis>(2);

export const analysisOf = (saved: SavedRun): SavedAnalysis =>
  recent(saved.question.graph).get(
    JSON.stringify([saved.project.name, saved.info.id, saved.info.created]),
    () => new SavedAnalysis(saved),
  );

/** An answer with the run that it answers, ready to be reported, written or looked at. */
import { vertexOf, type Network } from '../../../kernels/graph/network.ts';
import type { AnswerPicture, AnswerView } from '../../../shared/answers.ts';
import { UNWEIGHTED } from '../../../shared/imports.ts';
import { Refusal } from '../../../shared/problem.ts';
import { DEFAULT_QUESTION, type Report } from '../../../shared/questions.ts';
import type { Scene } from '../../../shared/views.ts';
import { distanceUnit } from '../../../shared/words.ts';
import { findColumn, isLayerFile, writeNetwork, writeOnMap } from '../../formats/index.ts';
import { tableLayers } from '../outputs/layers.ts';
import { reachedRows, writeTable, type Table } from '../outputs/table.ts';
import type { Answer, Arrays, Asked, VertexValues } from '../questions/common/question.ts';
import { questionOf } from '../questions/list.ts';
import { extentOfShaded, positionsOf } from '../scenes/positions.ts';

export class Answered {
  private readonly asked: Asked;
  private readonly answer: Answer;
  private readonly arrays: Arrays;
  private shown?: VertexValues;
  private viewed?: AnswerView;

  constructor(asked: Asked, arrays: Arrays) {
    const { answer } = questionOf(asked.settings);
    if (!answer) throw new Refusal('This run found shortest paths, and has no report.');
    this.asked = asked;
    this.answer = answer;
    this.arrays = arrays;
  }

  get values(): VertexValues {
    return (this.shown ??= this.answer.values(this.asked, this.arrays));
  }

  report(): Report {
    const { asked, answer, arrays } = this;
    return { kind: asked.settings.analysis?.kind ?? DEFAULT_QUESTION, ...answer.report(asked, arrays) };
  }

  table(sparse = this.asked.settings.sparse): Table {
    const table = this.answer.table(this.asked, this.arrays);
    return sparse ? reachedRows(table) : table;
  }

  view(): AnswerView {
    if (this.viewed) return this.viewed;
    const { settings, weight, imported } = this.asked;
    const report = this.report();
    const lines = this.answer.words(report, distanceUnit({ ...settings, weight }, imported.report));
    return (this.viewed = { lines, ...this.answer.layout(report) });
  }

  /** Whether the values of greatest size are the ones that matter. */
  get ranks(): boolean {
    const { list } = this.view();
    return 'title' in list && Boolean(list.isChange ?? list.largestFirst);
  }

  picture(focus: string | undefined): AnswerPicture {
    const { range, openBelow, key, shades } = this.values;
    const positions = positionsOf(this.asked.network);
    const extent = positions && extentOfShaded(positions, shades);
    return {
      scene: this.scene(focus),
      range,
      ...(openBelow && { openBelow }),
      ...(key && { key }),
      ...(extent && { extent }),
    };
  }

  /** A graph is written with the run's weight as its own. `made` is the one that solving gave, if it is at hand. */
  async write(out: string, made?: Network, sparse?: boolean): Promise<string[]> {
    const { asked, answer, arrays } = this;
    const network = made ?? answer.network?.(asked, arrays);
    if (network) return writeNetwork(network, findColumn(network, asked.weight ?? UNWEIGHTED), out);
    const columns = answer.columns?.(asked) ?? questionOf(asked.settings).columns;
    if (!isLayerFile(out)) return writeTable(out, asked.network, columns, this.table(sparse)).then(() => []);
    return writeOnMap(
      out,
      asked.network,
      (map) => answer.layers?.(asked, arrays) ?? tableLayers(map, columns, this.table(sparse)),
    );
  }

  private scene(focus: string | undefined): Scene {
    return this.shaded(this.answer.scene(this.asked, this.arrays, focus));
  }

  shaded(scene: Scene): Scene {
    const { shades } = this.values;
    return {
      ...scene,
      nodes: scene.nodes.map((node) => ({ ...node, shade: shades[vertexOf(this.asked.network, node.id)] })),
    };
  }
}

/** An answer with the run that it answers, ready to be reported, written or looked at. */
import { vertexOf, type Network } from '../../../kernels/network/network.ts';
import type { AnswerPicture, AnswerView } from '../../../shared/answers.ts';
import { UNWEIGHTED } from '../../../shared/imports.ts';
import { Refusal } from '../../../shared/problem.ts';
import { DEFAULT_QUESTION, type Report } from '../../../shared/questions.ts';
import type { Scene } from '../../../shared/views.ts';
import { distanceUnit } from '../../../shared/words.ts';
import { findColumn, isLayerFile, writeNetwork, writeOnMap } from '../../formats/index.ts';
import { tableLayers } from '../file-writers/layers.ts';
import { reachedRows, writeTable, type Table } from '../file-writers/table.ts';
import type { Answer, Arrays, ResolvedRequest, VertexValues } from '../questions/common/question.ts';
import { questionOf } from '../questions/list.ts';
import { extentOfShaded, positionsOf, widened } from '../path-pictures/positions.ts';

export class Answered {
  private readonly request: ResolvedRequest;
  private readonly answer: Answer;
  private readonly arrays: Arrays;
  private shown?: VertexValues;
  private viewed?: AnswerView;

  constructor(request: ResolvedRequest, arrays: Arrays) {
    const { answer } = questionOf(request.settings);
    if (!answer) throw new Refusal('no-answer', 'This run found shortest paths, and has no report.');
    this.request = request;
    this.answer = answer;
    this.arrays = arrays;
  }

  get values(): VertexValues {
    return (this.shown ??= this.answer.values(this.request, this.arrays));
  }

  report(): Report {
    const { request, answer, arrays } = this;
    return { kind: request.settings.analysis?.kind ?? DEFAULT_QUESTION, ...answer.report(request, arrays) };
  }

  table(sparse = this.request.settings.sparse): Table {
    const table = this.answer.table(this.request, this.arrays);
    return sparse ? reachedRows(table) : table;
  }

  view(): AnswerView {
    if (this.viewed) return this.viewed;
    const { settings, weight, imported } = this.request;
    const report = this.report();
    const lines = this.answer.words(report, distanceUnit({ ...settings, weight }, imported.report));
    return (this.viewed = { lines, ...this.answer.layout(report) });
  }

  /** Whether the values of greatest size are the ones that matter. */
  get ranks(): boolean {
    const { list } = this.view();
    return 'title' in list && Boolean(list.isChange ?? list.largestFirst);
  }

  async picture(focus: string | undefined): Promise<AnswerPicture> {
    const { range, openBelow, key, shades } = this.values;
    const positions = positionsOf(this.request.network);
    const shaded = positions && extentOfShaded(positions, shades);
    // Zones reach beyond their points, and a change to a map is understood only with its surroundings.
    const [{ network }, { list }] = [this.request, this.view()];
    const isChange = 'isChange' in list && list.isChange;
    const extent = shaded && network.points ? widened(shaded, isChange ? 0.45 : 0.03) : shaded;
    return {
      scene: this.shaded(await this.answer.scene(this.request, this.arrays, focus)),
      range,
      ...(openBelow && { openBelow }),
      ...(key && { key }),
      ...(extent && { extent }),
    };
  }

  /** A graph is written with the run's weight as its own. `made` is the one that solving gave, if it is at hand. */
  async write(out: string, made?: Network, sparse?: boolean): Promise<string[]> {
    const { request, answer, arrays } = this;
    const network = made ?? answer.network?.(request, arrays);
    if (network) return writeNetwork(network, findColumn(network, request.weight ?? UNWEIGHTED), out);
    const columns = answer.columns?.(request) ?? questionOf(request.settings).columns;
    if (!isLayerFile(out)) return writeTable(out, request, columns, this.table(sparse)).then(() => []);
    return writeOnMap(
      out,
      request.network,
      (map) => answer.layers?.(request, arrays) ?? tableLayers(request, map, columns, this.table(sparse)),
    );
  }

  shaded(scene: Scene): Scene {
    const { shades } = this.values;
    return {
      ...scene,
      nodes: scene.nodes.map((node) => ({ ...node, shade: shades[vertexOf(this.request.network, node.id)] })),
    };
  }
}

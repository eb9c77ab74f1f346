/** GraphML: `<key>` declarations, then a `<graph>` of `<node>` and `<edge>` elements with `<data>`. */
import { BadFile, quote } from '../../toolkit/basics/messages.ts';
import type { Format, ReadJob } from '../../toolkit/contract/format.ts';
import { Collector } from '../../toolkit/document/collector.ts';
import { BOOLEANS, Fields } from '../../toolkit/document/fields.ts';
import { checkCount, rootOf, scanXml, type Element, type ElementHandler } from '../../toolkit/document/scan-xml.ts';
import { numberOf, screenPosition, type Position } from '../../toolkit/document/vertex-fields.ts';
import { Keys } from './keys.ts';
import { Streets } from './streets.ts';
import { graphmlLines } from './write.ts';

export const graphml: Format = {
  name: 'graphml',
  title: 'GraphML',
  extensions: ['.graphml', '.graphmlz'],
  recognises: (opening) => rootOf(opening) === 'graphml',
  read,
  writer: { extension: '.graphml', lines: graphmlLines },
};

async function read(job: ReadJob): Promise<void> {
  const collector = new Collector(job);
  let streets: Streets | undefined;
  const asMap = (): Streets => (collector.watcher = streets ??= new Streets(job));
  if (job.options.crs !== undefined) asMap();
  await collector.collect((text) => scanXml(text, 'graphml', new GraphmlHandler(collector, asMap)));
  await streets?.finish();
}

const EDGE_DEFAULTS = new Map(Object.entries({ directed: true, undirected: false }));

interface Graph {
  readonly element: Element;
  readonly directed: boolean | null;
  node: number;
  edge: number;
}

interface Item {
  readonly element: Element;
  readonly kind: 'node' | 'edge';
  readonly fields: Fields;
  drawnAt?: Position;
  drawnLabel?: string;
}

class GraphmlHandler implements ElementHandler {
  private readonly keys = new Keys();
  private readonly graphs: Graph[] = [];
  private readonly items: Item[] = [];
  /** The `<data>` that is open. What is inside belongs to other vocabularies. */
  private data: Element | undefined;
  private skipped: Element | undefined;
  private topGraphs = 0;
  private readonly collector: Collector;
  /** The id of the graph's key for a coordinate system, which makes the file a map. */
  private crsKey: string | undefined;
  private readonly asMap: () => Streets;

  constructor(collector: Collector, asMap: () => Streets) {
    this.asMap = asMap;
    this.collector = collector;
  }

  open(element: Element): void {
    if (this.skipped) return;
    if (this.data) return this.openDrawing(element);
    const { name, line, parent } = element;
    const { file } = this.collector;
    if (name === 'data' || name === 'default') {
      this.data = element;
      if (name === 'default' || this.isCrs(element) || parent === this.items.at(-1)?.element) element.text = '';
    } else if (name === 'node' || name === 'edge') {
      const graph = this.graphs.at(-1);
      if (!graph) throw new BadFile(file, line, `this <${name}> is outside any <graph>.`);
      graph[name]++;
      this.items.push({ element, kind: name, fields: new Fields(file, line) });
    } else if (name === 'graph') {
      this.openGraph(element);
    } else if (name === 'key') {
      if (this.topGraphs > 0) throw new BadFile(file, line, 'this <key> comes too late. Move it before the <graph>.');
      this.keys.define(file, element);
      if (element.attributes.for !== 'graph' || element.attributes['attr.name'] !== 'crs') return;
      this.crsKey = element.attributes.id;
      this.asMap();
    } else if (name === 'hyperedge') {
      throw new BadFile(file, line, 'a <hyperedge> has no one source and target. Replace it with edges.');
    } else if (name === 'locator') {
      throw new BadFile(file, line, 'a <locator> points to another file, which is not read. Put its content here.');
    }
  }

  close(element: Element): void {
    const item = this.items.at(-1);
    const graph = this.graphs.at(-1);
    const { text, parent } = element;
    if (this.skipped) {
      if (element === this.skipped) this.skipped = undefined;
    } else if (element === this.data) {
      this.data = undefined;
      if (text === undefined) return;
      if (parent?.name === 'key') this.keys.setDefault(parent, text);
      else if (this.isCrs(element)) this.asMap().crs = text;
      else if (item) this.keys.read(item.kind, element.attributes.key ?? '', text, item.fields);
    } else if (this.data) {
      if (item && text) item.drawnLabel ||= text.trim();
    } else if (element === item?.element) {
      this.items.pop();
      this.closeItem(item);
    } else if (element === graph?.element) {
      this.graphs.pop();
      checkCount(this.collector.file, element, 'parse.nodes', 'node', graph.node);
      checkCount(this.collector.file, element, 'parse.edges', 'edge', graph.edge);
    }
  }

  private isCrs({ attributes, parent }: Element): boolean {
    return this.crsKey !== undefined && attributes.key === this.crsKey && parent?.name === 'graph';
  }

  private openGraph(element: Element): void {
    const outer = this.graphs.at(-1);
    if (!outer && this.topGraphs++ > 0) {
      this.skipped = element;
      return this.collector.warn('The file holds several graphs. Only the first is read.');
    }
    const written = element.attributes.edgedefault;
    const directed =
      written === undefined ? (outer?.directed ?? null) : EDGE_DEFAULTS.get(written.trim().toLowerCase());
    if (directed === undefined) {
      const reason = `edgedefault is ${quote(written ?? '')}. Write "directed" or "undirected".`;
      throw new BadFile(this.collector.file, element.line, reason);
    }
    if (!outer) this.collector.directed = directed;
    this.graphs.push({ element, directed, node: 0, edge: 0 });
  }

  /** yEd keeps labels and positions in elements of its own. */
  private openDrawing(element: Element): void {
    const item = this.items.at(-1);
    if (!item || this.data?.parent !== item.element) return;
    // Markup is no number, and must not pass for a missing one.
    if (item.kind === 'edge' && element.parent === this.data) this.data.text = `<${element.name}>`;
    if (element.name === 'NodeLabel' || element.name === 'EdgeLabel') element.text = '';
    if (element.name !== 'Geometry') return;
    const { x, y, width = '0', height = '0' } = element.attributes;
    item.drawnAt ??= screenPosition(numberOf(x) + numberOf(width) / 2, numberOf(y) + numberOf(height) / 2);
  }

  private closeItem({ element, kind, fields, drawnAt, drawnLabel }: Item): void {
    const { id, source, target, directed: written } = element.attributes;
    if (drawnLabel) fields.addIfAbsent('label', drawnLabel);
    this.keys.addDefaults(kind, fields);
    if (kind === 'node') return this.collector.vertex(id, fields, drawnAt);
    // Some writers put the weight on the element, as GEXF does.
    if (element.attributes.weight !== undefined) fields.addIfAbsent('weight', element.attributes.weight);
    const directed =
      written === undefined ? (this.graphs.at(-1)?.directed ?? null) : BOOLEANS.get(written.trim().toLowerCase());
    if (directed !== undefined) return this.collector.edge(source, target, fields, directed);
    this.collector.badItem(element.line, `directed is ${quote(written ?? '')}, and not "true" or "false"`);
  }
}

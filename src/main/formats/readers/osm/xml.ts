/** Streams the elements of OpenStreetMap's XML, as the API, osmium, JOSM and Overpass write it. */
import { PER_DEGREE } from '../../../../kernels/maps/geography.ts';
import { BadFile, counted, quote } from '../../toolkit/basics/messages.ts';
import type { ReadJob } from '../../toolkit/contract/format.ts';
import { scanXml, type Element, type ElementHandler } from '../../toolkit/document/scan-xml.ts';
import { textOf } from '../../toolkit/text/fields.ts';
import { changeFile, historyFile, NO_TAGS, type Scan, type Tags, type Visitor } from './elements.ts';

/** The API allows 2,000 nodes in a way and 32,000 members in a relation, and other writers somewhat more. */
const MAX_CHILDREN = 2 ** 20;
const KINDS = new Set(['node', 'way', 'relation']);

const partsOfDegree = (text: string | undefined): number => (text ? Math.round(Number(text) * PER_DEGREE) : NaN);

export const xmlScan =
  (job: ReadJob): Scan =>
  async (visitor, source) =>
    scanXml(await textOf({ ...job, source }, false), 'osm', new OsmHandler(source.file, visitor));

export function checkParts(file: string, line: number, count: number): void {
  if (count > MAX_CHILDREN)
    throw new BadFile(file, line, `the limit is ${counted(MAX_CHILDREN, 'part')} in one element.`);
}

export class OsmHandler implements ElementHandler {
  private readonly file: string;
  private readonly visitor: Visitor;
  private previous: Element | undefined;
  /** The node, way or relation that is being read, if it is wanted. */
  private item: Element | undefined;
  private children: Element[] = [];

  constructor(file: string, visitor: Visitor) {
    this.file = file;
    this.visitor = visitor;
  }

  open(element: Element): void {
    const { name, parent, attributes, line } = element;
    if (this.item) {
      if (parent === this.item) checkParts(this.file, line, this.children.push(element));
    } else if (name === 'remark') element.text = '';
    else if (name === 'action') throw changeFile(this.file);
    else if (KINDS.has(name)) {
      const last = this.previous?.name === name ? this.previous.attributes : {};
      if (last.id === attributes.id && last.version && attributes.version && last.version !== attributes.version)
        throw historyFile(this.file, line);
      this.previous = element;
      if (name in this.visitor && attributes.action !== 'delete' && attributes.visible !== 'false') this.item = element;
    }
  }

  close(element: Element): void {
    if (element.text?.includes('runtime error')) {
      const reason = `Overpass stopped early, so the map is cut off: ${quote(element.text.trim())}. Download it again.`;
      throw new BadFile(this.file, element.line, reason);
    }
    if (element !== this.item) return;
    const { name, attributes, line } = element;
    const [id, tags] = [this.idIn(element, 'id'), this.tags()];
    if (name === 'node') this.visitor.node?.(id, partsOfDegree(attributes.lon), partsOfDegree(attributes.lat), tags);
    else if (name === 'way') {
      const stops = this.named('nd');
      const nodes = stops.map((stop) => this.idIn(stop, 'ref'));
      const [longitudes, latitudes] = ['lon', 'lat'].map((key) => stops.map((nd) => partsOfDegree(nd.attributes[key])));
      this.visitor.way?.({ id, tags, nodes, longitudes, latitudes, line });
    } else {
      const members = this.named('member').map((member) => {
        const { type = '', role = '' } = member.attributes;
        return { type, role, id: this.idIn(member, 'ref') };
      });
      this.visitor.relation?.(tags, members);
    }
    this.item = undefined;
    this.children = [];
  }

  private named(wanted: string): Element[] {
    return this.children.filter(({ name }) => name === wanted);
  }

  private tags(): Tags {
    if (this.children.length === 0) return NO_TAGS;
    return new Map(this.named('tag').map(({ attributes: { k = '', v = '' } }) => [k, v]));
  }

  private idIn({ name, attributes, line }: Element, key: string): number {
    const text = attributes[key] ?? '';
    if (/^-?\d+$/.test(text) && Number.isSafeInteger(Number(text))) return Number(text);
    throw new BadFile(
      this.file,
      line,
      `the ${key} of this <${name}> is ${quote(text)}, not a whole number below 2^53.`,
    );
  }
}

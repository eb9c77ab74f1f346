/** Decides by their names which of an archive's members is the graph. */
import { posix } from 'node:path';
import { BadFile, ChoiceOfPart, listOf, quote } from '../basics/messages.ts';
import { wordSet, wordsOf } from '../basics/names.ts';
import { GEODATABASE, TIMETABLE } from './other-formats.ts';

export interface Member {
  /** With its folders, set apart by slashes. */
  readonly name: string;
  readonly size: number;
  readonly packedSize: number;
  readonly offset: number;
  readonly method: number;
  readonly encrypted: boolean;
  readonly crc: number;
}

const CLUTTER = /(^|\/)(__MACOSX\/|\.[^./]|~\$|thumbs\.db$|desktop\.ini$)/i;
const PROSE_NAME = /^(read_?me|licen[cs]e|copying|citation|changelog|notice)(?![a-z])|^meta\./i;
const PROSE_EXTENSION = /\.(md|rst|pdf|html?|docx?|rtf|bib|png|jpe?g|gif|svg|py|r|m|sh|ipynb|log|properties)$/i;
const VERTEX_FILE = /\.(co|v)$|_nodes?\.tntp$/i;
const OTHER_COMPANION = /\.(clu|vec|per|nam|xyz)$|_(trips|flow)\.tntp$|-(bfs|cdlp|lcc|pr|sssp|wcc)$|^ent\./i;
const OF_A_SHAPEFILE = /\.(shx|dbf|prj|cpg|sb[nx]|qix|qpj|qmd|qml|lyrx?|atx|shp\..*xml)$/i;
const TABLE = /\.(csv|tsv|tab|txt|xlsx|parquet)$/i;
const VERTEX_WORDS = wordSet('node nodes nodelist vertex vertices knoten');
const EDGE_WORDS = wordSet('edge edges edgelist link links arc arcs kanten');

export const withoutGz = (file: string): string => file.replace(/\.gz$/i, '');
const leafOf = ({ name }: Member): string => withoutGz(posix.basename(name));

/** Whether a file's or a sheet's name says that it lists vertices. */
export const namesVertices = (name: string): boolean =>
  wordsOf(name).some((word) => VERTEX_WORDS.has(word)) && !wordsOf(name).some((word) => EDGE_WORDS.has(word));

const isVertexTable = (member: Member): boolean => TABLE.test(leafOf(member)) && namesVertices(leafOf(member));
const listsVertices = (member: Member): boolean => VERTEX_FILE.test(leafOf(member)) || isVertexTable(member);

/** Workbooks and their like are zip archives too, but are read whole. */
export const isDocument = (members: readonly Member[]): boolean =>
  members.some(({ name }) => /^(\[Content_Types\]\.xml|xl\/workbook\.xml|mimetype)$/i.test(name));

const dataOf = (members: readonly Member[]): Member[] => members.filter(({ name }) => !CLUTTER.test(name));

/** The archive's vertex table, if it has just one. */
export function vertexTableOf(members: readonly Member[]): Member | undefined {
  const tables = dataOf(members).filter(isVertexTable);
  return tables.length === 1 ? tables[0] : undefined;
}

export interface Wanted {
  /** A member's name, with or without its folders. For a workbook, a slash and a sheet's name may follow. */
  readonly part?: string;
  /** The file is opened for its vertices, not for its edges. */
  readonly vertices?: boolean;
}

export function chooseMember(file: string, members: readonly Member[], { part, vertices = false }: Wanted): Member {
  const all = dataOf(members);
  const data = all.filter((member) => !PROSE_NAME.test(leafOf(member)) && !PROSE_EXTENSION.test(leafOf(member)));
  const shapefiles = data.filter((member) => /\.shp$/i.test(leafOf(member)));
  const isCompanion = (member: Member): boolean =>
    OTHER_COMPANION.test(leafOf(member)) || (shapefiles.length > 0 && OF_A_SHAPEFILE.test(leafOf(member)));
  const likely = data.filter((member) => listsVertices(member) === vertices && !isCompanion(member));
  const possible = likely.length > 0 ? likely : data;
  const ask = (cause: string, among: readonly Member[]): never => {
    const candidates = among.map(({ name }) => name);
    if (vertices) throw new BadFile(file, null, `${cause}: ${listOf(candidates)}. Unpack the one with the vertices.`);
    throw new ChoiceOfPart(file, cause, candidates);
  };

  if (all.length === 0) throw new BadFile(file, null, 'the archive holds no files.');
  if (part === undefined) {
    if (all.some(({ name }) => name.endsWith('.gdbtable'))) throw new BadFile(file, null, GEODATABASE);
    if (all.some((member) => leafOf(member) === 'stop_times.txt'))
      throw new BadFile(file, null, `${TIMETABLE} Write ${posix.basename(file)}#stops.txt.`);
    if (possible.length === 0) return ask('no file in the archive is named like a graph', all);
    return possible.length === 1 ? possible[0] : ask('the archive holds several files', possible);
  }
  const key = part.toLowerCase();
  const named = [
    all.filter(({ name }) => name === part || part.startsWith(`${name}/`)),
    all.filter(({ name }) => name.toLowerCase() === key || name.toLowerCase().endsWith(`/${key}`)),
    shapefiles.filter((member) => leafOf(member).toLowerCase() === `${key}.shp`),
    possible.length === 1 && /\.(xls[xm]|gpkg)$/i.test(possible[0].name) ? possible : [],
  ].find((matches) => matches.length > 0);
  if (!named) return ask(`the archive holds no ${quote(part)}`, possible.length > 0 ? possible : all);
  return named.length === 1 ? named[0] : ask(`several files are called ${quote(part)}`, named);
}

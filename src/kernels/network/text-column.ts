/** Text attributes of edges or vertices. */
import { textAt, type TextTable } from './text-table.ts';

/** Text for each edge, such as its street's name. Few texts differ, so each is held once. */
export interface TextColumn {
  readonly name: string;
  /** For each edge, its position in `texts`, whose first is the empty one. */
  readonly codes: Uint32Array;
  readonly texts: TextTable;
}

/** The text columns that a map's reader fills where it can. A class is one of OpenStreetMap's `highway` values, or `ferry`. */
export const STREET_NAME = 'name';
export const ROAD_CLASS = 'class';

/** `tunnel` or `bridge`, where an edge is not at street level. */
export const STRUCTURE = 'structure';

export const edgeText = ({ codes, texts }: TextColumn, edge: number): string => textAt(texts, codes[edge]);

/** Reading graph files: what is reported. */
import type { ProfileName } from './import-options.ts';
import type { Problem } from './problem.ts';

/** As a weight's name: count every edge as 1. */
export const UNWEIGHTED = 'none';

export interface Finding {
  readonly count: number;
  /** The first few lines, or rows, where it occurs; empty when the source has none to give. */
  readonly lines: readonly number[];
}

export type FindingKind = 'loops' | 'parallel' | 'zero' | 'negative' | 'infinite' | 'missing' | 'skipped';

export interface ImportReport {
  readonly format: string;
  readonly encoding: string | null;
  readonly fromColumn: string | null;
  readonly toColumn: string | null;
  /** Null when the graph is read as unweighted. */
  readonly weight: string | null;
  /** Every numeric edge attribute that was kept. */
  readonly weights: readonly string[];
  /** The unit of each of `weights` for which a table gives one. */
  readonly units?: Readonly<Record<string, string>>;
  /** A table's columns that said which way edges run. */
  readonly directionColumns?: readonly string[];
  /** A table's columns that were neither used nor kept. */
  readonly unusedColumns?: readonly string[];
  /** The attributes of edges that are kept as text. */
  readonly textColumns?: readonly string[];
  /** Of an OpenStreetMap map: who travels, the km/h by road class where no limit is given, and what binds them. */
  readonly profile?: ProfileName;
  readonly speeds?: Readonly<Record<string, number>>;
  readonly turnRestrictions?: number;
  /** The weight `seconds` was worked out from speeds. */
  readonly hasTimes?: true;
  /** Only an area of the file was read. */
  readonly clipped?: true;
  readonly barriers?: number;
  readonly directed: boolean;
  readonly directionFrom: 'file' | 'option' | 'assumed';
  /** Findings about weights concern `weight`. */
  readonly findings: Readonly<Record<FindingKind, Finding>>;
  /** What was assumed or left out, a sentence each. */
  readonly warnings: readonly string[];
}

/** An attribute's name, with its unit where that is known and the name does not end in it. */
export function withUnit(name: string, { units = {} }: Pick<ImportReport, 'units'>): string {
  const unit = Object.hasOwn(units, name) ? units[name] : null;
  return unit === null || name === unit || name.endsWith(`(${unit})`) ? name : `${name} (${unit})`;
}

/** How the start of a file reads under the given options. */
export interface ImportPreview {
  /** What can be said of the file so far, even when there is a problem. */
  readonly reading: Partial<Omit<ImportReport, 'findings' | 'warnings'>>;
  /** A table's first rows as they are written; null for other formats. */
  readonly table: { readonly columns: readonly string[]; readonly rows: readonly (readonly string[])[] } | null;
  /** The file is a layer of lines, which have a coordinate system and may have gaps. */
  readonly hasLines?: boolean;
  /** It takes more than a few seconds to read whole. */
  readonly isLarge?: true;
  /** The first edges as they would be read. */
  readonly edges: readonly { readonly from: string; readonly to: string; readonly weight: number | null }[];
  readonly problem: Problem | null;
}

export interface FormatInfo {
  readonly name: string;
  readonly title: string;
  readonly extensions: readonly string[];
  readonly writable: boolean;
}

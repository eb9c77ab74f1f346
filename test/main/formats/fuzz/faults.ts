/** What must hold of any file, however damaged. */
import { idOf, labelOf } from '../../../../src/kernels/network/network.ts';
import { FORMATS } from '../../../../src/main/formats/formats.ts';
import { previewFile, readNetwork } from '../../../../src/main/formats/read.ts';
import type { Imported } from '../../../../src/main/formats/toolkit/network/builder.ts';
import type { ImportOptions } from '../../../../src/shared/import-options.ts';
import { Refusal } from '../../../../src/shared/problem.ts';
import { context } from '../support/files.ts';

/** A value that leaked into a sentence, an internal error passed off as a refusal, or a control character. */
const GARBLED =
  /\bundefined\b(?! entity)|\[object |(line|row) NaN|Cannot read prop|is not (a function|iterable)|\p{Cc}/u;
const SMALL = 1000;

function inconsistency({ network, report }: Imported): string | undefined {
  const { vertices, offsets, targets, columns, coordinates, edgeCount } = network;
  const some = Array.from({ length: Math.min(vertices, SMALL) }, (_, vertex) => vertex);
  const rules = {
    offsets: offsets.length === vertices + 1 && offsets[0] === 0 && offsets[vertices] === targets.length,
    order: offsets.every((offset, vertex) => vertex === 0 || offset >= offsets[vertex - 1]),
    targets: targets.every((target) => target < vertices),
    edges: targets.length >= edgeCount && targets.length <= 2 * edgeCount,
    columns: columns.every(({ values }) => values.length === targets.length),
    names: new Set(columns.map(({ name }) => name)).size === columns.length,
    weight: report.weight === null || columns.some(({ name }) => name === report.weight),
    coordinates: coordinates === null || coordinates.length === 2 * vertices,
    places: !coordinates?.some((value) => Math.abs(value) === Infinity),
    ids: new Set(some.map((vertex) => idOf(network, vertex))).size === some.length,
    labels: some.every((vertex) => typeof (labelOf(network, vertex) ?? '') === 'string'),
  };
  const broken = Object.entries(rules).find(([, holds]) => !holds);
  return broken ? `inconsistent ${broken[0]}` : report.warnings.find((warning) => GARBLED.test(warning));
}

function writeAll({ network }: Imported): void {
  for (const { writer } of network.vertices <= SMALL ? FORMATS : []) {
    try {
      Array.from(writer?.lines(network, network.columns[0] ?? null, []) ?? []);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
  }
}

/** What is wrong with how `file` is previewed, read and written, if anything. A refusal must hold one of `names`. */
export async function faultIn(file: string, options: ImportOptions, names: string[]): Promise<string | undefined> {
  try {
    await previewFile(file, options);
    const imported = await readNetwork(file, options, context);
    writeAll(imported);
    return inconsistency(imported);
  } catch (error) {
    if (!(error instanceof Refusal)) return error instanceof Error ? error.stack : String(error);
    const clear = names.some((name) => error.message.includes(name)) && !GARBLED.test(error.message);
    return clear ? undefined : `unclear refusal: ${error.message}`;
  }
}

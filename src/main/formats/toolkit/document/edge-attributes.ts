/** Turns the attributes of a document's edges into columns, and finds the weight among them. */
import type { ReadJob } from '../contract/format.ts';
import { listOf, quote } from '../basics/messages.ts';
import type { ColumnBuilder } from '../network/column-builder.ts';
import { isLikelyWeight, isUnlikelyWeight, weightChoice, type Attribute } from '../network/weight-choice.ts';
import { DecimalParser } from '../text/decimal-parser.ts';
import type { Fields } from './fields.ts';
import { option } from '../../../system/job.ts';

interface Seen {
  readonly column: ColumnBuilder;
  numbers: boolean;
  words: boolean;
}

export class EdgeAttributes {
  private readonly parser = new DecimalParser();
  private readonly seen = new Map<string, Seen>();
  /** Undefined until it is chosen. */
  private weight: ColumnBuilder | null | undefined;
  private readonly job: ReadJob;

  constructor(job: ReadJob) {
    this.job = job;
  }

  /** Notes what the attributes hold, and stores them under `edge` unless that is null. */
  read({ values, line }: Fields, edge: number | null): void {
    for (const [name, written] of values) {
      const text = written.trim();
      if (text === '') continue;
      let seen = this.seen.get(name);
      if (!seen) this.seen.set(name, (seen = { column: this.job.builder.column(name), numbers: false, words: false }));
      const value = this.parser.parseText(text);
      seen[Number.isNaN(value) ? 'words' : 'numbers'] = true;
      if (edge === null) continue;
      const { column } = seen;
      const { edgeTexts } = this.job.builder;
      if (!Number.isNaN(value)) column.set(edge, value, this.parser.lossy);
      else if (!column.fault) {
        column.reject(line, text);
        column.forEach((earlier, at) => edgeTexts.set(name, at, String(earlier)));
      }
      if (column.fault) edgeTexts.set(name, edge, text);
    }
  }

  /** Treats an edge as a bad row if the weight is known by now and the edge's is no number. */
  rejects({ values, line }: Fields): boolean {
    const text = this.weight && values.get(this.weight.name)?.trim();
    if (!this.weight || !text || !Number.isNaN(this.parser.parseText(text))) return false;
    this.badWeight(this.weight, line, text);
    return true;
  }

  chooseWeight(): void {
    if (this.weight !== undefined) return;
    const { builder, options } = this.job;
    const attributes = Array.from(this.seen, ([name, { numbers, words }]): Attribute => ({
      name,
      holds: numbers && (!words || isLikelyWeight(name)) ? 'numbers' : 'words',
    }));
    const numeric = attributes.filter(({ holds }) => holds === 'numbers').map(({ name }) => name);
    // Drawing tools put many numbers on an edge. When no name suggests a weight, there is most often none.
    const unweighted =
      options.weight === undefined &&
      !attributes.some(({ name }) => isLikelyWeight(name)) &&
      numeric.filter((name) => !isUnlikelyWeight(name)).length > 1;
    this.weight = builder.chooseWeight(unweighted ? [] : attributes);
    builder.notes.reading.weights = numeric;
    if (unweighted)
      builder.notes.warn(`Every edge counts as 1. To weigh by ${listOf(numeric)}, give ${option('weight')}.`);
    if (this.weight?.fault) this.badWeight(this.weight, this.weight.fault.line, this.weight.fault.text);
  }

  private badWeight({ name }: ColumnBuilder, line: number, text: string): void {
    const { notes } = this.job.builder;
    const others = (notes.reading.weights ?? []).filter((other) => other !== name);
    const cause = `the weight ${quote(text)} in ${quote(name)} cannot be read as a number`;
    notes.badRow(line, cause, { choice: weightChoice(others) });
  }
}

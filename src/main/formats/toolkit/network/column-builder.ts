/** One numeric edge attribute as it is read. */
import type { Weights } from '../../../../kernels/graph/graph.ts';
import { fitted, resized, sharedF64, sharedI32 } from '../../../../kernels/graph/shared-arrays.ts';
import type { Column } from '../../../../kernels/graph/weigh.ts';
import type { Attribute } from './weight-choice.ts';

export class ColumnBuilder implements Attribute {
  readonly name: string;
  /** The first value that was no number. Such a column is not kept. */
  fault: { readonly line: number; readonly text: string } | null = null;
  /** How many edges have a value. */
  filled = 0;
  private values: Weights = sharedI32(0);
  private length = 0;
  private integers = true;
  private lossy = false;
  private readonly edges: { readonly capacity: number };

  constructor(name: string, edges: { readonly capacity: number }) {
    this.name = name;
    this.edges = edges;
  }

  get holds(): Attribute['holds'] {
    return this.filled > 0 ? 'numbers' : this.fault ? 'words' : 'nothing';
  }

  /** Edges come in rising order. One that is passed over has no value. */
  set(edge: number, value: number, lossy = false): void {
    if (edge >= this.values.length) this.values = this.copy(this.edges.capacity);
    if (edge > this.length) this.leaveOutUpTo(edge);
    if (this.integers && (value | 0) !== value) this.promote();
    this.values[edge] = value;
    this.length = edge + 1;
    this.filled++;
    if (lossy) this.lossy = true;
  }

  /** Each edge that has a value so far. */
  forEach(use: (value: number, edge: number) => void): void {
    for (let edge = 0; edge < this.length; edge++) if (!Number.isNaN(this.values[edge])) use(this.values[edge], edge);
  }

  reject(line: number, text: string): void {
    this.fault ??= { line, text };
  }

  finish(edgeCount: number): Column {
    this.values = fitted(this.values, edgeCount);
    if (edgeCount > this.length) this.leaveOutUpTo(edgeCount);
    return { name: this.name, values: this.values, lossy: this.lossy };
  }

  private copy(capacity: number): Weights {
    return resized(this.values.subarray(0, this.length), capacity);
  }

  private leaveOutUpTo(edge: number): void {
    if (this.integers) this.promote();
    this.values.fill(NaN, this.length, edge);
  }

  private promote(): void {
    const wide = sharedF64(this.values.length);
    wide.set(this.values.subarray(0, this.length));
    this.values = wide;
    this.integers = false;
  }
}

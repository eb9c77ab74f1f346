/** Large lists that give their memory back at once. Left to the garbage collector, it can stay taken until a read ends. */

export function release({ buffer }: ArrayBufferView): void {
  (buffer as ArrayBuffer).transfer(0);
}

export class NumberList {
  length = 0;
  /** The first `length` are in use. */
  values = new Float64Array(1024);

  push(value: number): void {
    if (this.length === this.values.length) this.reserve(1);
    this.values[this.length++] = value;
  }

  /** Makes room for so many more. */
  reserve(more: number): void {
    if (this.length + more <= this.values.length) return;
    const old = this.values;
    this.values = new Float64Array(2 * (this.length + more));
    this.values.set(old.subarray(0, this.length));
    release(old);
  }

  /** It shares the list's memory. */
  get used(): Float64Array {
    return this.values.subarray(0, this.length);
  }
}

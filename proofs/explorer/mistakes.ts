/** Deliberate faults, each a small change to the code that ships. The explorer must find them all. */
import { Speculator } from '../../src/kernels/concurrent/speculative.ts';
import type { Memory, Status } from '../../src/kernels/concurrent/thread.ts';

/** Figure 5's `do { … } while (!b)`: only a successful CAS sets `b` again. */
export class PrintedRetry extends Speculator {
  b = true;

  protected override examine(arc: number): Status {
    this.b = true;
    return super.examine(arc);
  }

  protected override retry(): Status {
    this.b = false;
    return super.retry();
  }

  protected override nothingToImprove(): Status {
    return this.b ? super.nothingToImprove() : super.retry();
  }
}

/** Figure 5's `done != 2^size - 1`, read a part at a time as it must be past one word. */
export class PrintedEnding extends Speculator {
  read = 0;

  override step(): Status {
    if (this.at !== 'all done?') return super.step();
    if ((this.memory.load(this.shared.done, 0) >>> this.read) & 1)
      return ++this.read === this.shared.graph.vertices ? 'returned' : 'running';
    this.read = 0;
    return this.go('scan');
  }
}

const weakened = (changes: Partial<Memory>): Memory => Object.assign(Object.create(Atomics) as Memory, changes);

/** Writes without comparing, and takes it that it won. */
export const plainWrite = weakened({
  compareExchange(words, index, expected, value) {
    words[index] = value;
    return expected;
  },
});

/** Clears a bit of `work` or `done`, and takes it that the bit was set. */
export const plainClear = weakened({ and: (words, index, value) => Atomics.and(words, index, value) | ~value });

/** A CAS that always fails, so that threads take and release a vertex for ever. */
export const neverSwaps = weakened({ compareExchange: (_words, _index, expected) => expected + 1 });

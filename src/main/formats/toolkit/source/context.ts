/** How a read reports progress and is cancelled. */

export interface ReadContext {
  progress(fraction: number): void;
  /** Throws to cancel. */
  checkpoint(): void;
  /** Whether a reader may look beside the file for its companions, such as NAME.co. */
  readonly findSiblings: boolean;
  /** How many cores a reader may use; left out, one. */
  readonly threads?: number;
}

export const QUIET: ReadContext = { progress: () => {}, checkpoint: () => {}, findSiblings: false };

/** A list of kernels, of which the first is in use until it declines, loses its device or is wrong. */
import { Cancelled, Declined } from '../support/errors.ts';
import type { WeightFacts } from '../graph/graph.ts';
import type { Kernel } from '../contract/kernel.ts';

export function requireSensible({ min }: WeightFacts, cutoff: number): void {
  if (cutoff !== Infinity && min < 0) {
    throw new Declined('A cutoff needs weights that are not negative: a path could leave it and come back.');
  }
}

/** Says why a kernel declines, and names one that can answer. */
export function refusalBy({ name, device }: Kernel, facts: WeightFacts, cause: Error): Declined {
  const able = facts.min < 0 ? 'tarjan' : 'delta-stepping';
  const wayOut = able === name ? '' : ` Use the ${able} kernel, or auto.`;
  const tooFine = device === 'gpu' && (facts.moved ? facts.bound >= 2 ** 31 : !facts.exact);
  const remedy = (cause instanceof Declined ? cause.remedy : undefined) ?? (tooFine ? 'round' : undefined);
  return new Declined(`The ${name} kernel cannot answer: ${cause.message}.${wayOut}`, { cause, remedy });
}

const causeOf = (error: Error): Error =>
  error instanceof Declined && error.cause instanceof Error ? error.cause : error;

export const gaveWay = (failed: Kernel, next: Kernel, error: Error): string =>
  `${failed.name} gave way to ${next.name}: ${causeOf(error).message.replace(/\.$/, '')}.`;

export class Fallback {
  /** One line for each kernel that was given up. */
  readonly notices: string[] = [];
  private readonly kernels: Kernel[];
  protected readonly facts: WeightFacts;

  constructor(kernels: readonly Kernel[], facts: WeightFacts) {
    this.kernels = [...kernels];
    this.facts = facts;
  }

  get kernel(): Kernel {
    return this.kernels[0];
  }

  requireWilling(): void {
    const objection = this.kernels[0].declines(this.facts);
    if (objection) throw new Declined(objection);
  }

  /** Moves on to the next kernel, or throws if there is none. */
  giveWay(error: unknown): void {
    if (error instanceof Cancelled || !(error instanceof Error)) throw error;
    const [failed, next] = this.kernels;
    const cause = causeOf(error);
    if (this.kernels.length > 1) {
      this.notices.push(gaveWay(failed, next, error));
      this.kernels.shift();
      return;
    }
    if (!(cause instanceof Declined)) throw error;
    throw refusalBy(failed, this.facts, cause);
  }
}

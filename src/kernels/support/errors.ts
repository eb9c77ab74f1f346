/** The request cannot be answered this way. The message says why, and what would work. */
export class Declined extends Error {
  override name = 'Declined';
  /** The option that would help, which whoever tells the user puts into words. */
  readonly remedy: 'round' | 'weight' | undefined;

  constructor(message: string, more: { cause?: unknown; remedy?: Declined['remedy'] } = {}) {
    super(message, more);
    this.remedy = more.remedy;
  }
}

/** A distance outgrew the lanes that a thread was given. */
export class LanesTooNarrow extends Error {
  override name = 'LanesTooNarrow';
}

/** A result did not pass its certificate. */
export class CertificateFailure extends Error {
  override name = 'CertificateFailure';
}

export class Cancelled extends Error {
  override name = 'Cancelled';
  override message = 'Cancelled.';
}

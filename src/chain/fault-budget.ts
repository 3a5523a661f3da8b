/** With the grace below, and a little for our own work, this makes 10 seconds. */
const LIMIT_MS = 8_500;
/** A call made when the budget is spent still gets one chance. */
const GRACE_MS = 1_000;

/**
 * The time that a run of calls may lose to faults. Calls that succeed and our own pacing cost nothing, so a
 * long batch never runs out, and calls that suffer side by side pay once.
 */
export class FaultBudget {
  readonly #limitMs: number;
  #spentMs = 0;

  constructor(limitMs: number = LIMIT_MS) {
    this.#limitMs = limitMs;
  }

  /** For a call that starts now: how long it may take, and how to report what it lost. */
  open(): Readonly<{ allowedMs: number; close(lostMs: number): void }> {
    const spentBefore = this.#spentMs;
    return {
      allowedMs: Math.max(this.#limitMs - spentBefore, Math.min(GRACE_MS, this.#limitMs)),
      close: (lostMs) => {
        this.#spentMs = Math.max(this.#spentMs, spentBefore + lostMs);
      },
    };
  }
}

import type { RateLimit } from './behaviour.ts';

/** A sliding window in which each call of a batch counts. */
export class RateLimiter {
  #admitted: { method: string; at: number }[] = [];

  /** Returns 0 and counts the calls, or the seconds to wait. */
  admit(methods: string[], { requests, perMethod, windowMs }: RateLimit): number {
    const now = performance.now();
    this.#admitted = this.#admitted.filter(({ at }) => now - at < windowMs);
    const wanted = [...this.#admitted, ...methods.map((method) => ({ method, at: now }))];
    const excess = [
      wanted.at(-requests - 1),
      ...methods.map((name) => wanted.filter(({ method }) => method === name).at(-perMethod - 1)),
    ].filter((call) => call !== undefined);
    if (excess.length > 0)
      return Math.ceil((Math.max(...excess.map(({ at }) => at)) + windowMs - now) / 1000);
    this.#admitted = wanted;
    return 0;
  }
}

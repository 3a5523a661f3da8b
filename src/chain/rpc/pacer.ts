export type RateLimit = Readonly<{ requests: number; perMethod: number; windowMs: number }>;

/** What the Solana Foundation publishes for its endpoints. */
export const PUBLIC_RATE_LIMIT: RateLimit = { requests: 100, perMethod: 40, windowMs: 10_000 };
/** Most providers count by the second. */
const SHORTEST_WINDOW_MS = 1_000;

/** The least that calls must wait for their turn, given how many there are of each method. */
export function waitUnder({ requests, perMethod, windowMs }: RateLimit, counts: readonly number[]): number {
  const total = counts.reduce((sum, count) => sum + count, 0);
  const windows = Math.max(total / requests, ...counts.map((count) => count / perMethod), 1);
  return (Math.ceil(windows) - 1) * windowMs;
}

type Place = { method: string; endedAt: number };

/**
 * A call holds its place until a whole window after its answer. The node saw it at some moment before
 * that answer, so no jitter on the way can squeeze two windows' calls into one.
 */
export class Pacer {
  #places: Place[] = [];

  get isIdle(): boolean {
    return this.#places.every(({ endedAt }) => endedAt !== Number.POSITIVE_INFINITY);
  }

  /** 0 when a call may start now. A call under way that then fails can end the wait early. */
  waitMs(method: string, { requests, perMethod, windowMs }: RateLimit): number {
    const now = performance.now();
    const waitAmong = (places: Place[], limit: number): number => {
      if (places.length < limit) return 0;
      return Math.min(windowMs, ...places.map(({ endedAt }) => endedAt + windowMs - now));
    };
    const places = this.#within(windowMs);
    const sameMethod = places.filter((place) => place.method === method);
    return Math.max(waitAmong(places, requests), waitAmong(sameMethod, perMethod));
  }

  /** Call the result when the call ends. One that the node never served gives its place back at once. */
  take(method: string): (served: boolean) => void {
    const place = { method, endedAt: Number.POSITIVE_INFINITY };
    this.#places = [...this.#within(PUBLIC_RATE_LIMIT.windowMs), place];
    return (served) => {
      place.endedAt = served ? performance.now() : Number.NEGATIVE_INFINITY;
    };
  }

  /**
   * The limit that a 429 shows: as many calls as it let through, in as long as it asks us to wait. A lower one than
   * the public limit is not believed, as others may share the key.
   */
  limitShown(retryAfterMs: number): RateLimit {
    const { perMethod: publicCalls, windowMs: publicWindowMs } = PUBLIC_RATE_LIMIT;
    const windowMs = Math.min(Math.max(retryAfterMs, SHORTEST_WINDOW_MS), publicWindowMs);
    const places = this.#within(windowMs);
    const byMethod = Map.groupBy(places, ({ method }) => method);
    const perMethod = Math.max(0, ...[...byMethod.values()].map(({ length }) => length));
    return perMethod / windowMs > publicCalls / publicWindowMs
      ? { requests: places.length, perMethod, windowMs }
      : PUBLIC_RATE_LIMIT;
  }

  #within(windowMs: number): Place[] {
    const since = performance.now() - windowMs;
    return this.#places.filter(({ endedAt }) => endedAt > since);
  }
}

export type RateLimit = Readonly<{ requests: number; perMethod: number; windowMs: number }>;

/** What the Solana Foundation publishes for its endpoints. */
export const PUBLIC_RATE_LIMIT: RateLimit = { requests: 100, perMethod: 40, windowMs: 10_000 };

/** How soon to look again when every place is held by a call that is still under way. */
const RECHECK_MS = 100;

type Place = { method: string; freeAt: number };

/**
 * A call holds its place until a whole window after its answer. The node saw it at some moment before
 * that answer, so no jitter on the way can squeeze two windows' calls into one.
 */
export class Pacer {
  #places: Place[] = [];

  /** 0 when a call may start now. */
  waitMs(method: string, { requests, perMethod }: RateLimit): number {
    const now = this.#forgetOld();
    const waitAmong = (places: Place[], limit: number): number => {
      if (places.length < limit) return 0;
      const soonest = Math.min(...places.map(({ freeAt }) => freeAt));
      return Number.isFinite(soonest) ? soonest - now : RECHECK_MS;
    };
    const sameMethod = this.#places.filter((place) => place.method === method);
    return Math.max(waitAmong(this.#places, requests), waitAmong(sameMethod, perMethod));
  }

  /** Call the result when the call ends. One that the node never served gives its place back at once. */
  take(method: string, { windowMs }: RateLimit): (served: boolean) => void {
    this.#forgetOld();
    const place = { method, freeAt: Number.POSITIVE_INFINITY };
    this.#places.push(place);
    return (served) => {
      place.freeAt = served ? performance.now() + windowMs : 0;
    };
  }

  #forgetOld(): number {
    const now = performance.now();
    this.#places = this.#places.filter(({ freeAt }) => freeAt > now);
    return now;
  }
}

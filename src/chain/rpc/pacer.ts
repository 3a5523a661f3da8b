export type RateLimit = Readonly<{ requests: number; perMethod: number; windowMs: number }>;

/** What the Solana Foundation publishes for its endpoints. */
export const PUBLIC_RATE_LIMIT: RateLimit = { requests: 100, perMethod: 40, windowMs: 10_000 };

type Place = { method: string; freeAt: number };

/**
 * A call holds its place until a whole window after its answer. The node saw it at some moment before
 * that answer, so no jitter on the way can squeeze two windows' calls into one.
 */
export class Pacer {
  #places: Place[] = [];

  /** 0 when a call may start now. A call under way that then fails can end the wait early. */
  waitMs(method: string, { requests, perMethod, windowMs }: RateLimit): number {
    const now = this.#forgetOld();
    const waitAmong = (places: Place[], limit: number): number => {
      if (places.length < limit) return 0;
      return Math.min(windowMs, ...places.map(({ freeAt }) => freeAt - now));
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

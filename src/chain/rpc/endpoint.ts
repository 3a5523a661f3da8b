import { isLoopback } from '../endpoint-url.ts';
import { BUILT_IN_NETWORKS } from '../networks.ts';
import { Pacer, PUBLIC_RATE_LIMIT, type RateLimit } from './pacer.ts';

/** How long an endpoint that failed stays behind the others before it gets its turn back. */
const DISTRUST_MS = 5 * 60_000;
/** A 429 may have been someone else's doing, so what it showed is put to the test again. */
const LIMIT_SHOWN_MS = 60_000;

/** What has been learnt of one URL, for as long as this worker or page lives. */
export class Endpoint {
  readonly url: string;
  readonly pacer = new Pacer();
  /** From its last `Retry-After`, as a `performance.now()` time. */
  busyUntil = 0;
  /** When it last served each method. */
  readonly servedAt = new Map<string, number>();
  readonly #published: RateLimit | null;
  #shown: Readonly<{ limit: RateLimit; at: number }> | null = null;
  #faultedAt: number | null = null;

  constructor(url: string) {
    this.url = url;
    const isDefault = BUILT_IN_NETWORKS.some(({ endpoints }) => endpoints.includes(url));
    this.#published = isDefault && !isLoopback(url) ? PUBLIC_RATE_LIMIT : null;
  }

  /** Known for the default endpoints. Any other has one only for a while after it has answered 429. */
  get limit(): RateLimit | null {
    const isRecent = this.#shown && Date.now() - this.#shown.at < LIMIT_SHOWN_MS;
    return this.#published ?? ((isRecent && this.#shown?.limit) || null);
  }

  /** A 429 counts the calls under way as let through, so its limit may be too high until they have ended. */
  get sureLimit(): RateLimit | null {
    return this.#published ?? (this.pacer.isIdle ? this.limit : null);
  }

  /** 0 for one in good standing. Among the others, the latest to fail has the highest. */
  get distrust(): number {
    return this.#faultedAt === null ? 0 : Math.max(0, this.#faultedAt + DISTRUST_MS - Date.now());
  }

  noteFault(): void {
    this.#faultedAt = Date.now();
  }

  noteRateLimit(retryAfterMs: number, busyUntil: number): void {
    this.#shown = { limit: this.pacer.limitShown(retryAfterMs), at: Date.now() };
    this.busyUntil = busyUntil;
  }

  noteServed(method: string): void {
    this.#faultedAt = null;
    this.servedAt.set(method, performance.now());
  }
}

const endpoints = new Map<string, Endpoint>();

function endpointAt(url: string): Endpoint {
  const endpoint = endpoints.get(url) ?? new Endpoint(url);
  endpoints.set(url, endpoint);
  return endpoint;
}

/** In the given order, but for those that failed lately. */
export function mostTrustedFirst(urls: readonly string[]): Endpoint[] {
  return urls.map(endpointAt).sort((a, b) => a.distrust - b.distrust);
}

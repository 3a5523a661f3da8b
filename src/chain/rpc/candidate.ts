import { ChainError, type ChainErrorCode } from '../chain-error.ts';
import { type Endpoint, mostTrustedFirst } from './endpoint.ts';
import { EndpointError, UnusableReply } from './endpoint-error.ts';
import { type Post, post } from './post.ts';

/** How often one call asks the same endpoint. Lag and rate limits pass, so only time ends those. */
const MAX_TRIES: Partial<Record<ChainErrorCode, number>> = {
  forbidden: 1,
  unreachable: 3,
  'bad-reply': 4,
  'server-error': 5,
};
/** Many good endpoints do not offer these, and are none the worse for it. */
const OPTIONAL_METHODS = ['simulateBundle', 'getTokenAccountsByOwner'];
const FIRST_PAUSE_MS = 150;
const LONGEST_PAUSE_MS = 1_500;

/** The endpoint did its job: asking again, or elsewhere, would give the same. */
export function isFinal({ code }: EndpointError): boolean {
  return code === 'refused' || code === 'too-large';
}

export type Outcome<T> = Readonly<{ candidate: Candidate } & ({ value: T } | { error: EndpointError })>;

/** One endpoint, as one call has found it so far. */
export class Candidate {
  readonly endpoint: Endpoint;
  tries = 0;
  /** Infinity when it is not to be asked again. */
  readyAt = 0;
  error: EndpointError | null = null;

  constructor(endpoint: Endpoint) {
    this.endpoint = endpoint;
  }

  async ask<T>(call: Post, read: (result: unknown) => T): Promise<Outcome<T>> {
    const { endpoint } = this;
    const release = endpoint.pacer.take(call.method);
    this.tries++;
    try {
      const value = read(await post(endpoint.url, call));
      release(true);
      endpoint.noteServed(call.method);
      return { candidate: this, value };
    } catch (thrown) {
      const error = this.#explain(thrown);
      release(isFinal(error));
      if (!isFinal(error) && !call.signal.aborted) this.#backOff(error, call.method);
      return { candidate: this, error };
    }
  }

  /** It has said nothing for a while. Its answer is still welcome, but others get their turn. */
  noteSilence(): void {
    this.error ??= new EndpointError('timeout', this.endpoint.url);
    this.endpoint.noteFault();
  }

  #explain(thrown: unknown): EndpointError {
    if (thrown instanceof EndpointError) return thrown;
    const unusable =
      thrown instanceof UnusableReply ? thrown : new UnusableReply('its data cannot be decoded');
    return new EndpointError(unusable.code, this.endpoint.url, { said: unusable.message });
  }

  #backOff(error: EndpointError, method: string): void {
    const { endpoint } = this;
    const pauseMs = Math.min(FIRST_PAUSE_MS * 2 ** (this.tries - 1), LONGEST_PAUSE_MS);
    const givenUp = this.tries >= (MAX_TRIES[error.code] ?? Number.POSITIVE_INFINITY);
    this.error = error;
    this.readyAt = givenUp
      ? Number.POSITIVE_INFINITY
      : performance.now() + Math.max(pauseMs, error.retryAfterMs ?? 0);
    if (error.code === 'rate-limited') {
      endpoint.noteRateLimit(error.retryAfterMs ?? 0, this.readyAt);
    } else if (error.code !== 'forbidden' || !OPTIONAL_METHODS.includes(method)) {
      endpoint.noteFault();
    }
  }
}

/** The endpoints for one call, each held back for as long as it has asked us to wait. */
export function rank(urls: readonly string[], allowedMs: number): Candidate[] {
  const now = performance.now();
  return mostTrustedFirst(urls).map((endpoint) => {
    const candidate = new Candidate(endpoint);
    // A wait that cannot be sat out is put to the test instead, so that Retry always asks.
    if (endpoint.busyUntil < now + allowedMs) candidate.readyAt = endpoint.busyUntil;
    else if (urls.length > 1) candidate.readyAt = now + allowedMs / 2;
    return candidate;
  });
}

/** Every endpoint's fault, with the cure for the first. */
export function summarise(urls: readonly string[], candidates: readonly Candidate[]): ChainError {
  const errors = urls.flatMap((url) => candidates.find(({ endpoint }) => endpoint.url === url)?.error ?? []);
  const [first = new EndpointError('timeout', urls[0] ?? ''), ...others] = errors;
  if (others.length === 0) return first;
  return new ChainError(first.code, errors.map(({ message }) => message).join(' '), first.cure);
}

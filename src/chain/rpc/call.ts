import { ChainError } from '../chain-error.ts';
import { FaultBudget } from '../fault-budget.ts';
import { type Candidate, isFinal, type Outcome, rank, summarise } from './candidate.ts';
import { PUBLIC_RATE_LIMIT } from './pacer.ts';
import type { Request, Route } from './request.ts';

/** Room for the largest account, 10 MiB, in base64. */
const MAX_REPLY_BYTES = 16 * 1024 * 1024;
/** The share of its time that a call waits on a silent endpoint before it also asks the next. */
const PATIENCE = 0.3;
/** A download that keeps this pace, 100 kB a second, is not a fault however long it takes. */
const HEALTHY_BYTES_PER_MS = 100;
const RECHECK_MS = 250;
const NEVER = Number.POSITIVE_INFINITY;

/** One request's way through the endpoints: pace, ask, back off, fail over, give up. */
class Call<T> {
  readonly #route: Route;
  readonly #request: Request<T>;
  readonly #candidates: Candidate[];
  readonly #running = new Set<Promise<Outcome<T>>>();
  readonly #ended = new AbortController();
  readonly #allowedMs: number;
  /** Moves on by whatever time is nobody's fault. */
  #deadline: number;
  #awaited: { candidate: Candidate; until: number } | null = null;
  #doubted: { candidate: Candidate; value: T } | null = null;
  /** What was lost before the attempt that settled the call. Null while none has. */
  #lostMs: number | null = null;
  readonly #lostBefore = new Map<Candidate, number>();

  constructor(route: Route, request: Request<T>, allowedMs: number) {
    this.#route = route;
    this.#request = request;
    this.#allowedMs = allowedMs;
    this.#deadline = performance.now() + allowedMs;
    this.#candidates = rank(route.endpoints, allowedMs);
  }

  async run(): Promise<T> {
    for (;;) {
      if (this.#route.signal?.aborted)
        throw new ChainError('timeout', 'The request was cancelled.', 'Retry.');
      const wait = this.#advance();
      if (!wait) break;
      const began = performance.now();
      const outcome = await this.#nextOutcome(wait.ms);
      if (wait.excused) this.#deadline += performance.now() - began;
      if (outcome && this.#settles(outcome)) {
        this.#lostMs = this.#lostBefore.get(outcome.candidate) ?? 0;
        if ('error' in outcome) throw outcome.error;
        return outcome.value;
      }
    }
    if (this.#doubted) return this.#doubted.value;
    this.#awaited?.candidate.noteSilence();
    throw summarise(this.#route.endpoints, this.#candidates);
  }

  /** Drops the attempts still under way, and returns the time lost to faults. */
  end(): number {
    if (this.#running.size > 0) this.#ended.abort();
    return this.#lostMs ?? this.#lostSoFar();
  }

  #lostSoFar(): number {
    return Math.max(0, this.#allowedMs - (this.#deadline - performance.now()));
  }

  /** Starts an attempt if one is due. Returns how long to wait for news, or null when there is no hope. */
  #advance(): { ms: number; excused: boolean } | null {
    const now = performance.now();
    if (this.#awaited && now >= this.#awaited.until) {
      this.#awaited.candidate.noteSilence();
      this.#awaited = null;
      if (this.#doubted) return null;
    }
    const leftMs = this.#deadline - now;
    if (leftMs <= 0) return null;
    if (this.#awaited) return { ms: Math.min(this.#awaited.until - now, leftMs), excused: false };

    const idle = this.#running.size === 0;
    const next = this.#pick(now);
    if (!next) return idle ? null : { ms: leftMs, excused: false };
    const limit = this.#route.rateLimit ?? next.endpoint.limit;
    const paceMs = limit ? next.endpoint.pacer.waitMs(this.#request.method, limit) : 0;
    const holdMs = next.readyAt - now;
    if (idle && (holdMs - paceMs >= leftMs || (this.#doubted && holdMs > 0))) return null;
    if (idle && paceMs > 0) return { ms: Math.min(paceMs, RECHECK_MS), excused: true };
    if (paceMs > 0 || holdMs > 0) return { ms: Math.min(Math.max(paceMs, holdMs), leftMs), excused: false };
    this.#start(next);
    return this.#advance();
  }

  #pick(now: number): Candidate | undefined {
    const isWorthAsking = ({ readyAt, tries, endpoint }: Candidate): boolean =>
      readyAt < NEVER && (!this.#doubted || (tries === 0 && endpoint.distrust === 0));
    return this.#candidates
      .filter(isWorthAsking)
      .sort((a, b) => Math.max(a.readyAt, now) - Math.max(b.readyAt, now) || a.tries - b.tries)[0];
  }

  #start(candidate: Candidate): void {
    const { method, params, read, maxReplyBytes = MAX_REPLY_BYTES } = this.#request;
    const patienceMs = this.#allowedMs * PATIENCE;
    const awaited = { candidate, until: performance.now() + patienceMs };
    const onBytes = (count: number): void => {
      awaited.until = performance.now() + patienceMs;
      this.#deadline += count / HEALTHY_BYTES_PER_MS;
    };
    this.#awaited = awaited;
    this.#lostBefore.set(candidate, this.#lostSoFar());
    const attempt = candidate
      .ask({ method, params, maxReplyBytes, signal: this.#ended.signal, onBytes }, read)
      .then((outcome) => {
        if (this.#awaited === awaited) this.#awaited = null;
        return outcome;
      });
    this.#running.add(attempt);
  }

  /** Null when the time passes, or the caller cancels, first. */
  async #nextOutcome(ms: number): Promise<Outcome<T> | null> {
    const { promise: woken, resolve } = Promise.withResolvers<null>();
    const wake = (): void => resolve(null);
    const timer = setTimeout(wake, Math.ceil(ms));
    this.#route.signal?.addEventListener('abort', wake);
    const attempts = [...this.#running].map(async (attempt) => ({ attempt, outcome: await attempt }));
    const first = await Promise.race([...attempts, woken]);
    clearTimeout(timer);
    this.#route.signal?.removeEventListener('abort', wake);
    if (first) this.#running.delete(first.attempt);
    return first?.outcome ?? null;
  }

  #settles(outcome: Outcome<T>): boolean {
    if ('error' in outcome) {
      if (outcome.error.code === 'rate-limited') this.#excuseQueueing(outcome.candidate);
      return isFinal(outcome.error);
    }
    if (this.#request.doubt?.(outcome.value)) {
      this.#doubted ??= outcome;
      return this.#pick(performance.now()) === undefined;
    }
    if (this.#doubted?.candidate !== outcome.candidate) this.#doubted?.candidate.endpoint.noteFault();
    return true;
  }

  /** An endpoint that keeps serving our other calls has a lower limit than we knew: waiting is then pacing. */
  #excuseQueueing({ endpoint, readyAt, tries }: Candidate): void {
    const now = performance.now();
    const waitMs = readyAt - now;
    const servedAt = endpoint.servedAt.get(this.#request.method) ?? Number.NEGATIVE_INFINITY;
    const isMoving = tries > 1 && now - servedAt < 2 * waitMs;
    if (isMoving && waitMs <= (this.#route.rateLimit ?? PUBLIC_RATE_LIMIT).windowMs) this.#deadline += waitMs;
  }
}

/** Throws only `ChainError`. */
export async function call<T>(route: Route, request: Request<T>): Promise<T> {
  if (route.endpoints.length === 0) {
    throw new ChainError('unreachable', 'This network has no RPC endpoint.', 'Add one in the settings.');
  }
  const account = (route.budget ?? new FaultBudget()).open();
  const attempt = new Call(route, request, account.allowedMs);
  try {
    return await attempt.run();
  } finally {
    account.close(attempt.end());
  }
}

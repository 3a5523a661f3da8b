import type { FaultBudget } from '../fault-budget.ts';
import type { RateLimit } from './pacer.ts';

export type CallOptions = Readonly<{
  /** Share one among the calls of a preview. Without it, each call has 10 seconds of its own. */
  budget?: FaultBudget;
  /** Ends every call under way, and those that wait for their turn. */
  signal?: AbortSignal;
  /** In place of the published limits. It holds for loopback endpoints too. */
  rateLimit?: RateLimit;
  /** The dapp's `minContextSlot`. It holds for these calls alone, and is never remembered. */
  siteSlot?: bigint;
  /** How long the highest slot seen stays required. 0 where one URL serves one chain after another. */
  requireSlotMs?: number;
}>;

export type Route = CallOptions & Readonly<{ endpoints: readonly string[] }>;

export type Request<T> = Readonly<{
  method: string;
  params: readonly unknown[];
  /** Checks and converts the result. If it throws, the endpoint is at fault and the call goes on. */
  read(result: unknown): T;
  maxReplyBytes?: number;
  /** True for an answer that a lagging node would also give. The other endpoints are then asked as well. */
  doubt?(value: T): boolean;
}>;

import type { Phrase } from '../accounts/phrase.ts';
import type { AssetInfo, Level, Outlook, Verdict } from '../guard/review.ts';
import type { Standing } from './standing.ts';

export type Outcome = Readonly<
  | { state: 'pending' | 'landed' | 'expired' }
  | { state: 'rejected'; by: 'user' | 'wallet' | 'lightkeeper'; reason: string | null }
  /** `onChain` is false where the wallet's preflight caught it, so that no fee was paid. */
  | {
      state: 'stopped';
      onChain: boolean;
      guarantee: Phrase;
      expected: Phrase;
      actual: Phrase | null;
      advice: string;
    }
  | { state: 'failed'; reason: string }
  /** It can no longer land, and whether it did cannot be told, as when a sponsor signs last and so decides its id. */
  | { state: 'unknown'; reason: string }
>;

export type ActivityTransaction = Readonly<{
  signature: string | null;
  outlook: Outlook | null;
  /** Missing where there is no outlook, and in what release 1.0 stored. */
  standing?: Standing;
  guarantees: readonly Phrase[];
  outcome: Outcome;
}>;

/** One call from a dapp. */
export type ActivityEntry = Readonly<{
  id: string;
  /** Milliseconds since the Unix epoch. */
  at: number;
  origin: string;
  network: string | null;
  /** Null where no preview was made. */
  verdict: Verdict | null;
  /** Missing where the transactions have no standing. */
  level?: Level;
  automatic: boolean;
  assets: Readonly<Record<string, AssetInfo>>;
  transactions: readonly ActivityTransaction[];
}>;

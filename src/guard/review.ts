import type { Address } from '@solana/kit';
import { type Amount, type Asset, type Phrase, sol } from '../accounts/phrase.ts';
import type { Notice } from '../accounts/reading.ts';

export type Verdict = 'guarded' | 'partly-guarded' | 'not-guarded' | 'will-fail';

/** One balance that moves. Negative amounts leave. The fee is not included. */
export type Change = Readonly<{
  asset: Asset;
  /** Where it is held, when that is not simply the wallet: "stake account 7xK…". */
  place: Phrase | null;
  expected: bigint;
  /** The worst that the bytes allow, or null where nothing enforces this change. */
  limit: bigint | null;
  /** Where nothing of ours enforces it: the worst that a known program's own instruction accepts. */
  stated?: bigint;
}>;

export type Outlook = Readonly<{
  changes: readonly Change[];
  /** What the user pays the network, even when the transaction fails. */
  fee: bigint;
  /** What the wallet may add in fees and tips. */
  feeAllowance: bigint;
  /**
   * The worst net result in each asset, fee and allowance included: negative is "you lose at most", positive
   * is "you get at least", if it lands. A balance that nothing guards counts in full, so without a guard this is the exposure.
   */
  worstCase: readonly Amount[];
  /** Only the balances at the end are held, so what arrives before it lands could be taken as well. */
  countsFromToday?: boolean;
  /**
   * Set in amber, where the instructions state a limit for everything that moves: the worst net results by those
   * limits, fee included. The known programs enforce them, and Lightkeeper does not.
   */
  statedCase?: readonly Amount[];
}>;

/** The most that can be lost of each asset. A transaction that fails brings nothing, and still costs its fee. */
export function lossesOf({ worstCase, fee, feeAllowance }: Outlook): Amount[] {
  const losses = worstCase.flatMap(({ asset, amount }) => (amount < 0n ? { asset, amount: -amount } : []));
  const feeCounted = losses.some(({ asset }) => asset === 'SOL') || fee + feeAllowance === 0n;
  return feeCounted ? losses : [...losses, sol(fee + feeAllowance)];
}

export type ShownGuarantee = Readonly<{
  account: Address | null;
  kind: string;
  words: Phrase;
  /** For a user's rule: the value on chain now, and whether the rule holds on the preview. */
  rule?: Readonly<{ id: string; present: Phrase; holds: boolean; redeployedAt?: bigint }>;
}>;

/** An instruction that Lightkeeper added, read back from the guarded bytes. */
export type ShownAssertion = Readonly<{
  instruction: number;
  name: string;
  accounts: readonly Address[];
  detail: string;
}>;

/** An amount that leaves one balance with nothing of known worth in return, and what that balance held. */
export type Giving = Readonly<{
  key: string;
  asset: Asset;
  place: Phrase | null;
  amount: bigint;
  of: bigint;
  item: boolean;
}>;

/** `data` is in base64. */
export type UnknownCall = Readonly<{ program: Address; data: string }>;
/** More would not be read, and the IDLs of five programs come in one call to any endpoint. */
export const MAX_UNKNOWN_CALLS = 5;

export type TransactionReview = Outlook &
  Readonly<{
    /** What it does, in one sentence. Missing in a review that an earlier version made. */
    action?: Phrase;
    verdict: Verdict;
    /** What holds the worst case: our assertions, the site's, its own instructions (it is settled), or nothing. */
    heldBy: 'guard' | 'site' | 'instructions' | null;
    /** Every program that it can call is built in or known. */
    allKnown: boolean;
    /** Its instructions to unknown programs, for a screen to look up in their IDLs. They decide nothing. */
    unknownCalls?: readonly UnknownCall[];
    /** The text of its memos, as the bytes have it. It is a stranger's text. */
    memos: readonly string[];
    /** False where no simulation could show this transaction: `changes` then says nothing. */
    previewed: boolean;
    /** The user's accounts that sign. */
    signers: readonly Address[];
    /** Whoever pays the fee, when it is not the user. */
    sponsor: Address | null;
    notices: readonly Notice[];
    guarantees: readonly ShownGuarantee[];
    assertions: readonly ShownAssertion[];
    /** Other people's balances that grow in the preview. Not enforced. */
    recipients: readonly Readonly<{ address: Address; asset: Asset; amount: bigint }>[];
    programs: readonly Address[];
    logs: readonly string[];
    /** Set for a durable nonce: when the guard makes it expire, in Unix seconds, or null for never. */
    durable: Readonly<{ expiresAt: bigint | null }> | null;
  }>;

/** What is known of a token. Every string has been cleaned, and is still a stranger's text. */
export type AssetInfo = Readonly<{
  /** Null where the mint could not be read: show raw units and say so. */
  decimals: number | null;
  symbol: string | null;
  name: string | null;
  /** Scaled and interest-bearing tokens: shown amount = raw amount × multiplier ÷ 10^decimals. Otherwise 1. */
  multiplier: number;
  /** `known` is on the built-in list; `imitation` copies a listed symbol or name. */
  standing: 'known' | 'unknown' | 'imitation';
  /** An NFT: one of a kind, and so shown by its name and not as an amount. */
  item?: boolean;
}>;

export type Prices = Readonly<Record<string, number>>;

/** Everything that the review shows of one call from a dapp. */
export type Review = Readonly<{
  verdict: Verdict;
  action?: Phrase;
  /** For telling a run of requests that empties the wallet bit by bit. */
  givings?: readonly Giving[];
  total: Outlook;
  /** In the dapp's order. A transaction given twice appears once. */
  transactions: readonly TransactionReview[];
  /** About the call as a whole. Each transaction has its own besides. */
  notices: readonly Notice[];
  /** Every asset named anywhere in the review, but SOL. */
  assets: Readonly<Record<string, AssetInfo>>;
  /** Dollars for one raw unit of an asset, SOL included, where a fresh price is known. */
  prices?: Prices;
  /** True when the assertions travel in a second transaction of a Jito bundle. */
  bundled: boolean;
}>;

export function dangersOf(review: Review): readonly Notice[] {
  return [review, ...review.transactions].flatMap(({ notices }) =>
    notices.filter(({ level }) => level === 'danger'),
  );
}

/** Green: the bytes hold the worst case. Amber: they do not, but only known programs run. Red: reject. */
export type Level = 'green' | 'amber' | 'red';

export function partLevelOf({ verdict, allKnown, notices }: TransactionReview): Level {
  if (notices.some(({ level }) => level === 'danger')) return 'red';
  if (verdict === 'guarded') return 'green';
  return allKnown ? 'amber' : 'red';
}

/** A call is as bad as its worst part. */
export function levelOf(review: Review): Level {
  const levels = review.transactions.map(partLevelOf);
  if (dangersOf(review).length > 0 || levels.includes('red')) return 'red';
  return levels.includes('amber') ? 'amber' : 'green';
}

import type { Address } from '@solana/kit';
import type { Asset } from '../accounts/phrase.ts';
import type { Chain } from '../chain/chain.ts';
import type { Approved } from '../guard/approved.ts';
import type { Review } from '../guard/review.ts';
import type { Rule } from '../guard/rules/rule.ts';

/** The most transactions that one call may hold. */
export const MAX_BATCH = 200;

export type PreviewRequest = Readonly<{
  /** `account` is the one asked to sign. Null, for a pasted transaction, stands for every signer. */
  inputs: readonly Readonly<{ bytes: Uint8Array; account: Address | null }>[];
  /** All accounts that the wallet has connected. Each of them that signs is guarded. */
  accounts: readonly Address[];
  /** Networks to look for the blockhash on, the likeliest first. */
  chains: readonly Chain[];
  /** The id of the network that the dapp named, if it named one. */
  namedNetwork: string | null;
  /** False in preview-only mode: the bytes stay untouched. */
  edit: boolean;
  toleranceBps: number;
  /** A swap's own stated limit widens the tolerance up to this. */
  toleranceCapBps: number;
  /** How long a durable-nonce transaction stays usable; null for ever. */
  nonceSeconds: number | null;
  /** True when the wallet supports version 1 and is the one sending. */
  mayUseV1: boolean;
  /** The site's rules on every network; those of the network found are applied. */
  rules: readonly Rule[];
  /** Approved, and neither landed nor expired, oldest first. A function, so that it is asked alongside the first reads. */
  inFlight(chain: Chain): Promise<readonly Approved[]>;
  /** Set when an already signed transaction may be guarded by a Jito bundle. */
  bundle: Readonly<{ network: string; tipLamports: bigint; tipAccount(): Promise<Address> }> | null;
  onProgress?(done: number, total: number): void;
  /**
   * Given a green preview that lacks only the names of tokens that leave, and the check of their payees for a slip.
   * Its bytes and figures are those of the result, which follows.
   */
  onEarly?(preview: Preview): void;
}>;

export type Problem = Readonly<{
  code: string;
  cause: string;
  cure: string;
  /** False where asking again cannot help. */
  retry: boolean;
}>;

/** An amount in an instruction. `keeps` goes to an account of the user's; `pays` and `gets` are a swap's limits. */
export type StatedAmount = Readonly<{
  kind: 'sends' | 'keeps' | 'burns' | 'approves' | 'pays' | 'gets';
  amount: bigint;
  /** Null for a token that only the chain could tell. */
  asset: Asset | null;
  to: Address | null;
}>;

/** What the bytes say by themselves. */
export type Unpreviewed = Readonly<{
  amounts: readonly StatedAmount[];
  assets: Review['assets'];
  /** How many instructions hold the user's signature and do not fix their own effect. */
  unread: number;
}>;

export type Preview = Readonly<
  | { state: 'problem'; problem: Problem; unpreviewed?: Unpreviewed }
  | {
      state: 'ready';
      network: Readonly<{ id: string; name: string }>;
      review: Review;
      /**
       * What Approve gives the wallet, one for each input; null where Approve must stay disabled.
       * With `review.bundled` there are two: the untouched transaction, then the one with the assertions.
       */
      guarded: readonly Approved[] | null;
      /** The dapp's own bytes, one for each input, to be tracked after "Sign without guard". */
      unguarded: readonly Approved[];
      /** Those whose end is the request's end. A durable nonce gives none, nor does a sign-in by memo. */
      blockhashes?: readonly string[];
    }
>;

import type { Address } from '@solana/kit';

export type Asset = 'SOL' | Address;

/** `names` are the accounts and tokens that its words mention. */
export type ShownNotice = Readonly<{ level: string; code: string; names: readonly Address[] }>;

/** What a person could read in one review. The oracle learns nothing else from the engine. */
export type Shown = Readonly<{
  /** Guarded, with no danger. */
  green: boolean;
  /** Negative is "you lose at most", positive is "you get at least". */
  worstCase: ReadonlyMap<Asset, bigint>;
  fee: bigint;
  /** The card says that its limits count from today's balances. */
  countsFromToday: boolean;
  notices: readonly ShownNotice[];
}>;

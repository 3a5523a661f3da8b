import type { Address } from '@solana/kit';

export type Asset = 'SOL' | Address;
export type Level = 'green' | 'amber' | 'red';
export type Holder = 'guard' | 'site' | 'instructions';

export type ShownNotice = Readonly<{
  level: string;
  code: string;
  /** Its words, without the values among them. */
  text: string;
  /** The accounts and tokens that its words mention, and the amounts. */
  names: readonly Address[];
  amounts: readonly bigint[];
}>;

/** The figures for one transaction, or for a whole request. */
export type Card = Readonly<{
  level: Level;
  /** Negative is "you lose at most", positive is "you get at least". Where nothing holds it, all that is in reach. */
  worstCase: ReadonlyMap<Asset, bigint>;
  /** In amber: the same by the limits that known programs' instructions state. */
  statedCase: ReadonlyMap<Asset, bigint> | null;
  /** Each balance that moves in the preview. */
  changes: readonly Readonly<{ asset: Asset; expected: bigint }>[];
  fee: bigint;
  /** It says that its limits count from today's balances. */
  countsFromToday: boolean;
  /** What holds each of its transactions to the worst case. */
  heldBy: readonly (Holder | null)[];
}>;

/** What a person could read in one review. The oracle learns nothing else from the engine. */
export type Shown = Card & Readonly<{ parts: readonly Card[]; notices: readonly ShownNotice[] }>;

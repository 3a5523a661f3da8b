import type { Address } from '@solana/kit';
import type { Check, Claim } from '../lighthouse/check.ts';
import type { Asset, Phrase } from './phrase.ts';

/** What must hold afterwards. The screen shows `words` and the bytes encode `check`. */
export type Guarantee = Claim &
  Readonly<{
    kind: string;
    words: Phrase;
    /** Set where the check's number is an amount. */
    asset?: Asset;
    /** Set where it is a price: the number × 10^exponent. */
    exponent?: number;
    /** The same promise about how much changes, which takes its place where deltas are used. */
    asChange?: Readonly<{ words: Phrase; check: Check }>;
    /**
     * Someone else holds this power today. It could be used up or taken back before the transaction lands, which
     * must then not grant it again. So it is tested at the start.
     */
    standing?: boolean;
    /** Set on a time that counts from the user's approval. */
    fromApproval?: boolean;
    /** The account's other guarantees hold without this one, so it is given up first when room runs out. */
    extra?: boolean;
  }>;

export type Notice = Readonly<{
  /** A danger needs an acknowledgement, and never passes in automatic mode. */
  level: 'danger' | 'warning' | 'info';
  code: string;
  words: Phrase;
  /** The signature reaches something that the bytes do not hold: the transaction is at best partly guarded. */
  gap?: boolean;
  /** The preview does not show it either, so it stays a danger even where only known programs run. */
  unseen?: boolean;
}>;

/** Where a balance is written: in the lamports above `base`, as a token account's amount, or as a u64 in the data. */
export type Gauge = Readonly<
  { of: 'lamports'; base: bigint } | { of: 'tokenAmount'; wrapped: boolean } | { of: 'data'; offset: number }
>;

/** A balance that the signature can reach. The guard makes its floor, and counts it in the worst case. */
export type Holding = Readonly<{
  account: Address;
  asset: Asset;
  /** Null for the wallet and its associated token accounts. */
  place: Phrase | null;
  /** What is the user's. Null while the account does not exist, or is not theirs. */
  before: bigint | null;
  after: bigint | null;
  /** Null where the account's other guarantees already hold the balance in place. */
  gauge: Gauge | null;
  /** A gain offsets a loss in its own pool, and a gain in the wallet offsets any. Others can reach what has none. */
  pool: 'wallet' | 'stake' | null;
  /** How much of it the preview newly lets someone else take later. */
  granted?: bigint;
  /** Who gets an NFT that lies in no token account. */
  recipient?: Address | null;
  /** Whether prices move it, so that it gets a tolerance. */
  elastic?: boolean;
  /** With no gauge: how much less than `after` the account's own guarantees accept. */
  leeway?: bigint;
  /** Rent, which is counted in the worst case but is no change to list. */
  deposit?: boolean;
  /** A leaf of a tree. `asset` is its id, at which there is no account to read. */
  compressed?: boolean;
}>;

/** An account in which a program keeps something for the user. The guard follows what is paid out when it changes. */
export type Position = Readonly<{
  /** The user, or a wallet that their signature acts for. */
  holder: Address;
  /** False where the user may be only its delegate. Anyone can make them that, so what goes into it is not theirs. */
  owned: boolean;
  /** The account that names the user, where that is another than this one. */
  record?: Address;
  /** Some program can act on it in the user's name. */
  exposed: boolean;
  /** Its amounts are shown, so a loan is told from a withdrawal. */
  isRead: boolean;
  /** Anyone trades against it, and the user only created it. */
  isPool: boolean;
}>;

export type Reading = Readonly<{
  /** What to call the account in a sentence: "your stake account 7xK…". */
  title: Phrase;
  /** From 0 to 100. When room runs out, the least valuable account loses its guard first. */
  worth: number;
  holdings: readonly Holding[];
  guarantees: readonly Guarantee[];
  notices: readonly Notice[];
  position?: Position;
}>;

export function danger(code: string, words: Phrase): Notice {
  return { level: 'danger', code, words };
}

export function warning(code: string, words: Phrase): Notice {
  return { level: 'warning', code, words };
}

export function info(code: string, words: Phrase): Notice {
  return { level: 'info', code, words };
}

export function gap(code: string, words: Phrase): Notice {
  return { level: 'danger', code, words, gap: true };
}

export function unseen(code: string, words: Phrase): Notice {
  return { ...gap(code, words), unseen: true };
}

/** Drops what a condition left out, so that a list can be written as `[always, when && sometimes]`. */
export function present<Item>(items: readonly (Item | false | null | undefined)[]): Item[] {
  return items.filter((item): item is Item => Boolean(item));
}

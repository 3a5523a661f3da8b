import { type Address, bytesEqual } from '@solana/kit';
import type { Phrase } from '../accounts/phrase.ts';
import type { IntegerType } from '../lighthouse/check.ts';

export type Account = Readonly<{
  address: Address;
  lamports: bigint;
  /** The program that owns the account. */
  program: Address;
  executable: boolean;
  rentEpoch: bigint;
  /** The length of the data on chain. `data` is shorter when only its start was downloaded. */
  size: number;
  data: Uint8Array;
}>;

/** What was read from the chain. An account that does not exist has no entry. */
export type Accounts = ReadonlyMap<Address, Account>;

/** Lamports aside, which anyone can add to. */
export function isSameState(a: Account, b: Account): boolean {
  return a.program === b.program && bytesEqual(a.data, b.data);
}

/** A line of a decoded account. */
export type Field = Readonly<{
  label: string;
  value: Phrase;
  /** Where the value lies in the data, when it lies in one place: enough to make a rule from it. */
  at?: Readonly<{ offset: number; type: IntegerType | 'bool' | 'address' }>;
}>;

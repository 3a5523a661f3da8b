import { type Address, bytesEqual } from '@solana/kit';
import { SYSTEM_PROGRAM_ADDRESS } from '@solana-program/system';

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

/** An account with no lamports is, within a transaction, an empty one of the System program. */
export function emptyAccount(address: Address): Account {
  return {
    address,
    lamports: 0n,
    program: SYSTEM_PROGRAM_ADDRESS,
    executable: false,
    rentEpoch: 0n,
    size: 0,
    data: new Uint8Array(),
  };
}

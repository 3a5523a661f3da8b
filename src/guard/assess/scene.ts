import type { Address } from '@solana/kit';
import type { Cluster } from '../../programs/program.ts';
import type { Account, Accounts } from '../../solana/account.ts';
import { emptyAccount } from '../../solana/account.ts';
import { feeOf } from '../../transaction/budget.ts';
import { feePayerOf, type Message } from '../../transaction/message.ts';
import type { Clock, Simulation } from '../simulation.ts';

/** All that the guard knows about one transaction. */
export type Scene = Readonly<{
  message: Message;
  /** The user's accounts that sign it. */
  signers: readonly Address[];
  /** Someone has signed these very bytes, so neither we nor the wallet can change them. */
  locked: boolean;
  /** Whose list of known programs applies. */
  cluster: Cluster | null;
  /** The chain as it is. */
  now: Accounts;
  /** The chain as the simulation found it: `now`, unless earlier transactions were run first. */
  before: Accounts;
  simulation: Simulation;
  clock: Clock;
  rent(size: number): bigint;
}>;

export function credited(accounts: Accounts, address: Address, lamports: bigint): Accounts {
  const account: Account = accounts.get(address) ?? emptyAccount(address);
  return new Map(accounts).set(address, { ...account, lamports: account.lamports + lamports });
}

/** The writable accounts afterwards, with the fee put back: it is counted apart. A failed transaction changes nothing. */
export function afterOf({ message, before, simulation }: Scene): Accounts {
  if (simulation.failure) return before;
  return credited(simulation.after, feePayerOf(message), simulation.fee ?? feeOf(message));
}

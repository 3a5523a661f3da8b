import type { Address } from '@solana/kit';
import type { Context } from '../../accounts/kind.ts';
import { multisigMembers } from '../../accounts/token/token-layout.ts';
import { meaningOf } from '../../programs/list.ts';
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

export function contextOf({ message, signers, before, simulation, rent }: Scene, signer: Address): Context {
  const isUser = (address: Address | null): boolean => address === signer;
  const multisigs = new Set<Address | null>();
  for (const { address } of message.keys) {
    const account = before.get(address);
    if (account && multisigMembers(account).some(isUser)) multisigs.add(address);
  }
  return {
    signer,
    alone: signers.length === 1,
    isUser,
    signsFor: (address) => isUser(address) || multisigs.has(address),
    accounts: before,
    rent,
    calls: [...message.instructions, ...simulation.innerInstructions].map((call) => ({
      ...call,
      actions: meaningOf(call).actions ?? [],
    })),
  };
}

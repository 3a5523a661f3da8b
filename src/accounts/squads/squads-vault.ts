import type { Address } from '@solana/kit';
import type { Account } from '../../solana/account.ts';
import { addressAt } from '../../solana/addresses.ts';
import { isWhole } from '../../solana/layout.ts';
import type { Context } from '../kind.ts';
import { say } from '../phrase.ts';
import { danger, type Holding, info, type Notice, type Reading } from '../reading.ts';
import { isTokenAccount } from '../token/token-layout.ts';
import { isVaultOf } from './squads-addresses.ts';
import { keysOf, MULTISIG, SPENDING_LIMIT } from './squads-state.ts';

const found = new WeakMap<Context['isUser'], readonly Address[]>();

/** The multisigs in the transaction that the user has a say in, or may spend from. */
export function multisigsOf({ accounts, isUser }: Context): readonly Address[] {
  const multisigs =
    found.get(isUser) ??
    [...accounts.values()].flatMap((account) => {
      const [multisig, limit] = [MULTISIG.in(account), SPENDING_LIMIT.in(account)];
      if (multisig && keysOf(multisig).some(isUser)) return account.address;
      return limit?.members.some(isUser) ? limit.multisig : [];
    });
  found.set(isUser, multisigs);
  return multisigs;
}

export function isUsersVault(address: Address | null, context: Context): boolean {
  return address !== null && multisigsOf(context).some((multisig) => isVaultOf(multisig, address));
}

export function isMostOf(amount: bigint, balance: bigint): boolean {
  return 2n * amount > balance;
}

function payment({ asset, before, after, place, deposit }: Holding): Notice[] {
  const amount = (before ?? 0n) - (after ?? 0n);
  if (deposit || amount <= 0n || !place) return [];
  const words = say`${{ amount, asset }} leaves ${place}`;
  return [
    isMostOf(amount, before ?? 0n)
      ? danger('vault', say`${words}: more than half of what it holds.`)
      : info('vault', say`${words}.`),
  ];
}

/** A vault's SOL and tokens are read as a wallet's are. This says whose they are, and how much of them leaves. */
export function inVault(reading: Reading, before: Account | undefined, context: Context): Reading {
  if (!before || multisigsOf(context).length === 0) return reading;
  const vault = isTokenAccount(before) && isWhole(before) ? addressAt(before.data, 32) : before.address;
  if (!isUsersVault(vault, context)) return reading;
  const place = say`your Squads vault ${{ address: vault }}`;
  const holdings = reading.holdings.map((holding) => ({ ...holding, place }));
  const title = vault === before.address ? place : reading.title;
  return { ...reading, title, holdings, notices: [...reading.notices, ...holdings.flatMap(payment)] };
}

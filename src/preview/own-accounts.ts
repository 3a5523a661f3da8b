import type { Address } from '@solana/kit';
import { behindProposals } from '../accounts/squads/proposed.ts';
import { SQUADS } from '../accounts/squads/squads-state.ts';
import { LIGHTHOUSE } from '../lighthouse/program.ts';
import type { Account, Accounts } from '../solana/account.ts';
import { CLOCK_SYSVAR, RENT_SYSVAR } from '../solana/well-known.ts';
import { hasKey, type Message, writableOf } from '../transaction/message.ts';
import { assetWalletsOf } from './asset-wallets.ts';

/** Read for every transaction, whether it lists them or not. */
export const ALWAYS_READ: readonly Address[] = [CLOCK_SYSVAR, RENT_SYSVAR, LIGHTHOUSE];

/** The keys that are worth reading: a program that it calls is known by its address. */
export function listedBy({ keys, instructions }: Message): Address[] {
  const programs = new Set(instructions.map(({ program }) => program));
  return keys.flatMap(({ address, writable }) => (writable || !programs.has(address) ? address : []));
}

/**
 * Of all that was read for a batch, what this transaction would have had read for it alone. So it is judged the same
 * in any company, and a search through its accounts does not grow with the batch.
 */
export function accountsOf(
  message: Message,
  batch: readonly Message[],
  all: Accounts,
  ruleAccounts: readonly Address[],
): Accounts {
  // A vote lists only its proposal, which another part may be making.
  const proposing = hasKey(message, SQUADS) ? batch : [];
  const own = new Map<Address, Account>();
  const wallets = assetWalletsOf(writableOf(message).map((address) => all.get(address)));
  let wanted = [...wallets, ...ALWAYS_READ, ...listedBy(message)];
  while (wanted.length > 0) {
    for (const account of wanted.flatMap((address) => all.get(address) ?? []))
      own.set(account.address, account);
    wanted = behindProposals(proposing, own).filter((address) => all.has(address) && !own.has(address));
  }
  for (const account of ruleAccounts.flatMap((address) => all.get(address) ?? []))
    own.set(account.address, account);
  return own;
}

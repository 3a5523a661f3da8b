import type { Address } from '@solana/kit';
import type { Account } from '../../solana/account.ts';
import type { Context } from '../kind.ts';
import type { Claim } from './claim.ts';

/** Whether any program can act on the position in the user's name. */
export function isExposed(address: Address, key: Claim['key'], context: Context): boolean {
  return context.holdersOver(address).length > 0 || (key !== null && context.after.has(key));
}

/**
 * The programs that may be sleepers and can reach an exposed position: neither its own, nor known. One that gets no
 * signature counts too, since the instructions around it can lend it the NFT, or make it a delegate for a moment.
 */
export function outsidersOver(
  { address, program }: Pick<Account, 'address' | 'program'>,
  key: Claim['key'],
  context: Context,
): Address[] {
  if (!isExposed(address, key, context)) return [];
  // A failed preview shows nothing of what even its own program is asked to do.
  const listing = context.instructions.filter(
    (it) => it.accounts.includes(address) && (context.failed || !(it.known || it.program === program)),
  );
  return [...new Set(listing.map((it) => it.program))];
}

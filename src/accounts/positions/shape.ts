import type { Account } from '../../solana/account.ts';
import { addressAt, findAddress } from '../../solana/addresses.ts';
import { accountTag, hasAnchorTag } from '../../solana/anchor.ts';
import { isWhole } from '../../solana/layout.ts';
import type { Context } from '../kind.ts';
import { isTokenAccount } from '../token/token-layout.ts';

/**
 * - `own`: as far as can be told, only its user's doings change it.
 * - `book`: others write to it too, and the user has an entry in it.
 * - `pool`: everyone's trades change it, and it names the user as its creator or counts their trades.
 */
export type Shape = 'own' | 'book' | 'pool';

/** Programs put an account's authorities among its first fields. Further in, an address is an entry in a list. */
export const HEADER_BYTES = 1_024;
/** An account that is one person's has them this near its start. */
export const FIRST_FIELDS_BYTES = 128;
/** An address that lies in more places than this is in a book of orders, whose entries come and go. */
export const MAX_MENTIONS = 4;
/** Where an account's first field lies, after Anchor's tag. */
const FIRST_FIELD = 8;
/** Hashing this much takes 33,000 units. */
const OWN_BYTES = 64 * 1_024;
/** Pump and its copies write to these in every trade, and neither names a vault. */
const TRADE_RECORDS = ['BondingCurve', 'UserVolumeAccumulator'].map(accountTag);

/** How many different tokens it names other people's accounts of. A market has a vault for each of its two. */
export function tokensNamedIn({ data }: Account, { accounts, signsFor }: Context): number {
  const vaults = [...accounts.values()].filter(
    (other) =>
      isTokenAccount(other) &&
      isWhole(other) &&
      findAddress(data, other.address).length > 0 &&
      !signsFor(addressAt(other.data, 32)),
  );
  return new Set(vaults.map((vault) => addressAt(vault.data, 0))).size;
}

export function shapeOf(account: Account, mentions: readonly number[], context: Context): Shape {
  if (TRADE_RECORDS.some((tag) => hasAnchorTag(account.data, tag))) return 'pool';
  const [first = 0] = mentions;
  // An order names two vaults as well, but its maker comes first.
  if (first > FIRST_FIELD && tokensNamedIn(account, context) > 1)
    return mentions.every((offset) => offset < HEADER_BYTES) ? 'pool' : 'book';
  return isWhole(account) && account.size <= OWN_BYTES && mentions.length <= MAX_MENTIONS ? 'own' : 'book';
}

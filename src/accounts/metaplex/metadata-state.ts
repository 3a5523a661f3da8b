import type { Address } from '@solana/kit';
import type { Account } from '../../solana/account.ts';
import { addressAt } from '../../solana/addresses.ts';
import { ensure, stringAt, viewOf } from '../../solana/layout.ts';
import { METADATA_PROGRAM } from '../../solana/well-known.ts';
import type { Range } from '../pins.ts';

/** The account's first byte. */
const METADATA_KEY = 4;
export const UPDATE_AUTHORITY: Range = [1, 33];
const NAME = 65;
/** An address, a flag and a share. */
export const CREATOR_BYTES = 34;

export type Metadata = Readonly<{
  updateAuthority: Address;
  mint: Address;
  name: string;
  symbol: string;
  link: string;
  royaltyBps: number;
  royaltyAt: number;
  creators: readonly Address[];
  /** Whether its holder can use it up. */
  hasUses: boolean;
  /** Everything from the name on, but a collection's size, which others move. */
  details: readonly Range[];
}>;

/** The program takes these optional fields for absent where an old account has too few bytes or stale ones. */
function tailOf({ data }: Account, start: number): Pick<Metadata, 'hasUses' | 'details'> {
  const after = (at: number, bytes: number): number =>
    Math.min(data.length, at + 1 + (data[at] === 1 ? bytes : 0));
  // The edition's bump, the token standard, and the collection.
  const usesAt = after(after(after(start, 1), 1), 33);
  const sizeAt = after(usesAt, 17);
  const rulesAt = after(sizeAt, 9);
  const end = data[rulesAt] === 1 ? after(rulesAt + 2, 32) : after(rulesAt, 0);
  const details: Range[] =
    data[sizeAt] === 1
      ? [
          [NAME, sizeAt + 1],
          [rulesAt, end],
        ]
      : [[NAME, end]];
  return { hasUses: data[usesAt] === 1, details: details.filter(([from, to]) => from < to) };
}

export function isMetadata({ program, data }: Account): boolean {
  return program === METADATA_PROGRAM && data[0] === METADATA_KEY;
}

export function decodeMetadata(account: Account): Metadata | null {
  if (!isMetadata(account)) return null;
  const { data } = account;
  const [name, symbolAt] = stringAt(account, NAME);
  const [symbol, linkAt] = stringAt(account, symbolAt);
  const [link, royaltyAt] = stringAt(account, linkAt);
  const view = viewOf(account);
  const count = view.getUint8(royaltyAt + 2) ? view.getUint32(royaltyAt + 3, true) : null;
  // Two flags follow the creators: sold once, and open to changes.
  const end = royaltyAt + 3 + (count === null ? 0 : 4 + CREATOR_BYTES * count) + 2;
  ensure(end <= data.length);
  return {
    updateAuthority: addressAt(data, UPDATE_AUTHORITY[0]),
    mint: addressAt(data, UPDATE_AUTHORITY[1]),
    name,
    symbol,
    link,
    royaltyBps: view.getUint16(royaltyAt, true),
    royaltyAt,
    creators: Array.from({ length: count ?? 0 }, (_, index) =>
      addressAt(data, royaltyAt + 7 + CREATOR_BYTES * index),
    ),
    ...tailOf(account, end),
  };
}

import { utf8ToBytes } from '@noble/hashes/utils.js';
import type { Address } from '@solana/kit';
import type { Account } from '../../solana/account.ts';
import { addressAt, addressBytes, deriveAddress } from '../../solana/addresses.ts';
import { ensure, isWhole, orNull, stringAt } from '../../solana/layout.ts';
import { CORE_PROGRAM } from '../../solana/well-known.ts';
import type { Range } from '../pins.ts';
import { NO_PLUGINS, type Plugins, pluginsOf } from './core-plugins.ts';

/** The first byte of a Core account. A burnt asset is one byte of 0. */
const KEYS = { asset: 1, collection: 5 } as const;
export const OWNER: Range = [1, 33];

/** An asset, or a collection, which has no owner. */
export type Core = Plugins &
  Readonly<{
    owner: Address | null;
    /** An asset may name its collection here, whose update authority then stands in. */
    updateAuthority: Address | null;
    updateAuthorityField: Range;
    name: string;
    /** The name and the link. */
    details: Range;
    /** The lengths of the name and the link, and the flag after them. Together they fix where the plugins start. */
    lengths: readonly Range[];
  }>;

export function decodeCore(account: Account, readPlugins = pluginsOf): Core | null {
  const { data } = account;
  const isAsset = data[0] === KEYS.asset;
  if (!isAsset && data[0] !== KEYS.collection) return null;
  const tag = isAsset ? (data[33] ?? 3) : 1;
  ensure(tag <= 2);
  const updateAuthorityField: Range = isAsset ? [33, tag ? 66 : 34] : [1, 33];
  const [name, linkAt] = stringAt(account, updateAuthorityField[1]);
  const [, end] = stringAt(account, linkAt);
  // An asset ends with an optional sequence number, a collection with two counters that others move.
  const baseEnd = end + (isAsset ? (data[end] ? 9 : 1) : 8);
  return {
    owner: isAsset ? addressAt(data, OWNER[0]) : null,
    updateAuthority: tag ? addressAt(data, updateAuthorityField[1] - 32) : null,
    updateAuthorityField,
    name,
    details: [updateAuthorityField[1], isAsset ? end + 1 : end],
    lengths: [
      [updateAuthorityField[1], updateAuthorityField[1] + 4],
      [linkAt, linkAt + 4],
      [end, end + 1],
    ],
    ...readPlugins(account, baseEnd),
  };
}

/** For an account that is only consulted. Where just its start was downloaded, its plugins are left out. */
export function coreOrNull(account: Account | undefined): Core | null {
  if (account?.program !== CORE_PROGRAM) return null;
  return orNull(() => decodeCore(account, isWhole(account) ? pluginsOf : () => NO_PLUGINS));
}

/** All who have power over it, but its owner. */
export function holdersOf({ updateAuthority, delegates }: Core): (Address | null)[] {
  return [updateAuthority, ...delegates.map(({ holder }) => holder)];
}

export function partiesOf(core: Core): (Address | null)[] {
  return [core.owner, ...holdersOf(core)];
}

/** An asset has a wallet of its own, from which whoever owns the asset can spend. */
export function walletOfAsset(asset: Address): Address {
  return deriveAddress(CORE_PROGRAM, [utf8ToBytes('mpl-core-execute'), addressBytes(asset)]).address;
}

import type { Address } from '@solana/kit';
import type { Account } from './account.ts';
import { addressAt } from './addresses.ts';
import { ensure, isWhole, viewOf } from './layout.ts';
import type { Range } from './pins.ts';

export type Plugins = Readonly<{
  /** Who, besides the owner, has power over the asset. A null holder is the update authority. */
  delegates: readonly Readonly<{ power: string; holder: Address | null }>[];
  frozen: boolean;
  /** The bytes that decide all that. Attributes and app data, which games and clocks rewrite, are not among them. */
  controls: readonly Range[];
}>;

const KEYS = { header: 3, registry: 4 } as const;
const AUTHORITY = { updateAuthority: 2, address: 3 } as const;
const ROYALTIES = 0;
const UPDATE_DELEGATE = 4;
const FREEZES: readonly number[] = [1, 5];
/** By plugin type. The first three are the owner's to grant, so it matters when the update authority holds one. */
const POWERS: Readonly<Record<number, string>> = {
  1: 'freeze',
  2: 'burn',
  3: 'transfer',
  4: 'update',
  5: 'freeze',
  7: 'transfer',
  8: 'burn',
};
const OWNER_GRANTED: readonly number[] = [1, 2, 3];

/** After the base come a header that points at the registry, the plugins' data, and the registry of who holds each. */
export function pluginsOf(account: Account, headerAt: number): Plugins {
  const { data, size } = account;
  ensure(headerAt <= size);
  if (headerAt === size) return { delegates: [], frozen: false, controls: [] };
  const view = viewOf(account);
  const registryAt = Number(view.getBigUint64(headerAt + 1, true));
  ensure(isWhole(account) && data[headerAt] === KEYS.header && data[registryAt] === KEYS.registry);

  const records: { type: number; authority: number; holder: Address | null; start: number }[] = [];
  for (let at = registryAt + 5, left = view.getUint32(registryAt + 1, true); left > 0; left--) {
    const authority = view.getUint8(at + 1);
    const startAt = at + (authority === AUTHORITY.address ? 34 : 2);
    const start = Number(view.getBigUint64(startAt, true));
    ensure(start < registryAt);
    records.push({
      type: view.getUint8(at),
      authority,
      holder: authority === AUTHORITY.address ? addressAt(data, at + 2) : null,
      start,
    });
    at = startAt + 8;
  }

  const delegates: Plugins['delegates'][number][] = [];
  const controls: Range[] = [
    [headerAt, headerAt + 9],
    [registryAt, size],
  ];
  let frozen = false;
  for (const { type, authority, holder, start } of records) {
    const power = POWERS[type] ?? 'change a plugin of';
    if (holder || (authority === AUTHORITY.updateAuthority && OWNER_GRANTED.includes(type)))
      delegates.push({ power, holder });
    if (FREEZES.includes(type)) {
      frozen ||= data[start + 1] === 1;
      controls.push([start, start + 2]);
    } else if (type === UPDATE_DELEGATE) {
      const end = start + 5 + 32 * view.getUint32(start + 1, true);
      ensure(end <= registryAt);
      for (let at = start + 5; at < end; at += 32) delegates.push({ power, holder: addressAt(data, at) });
      controls.push([start, end]);
    } else if (type === ROYALTIES) {
      // The rate, then the creators: an address and a share each.
      const end = start + 7 + 33 * view.getUint32(start + 3, true);
      ensure(end <= registryAt);
      controls.push([start, end + 1]);
    }
  }
  return { delegates, frozen, controls };
}

import type { Address } from '@solana/kit';
import type { Account } from '../../solana/account.ts';
import { addressAt } from '../../solana/addresses.ts';
import { ensure, isWhole, u64At, viewOf } from '../../solana/layout.ts';
import type { Range } from '../pins.ts';

/** What a plugin lets its authority do, and who can end that: the owner, the update authority, or nobody. */
type Power = Readonly<{ power: string; endedBy: 'owner' | 'issuer' | null }>;

/** A null holder is the update authority. */
export type Delegate = Power & Readonly<{ holder: Address | null }>;

export type Plugins = Readonly<{
  /** Who, besides the owner, has power over the asset. */
  delegates: readonly Delegate[];
  frozen: boolean;
  /** Whether its own wallet is. */
  walletFrozen: boolean;
  /** Attributes and app data, which games and clocks rewrite. */
  notes: readonly Range[];
  /** All the other bytes. */
  controls: readonly Range[];
}>;

export const NO_PLUGINS: Plugins = {
  delegates: [],
  frozen: false,
  walletFrozen: false,
  notes: [],
  controls: [],
};

const KEYS = { header: 3, registry: 4 } as const;
const HEADER_BYTES = 9;
const AUTHORITY = { updateAuthority: 2, address: 3 } as const;
const UPDATE_DELEGATE = 4;
const ATTRIBUTES = 6;
const [FREEZE, FREEZE_WALLET] = ['freeze', 'freeze the wallet of'];
/** By plugin type. */
const POWERS: Readonly<Record<number, Power>> = {
  1: { power: FREEZE, endedBy: 'owner' },
  2: { power: 'burn', endedBy: 'owner' },
  3: { power: 'transfer', endedBy: 'owner' },
  [UPDATE_DELEGATE]: { power: 'update', endedBy: 'issuer' },
  5: { power: FREEZE, endedBy: null },
  7: { power: 'transfer', endedBy: null },
  8: { power: 'burn', endedBy: null },
  16: { power: FREEZE_WALLET, endedBy: 'owner' },
  17: { power: FREEZE_WALLET, endedBy: null },
};
const OTHER_PLUGIN: Power = { power: 'change a plugin of', endedBy: 'issuer' };
/** An adapter that is asked before each transfer, and may say no. */
const VETO: Delegate = { power: 'block the transfer of', endedBy: null, holder: null };
const TRANSFER_EVENT = 1;
const CAN_REJECT = 4;

type Entry = Readonly<{ type: number; authority: number; holder: Address | null; start: number }>;

/** The registry lists the plugins, and then the external adapters, some of which keep data for an app. */
function readRegistry(
  account: Account,
  registryAt: number,
): { entries: Entry[]; appData: Range[]; vetoed: boolean } {
  const view = viewOf(account);
  let at = registryAt + 1;
  const take = (bytes: number): number => {
    at += bytes;
    ensure(at <= account.size);
    return at - bytes;
  };
  const byte = (): number => view.getUint8(take(1));
  const count = (): number => view.getUint32(take(4), true);
  const offset = (): number => Number(u64At(account, take(8)));
  const head = (): Omit<Entry, 'start'> => {
    const [type, authority] = [byte(), byte()];
    ensure(authority <= AUTHORITY.address);
    return {
      type,
      authority,
      holder: authority === AUTHORITY.address ? addressAt(account.data, take(32)) : null,
    };
  };

  const entries: Entry[] = [];
  for (let left = count(); left > 0; left--) entries.push({ ...head(), start: offset() });
  const appData: Range[] = [];
  let vetoed = false;
  for (let left = count(); left > 0; left--) {
    head();
    // The events that it hooks into, a byte and four of flags each, and then the adapter's own offset.
    for (let events = byte() ? count() : 0; events > 0; events--) {
      const [event, flags] = [byte(), count()];
      vetoed ||= event === TRANSFER_EVENT && (flags & CAN_REJECT) !== 0;
    }
    offset();
    const [start, length] = [byte() ? offset() : 0, byte() ? offset() : 0];
    if (start && length) appData.push([start, start + length]);
  }
  return { entries, appData, vetoed };
}

function attributesAt(account: Account, start: number): Range {
  const view = viewOf(account);
  let end = start + 5;
  for (let left = 2 * view.getUint32(start + 1, true); left > 0; left--) end += 4 + view.getUint32(end, true);
  return [start + 1, end];
}

function delegatesOf(account: Account, { type, authority, holder, start }: Entry): Delegate[] {
  const power = POWERS[type];
  const granted =
    holder !== null || (authority === AUTHORITY.updateAuthority && power && type !== UPDATE_DELEGATE);
  const holders = granted ? [holder] : [];
  const further = type === UPDATE_DELEGATE ? viewOf(account).getUint32(start + 1, true) : 0;
  for (let index = 0; index < further; index++) holders.push(addressAt(account.data, start + 5 + 32 * index));
  return holders.map((each) => ({ ...(power ?? OTHER_PLUGIN), holder: each }));
}

/** After the base come a header that points at the registry, the plugins' data, and the registry of who holds each. */
export function pluginsOf(account: Account, headerAt: number): Plugins {
  const { data, size } = account;
  if (headerAt === size) return NO_PLUGINS;
  const registryAt = Number(u64At(account, headerAt + 1));
  const firstAt = headerAt + HEADER_BYTES;
  ensure(
    isWhole(account) &&
      data[headerAt] === KEYS.header &&
      registryAt >= firstAt &&
      data[registryAt] === KEYS.registry,
  );
  const { entries, appData, vetoed } = readRegistry(account, registryAt);
  ensure(entries.every(({ type, start }) => start >= firstAt && start < registryAt && data[start] === type));

  const attributes = entries
    .filter(({ type }) => type === ATTRIBUTES)
    .map(({ start }) => attributesAt(account, start));
  const notes = [...attributes, ...appData].sort(([a], [b]) => a - b);
  const edges = [firstAt, ...notes.flat(), registryAt];
  ensure(edges.every((edge, index) => edge >= (edges[index - 1] ?? 0)));
  const controls = [...notes, [size]]
    .map(([end], index): Range => [notes[index - 1]?.[1] ?? headerAt, end])
    .filter(([start, end]) => start < end);
  const isOn = (power: string): boolean =>
    entries.some(({ type, start }) => POWERS[type]?.power === power && data[start + 1] === 1);
  return {
    delegates: [...entries.flatMap((entry) => delegatesOf(account, entry)), ...(vetoed ? [VETO] : [])],
    frozen: isOn(FREEZE),
    walletFrozen: isOn(FREEZE_WALLET),
    notes,
    controls,
  };
}

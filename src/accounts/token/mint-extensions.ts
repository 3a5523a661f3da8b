import type { Address } from '@solana/kit';
import type { Account } from '../../solana/account.ts';
import { optionalAddressAt } from '../../solana/addresses.ts';
import { ensure, viewOf } from '../../solana/layout.ts';
import type { Range } from '../pins.ts';
import { type Extension, extensionsOf } from './token-layout.ts';

type Layout = Readonly<{
  name: string;
  /** The value starts with these authorities, 32 bytes each. */
  roles?: readonly string[];
  /** What only the authorities can write. Without it, the whole value: the rest moves with time or with other people's transfers. */
  settings?: readonly Range[];
}>;

export const TRANSFER_FEE = 1;
export const NON_TRANSFERABLE = 9;
export const TRANSFER_HOOK = 14;
export const WITHHELD_ROLE = 'fee collector';

/** Token-2022's mint extensions, by their type number. */
const LAYOUTS: Readonly<Record<number, Layout>> = {
  // Left open: the withheld amount, the older fee, and the epoch from which the newer one applies.
  [TRANSFER_FEE]: {
    name: 'transfer fee',
    roles: ['transfer fee authority', WITHHELD_ROLE],
    settings: [
      [0, 64],
      [98, 108],
    ],
  },
  3: { name: 'closing', roles: ['close authority'] },
  4: { name: 'confidential transfers', roles: ['confidential transfer authority'] },
  6: { name: 'default account state' },
  [NON_TRANSFERABLE]: { name: 'non-transferable' },
  // Left open: two timestamps and the average rate.
  10: {
    name: 'interest',
    roles: ['interest rate authority'],
    settings: [
      [0, 32],
      [50, 52],
    ],
  },
  12: { name: 'permanent delegate', roles: ['permanent delegate'] },
  [TRANSFER_HOOK]: { name: 'transfer hook', roles: ['transfer hook authority'], settings: [[0, 64]] },
  16: { name: 'confidential transfer fee', roles: ['confidential fee authority'], settings: [[0, 65]] },
  18: { name: 'metadata pointer', roles: ['metadata pointer authority'] },
  19: { name: 'metadata', roles: ['metadata authority'] },
  20: { name: 'group pointer', roles: ['group pointer authority'] },
  21: { name: 'group', roles: ['group authority'] },
  22: { name: 'group member pointer', roles: ['group member pointer authority'] },
  // Left open: the member's number, which depends on who joins first.
  23: { name: 'group member', settings: [[0, 64]] },
  // Left open: the pending burn, which any holder adds to.
  24: { name: 'confidential supply', settings: [[0, 132]] },
  25: { name: 'scaled amount', roles: ['scaled amount authority'] },
  26: { name: 'pausing', roles: ['pause authority'] },
  28: { name: 'permissioned burn', roles: ['burn authority'] },
};

export type Authority = Readonly<{ role: string; holder: Address | null; field: Range }>;

export type MintExtension = Extension &
  Readonly<{ name: string; authorities: readonly Authority[]; settings: readonly Range[] }>;

export function mintExtensionsOf(account: Account): MintExtension[] {
  return extensionsOf(account).map((extension) => {
    const { type, start, end } = extension;
    // An extension newer than this list is taken to start with its authority, as most do.
    const unknown = {
      name: `extension ${type}`,
      roles: end - start >= 32 ? [`authority of extension ${type}`] : [],
    };
    const { name, roles = [], settings = [[0, end - start]] }: Layout = LAYOUTS[type] ?? unknown;
    ensure(start + Math.max(32 * roles.length, ...settings.map(([, last]) => last)) <= end);
    const authorities = roles.map((role, index): Authority => {
      const at = start + 32 * index;
      return { role, holder: optionalAddressAt(account.data, at), field: [at, at + 32] };
    });
    // The first range takes in the type and length, so that no extension can be moved under its pins.
    const ranges = settings.map(([from, to]): Range => [from === 0 ? start - 4 : start + from, start + to]);
    return { ...extension, name, authorities, settings: ranges };
  });
}

/** The higher of the older and the newer fee, in hundredths of a percent. */
export function transferFeeBps(account: Account, { start }: Extension): number {
  const view = viewOf(account);
  return Math.max(view.getUint16(start + 88, true), view.getUint16(start + 106, true));
}

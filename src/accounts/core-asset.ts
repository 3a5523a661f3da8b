import type { Address } from '@solana/kit';
import type { Account } from './account.ts';
import { addressAt } from './addresses.ts';
import { type Plugins, pluginsOf } from './core-plugins.ts';
import { type Context, type Decoded, defineKind, type Sides } from './kind.ts';
import { addressField, ensure, stringAt, textField } from './layout.ts';
import { type Phrase, say } from './phrase.ts';
import {
  handover,
  lamportsHeld,
  pin,
  pinAuthority,
  pinLength,
  pinProgram,
  type Range,
  sameBytes,
} from './pins.ts';
import { danger, type Guarantee, type Holding, type Notice, present, warning } from './reading.ts';

const CORE_PROGRAM = 'CoREENxT6tW1HoK8ypY1SxRMZTcVPm7R94rH4PZNhX7d' as Address;
/** The first byte of a Core account. A burnt asset is one byte of 0. */
const KEYS = { asset: 1, collection: 5 } as const;
const FIRST_ADDRESS: Range = [1, 33];

/** An asset, or a collection, which has no owner. */
type Core = Plugins &
  Readonly<{
    owner: Address | null;
    /** An asset may name its collection here, whose update authority then stands in. */
    updateAuthority: Address | null;
    updateAuthorityField: Range;
    name: string;
    /** The name and the link. */
    details: Range;
  }>;

function decode(account: Account): Core | null {
  const { data } = account;
  const isAsset = data[0] === KEYS.asset;
  if (!isAsset && data[0] !== KEYS.collection) return null;
  const tag = isAsset ? (data[33] ?? 3) : 1;
  ensure(tag <= 2);
  const updateAuthorityField: Range = isAsset ? [33, tag ? 66 : 34] : FIRST_ADDRESS;
  const [name, linkAt] = stringAt(account, updateAuthorityField[1]);
  const [, end] = stringAt(account, linkAt);
  // An asset ends with an optional sequence number, a collection with two counters that others move.
  const baseEnd = end + (isAsset ? (data[end] ? 9 : 1) : 8);
  return {
    owner: isAsset ? addressAt(data, 1) : null,
    updateAuthority: tag ? addressAt(data, updateAuthorityField[1] - 32) : null,
    updateAuthorityField,
    name,
    details: [updateAuthorityField[1], isAsset ? end + 1 : end],
    ...pluginsOf(account, baseEnd),
  };
}

function reaches({ state }: Decoded<Core>, context: Context): boolean {
  const { owner, updateAuthority, delegates } = state;
  if ([owner, updateAuthority, ...delegates.map(({ holder }) => holder)].some(context.isUser)) return true;
  const collection = owner && updateAuthority && context.accounts.get(updateAuthority);
  if (!collection || collection.program !== CORE_PROGRAM || collection.data[0] !== KEYS.collection)
    return false;
  const decoded = decode(collection);
  return decoded !== null && reaches({ ...collection, state: decoded }, context);
}

function guaranteesOf(after: Decoded<Core>, title: Phrase): Guarantee[] {
  const { owner, updateAuthorityField, details, controls } = after.state;
  return present([
    pinProgram(after, title),
    pinLength(after, say`${title} gets no new plugin`),
    pin(after, [0, 1], 'core.kind', say`${title} is not burnt`),
    owner && pinAuthority(after, FIRST_ADDRESS, 'core.owner', say`the owner of ${title}`, owner),
    pin(after, updateAuthorityField, 'core.authority', say`the update authority of ${title} is as previewed`),
    pin(after, details, 'core.details', say`the name and link of ${title} are as previewed`),
    ...controls.map((range) =>
      pin(after, range, 'core.plugins', say`the delegates and plugins of ${title} are as previewed`),
    ),
  ]);
}

function noticesOf({ before, after }: Sides<Core>, title: Phrase, context: Context): Notice[] {
  if (!before) return [];
  if (!after) return [danger('closed', say`This burns ${title}.`)];
  const [was, is] = [before.state, after.state];
  const granted = is.delegates.filter(
    ({ power, holder }) =>
      !context.isUser(holder) && !was.delegates.some((old) => old.power === power && old.holder === holder),
  );
  return present([
    handover(say`the owner of ${title}`, was.owner, is.owner, context),
    handover(say`the update authority of ${title}`, was.updateAuthority, is.updateAuthority, context),
    ...granted.map(({ power, holder }) =>
      danger(
        'approval',
        say`This lets ${holder ? { address: holder } : 'its issuer'} ${power} ${title}, at any time, without asking again.`,
      ),
    ),
    is.frozen && !was.frozen && warning('frozen', say`This leaves ${title} frozen.`),
    !sameBytes(before, after, is.details) &&
      warning('settings', say`This changes the name or link of ${title}.`),
  ]);
}

export const coreAsset = defineKind<Core>({
  name: 'Metaplex Core asset',
  programs: [CORE_PROGRAM],
  decode,

  fields: ({ name, owner, updateAuthority, updateAuthorityField, delegates, frozen }) =>
    present([
      textField('Name', name),
      owner ? addressField('Asset owner', owner, FIRST_ADDRESS[0]) : textField('Type', 'collection'),
      addressField('Update authority', updateAuthority, updateAuthorityField[1] - 32),
      ...delegates.map(({ power, holder }) =>
        textField(`May ${power} it`, holder ? { address: holder } : 'the update authority'),
      ),
      textField('Frozen', frozen ? 'yes' : 'no'),
    ]),

  reaches,

  read(sides, context) {
    const { address, before, after } = sides;
    const title = say`${{ nameOf: address }}`;
    const owned = (side: typeof before): 1n | null => (side && context.isUser(side.state.owner) ? 1n : null);
    return {
      title,
      worth: 90,
      holdings: present<Holding>([
        (owned(before) || owned(after)) && {
          account: address,
          asset: address,
          place: null,
          before: owned(before),
          after: owned(after),
          gauge: null,
          pool: 'wallet',
        },
        // Anyone may collect the protocol's fee from an asset, so its lamports are counted but not held.
        !after && owned(before) && { ...lamportsHeld(address, title, before, null), deposit: true },
      ]),
      guarantees: after ? guaranteesOf(after, title) : [],
      notices: noticesOf(sides, title, context),
    };
  },
});

import type { Account } from '../../solana/account.ts';
import { CORE_PROGRAM } from '../../solana/well-known.ts';
import { addressField, textField } from '../field.ts';
import { type Context, type Decoded, defineKind, type Sides } from '../kind.ts';
import { type Phrase, say } from '../phrase.ts';
import {
  handover,
  lamportsHeld,
  pin,
  pinAuthority,
  pinLength,
  pinProgram,
  sameBytes,
  standing,
} from '../pins.ts';
import { danger, type Guarantee, type Holding, info, type Notice, present, warning } from '../reading.ts';
import type { Delegate } from './core-plugins.ts';
import { type Core, coreOrNull, decodeCore, holdersOf, OWNER } from './core-state.ts';

const TAKES: readonly string[] = ['transfer', 'burn'];

function reaches({ state }: Decoded<Core>, { accounts, signsFor }: Context): boolean {
  if ([state.owner, ...holdersOf(state)].some(signsFor)) return true;
  // With one of the user's collections at hand, their signature can admit any stranger's asset to it.
  const isUsersCollection = ({ address, program }: Account): boolean =>
    program === CORE_PROGRAM && signsFor(address);
  return state.owner !== null && [...accounts.values()].some(isUsersCollection);
}

/** The name of an item minted from someone else's collection may be drawn by lot, which moves all that follows it. */
function isDrawn({ before, latest }: Sides<Core>, { signsFor }: Context): boolean {
  return !before && !signsFor(latest.state.updateAuthority);
}

function guaranteesOf(sides: Sides<Core>, title: Phrase, context: Context): Guarantee[] {
  const { before, after } = sides;
  if (!after) return [];
  const { owner, updateAuthorityField, details, controls, notes } = after.state;
  const identity = present([
    pinProgram(after, title),
    pin(after, [0, 1], 'core.kind', say`${title} is not burnt`),
    owner && pinAuthority(after, OWNER, 'core.owner', say`the owner of ${title}`, owner),
    pin(after, updateAuthorityField, 'core.authority', say`the update authority of ${title} is as previewed`),
  ]);
  if (isDrawn(sides, context)) return identity;
  const writesNotes = holdersOf(after.state).some(context.signsFor);
  return [
    ...identity,
    pinLength(after, say`${title} is not burnt and gets no new plugin`),
    pin(after, details, 'core.details', say`the name and link of ${title} are as previewed`),
    ...controls.map((range) =>
      pin(after, range, 'core.plugins', say`the delegates and plugins of ${title} are as previewed`),
    ),
    ...notes
      .filter((range) => writesNotes && before && sameBytes(before, after, range))
      .map((range) => ({
        ...pin(after, range, 'core.notes', say`the attributes of ${title} stay`),
        extra: true,
      })),
  ];
}

/** The owner can revoke any delegate but a permanent one. */
function standingDelegates({ before, after }: Sides<Core>, title: Phrase, { isUser }: Context): Guarantee[] {
  const stays = ({ power, holder, permanent }: Delegate): boolean =>
    !permanent &&
    !isUser(holder ?? before?.state.updateAuthority ?? null) &&
    (after?.state.delegates.some((it) => it.power === power && it.holder === holder) ?? false);
  if (!before?.state.delegates.some(stays)) return [];
  const power = say`the power of the delegates of ${title}`;
  return before.state.controls.map((range) => standing(pin(before, range, 'standing', power), power));
}

/** What someone else could do to an asset once the user has received it. A collection's plugins apply to its assets. */
function stringsAttached(asset: Core, title: Phrase, { accounts, isUser, signsFor }: Context): Notice[] {
  const collection = asset.updateAuthority && coreOrNull(accounts.get(asset.updateAuthority));
  return [...asset.delegates, ...(collection && !collection.owner ? collection.delegates : [])]
    .filter(
      ({ permanent, holder }) => permanent && !(holder ? isUser(holder) : signsFor(asset.updateAuthority)),
    )
    .map(({ power }) =>
      warning(
        power === 'freeze' ? 'freezable' : 'clawback',
        say`The issuer of ${title} can ${power} it at any time, even in your wallet.`,
      ),
    );
}

/** The powers that the preview gives to anyone else. */
function newDelegates(sides: Sides<Core>, context: Context): Delegate[] {
  const { before, after } = sides;
  if (!after || isDrawn(sides, context)) return [];
  return after.state.delegates.filter(
    ({ power, holder }) =>
      !context.isUser(holder ?? after.state.updateAuthority) &&
      !before?.state.delegates.some((old) => old.power === power && old.holder === holder),
  );
}

function noticesOf(sides: Sides<Core>, title: Phrase, context: Context): Notice[] {
  const { before, after } = sides;
  if (!after) return [danger('closed', say`This burns ${title}.`)];
  const [was, is] = [before?.state, after.state];
  const received = context.isUser(is.owner) && was?.owner !== is.owner;
  const drawn = isDrawn(sides, context);
  return present([
    handover(say`the owner of ${title}`, was?.owner, is.owner, context),
    was?.owner &&
      is.owner &&
      is.owner !== was.owner &&
      !context.signsFor(was.owner) &&
      !received &&
      holdersOf(was).some(context.signsFor) &&
      danger('authority', say`This moves ${title}, which you have power over, to ${{ address: is.owner }}.`),
    handover(say`the update authority of ${title}`, was?.updateAuthority, is.updateAuthority, context),
    ...newDelegates(sides, context).map(({ power, holder }) =>
      danger(
        'approval',
        say`This lets ${holder ? { address: holder } : 'its issuer'} ${power} ${title}, at any time, without asking again.`,
      ),
    ),
    ...(received ? stringsAttached(is, title, context) : []),
    drawn && info('created', say`This mints ${title}. Its name and plugins are not enforced.`),
    !was && !drawn && info('created', say`This creates ${title}, under your authority.`),
    is.frozen && !was?.frozen && warning('frozen', say`This leaves ${title} frozen.`),
    before &&
      !sameBytes(before, after, is.details) &&
      warning('settings', say`This changes the name or link of ${title}.`),
    before &&
      is.notes.some((range) => !sameBytes(before, after, range)) &&
      info('written', say`This changes the attributes of ${title}, which are not enforced.`),
  ]);
}

export const coreAsset = defineKind<Core>({
  name: 'Metaplex Core asset',
  programs: [CORE_PROGRAM],
  decode: decodeCore,

  fields: ({ name, owner, updateAuthority, updateAuthorityField, delegates, frozen }) =>
    present([
      textField('Name', name),
      owner ? addressField('Asset owner', owner, OWNER[0]) : textField('Type', 'collection'),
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
          granted: newDelegates(sides, context).some(({ power }) => TAKES.includes(power)) ? 1n : 0n,
          pool: 'wallet',
        },
        // Anyone may collect the protocol's fee from an asset, so its lamports are counted but not held.
        !after && owned(before) && { ...lamportsHeld(address, title, before, null), deposit: true },
      ]),
      guarantees: [...guaranteesOf(sides, title, context), ...standingDelegates(sides, title, context)],
      notices: noticesOf(sides, title, context),
    };
  },
});

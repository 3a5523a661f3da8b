import type { Check } from '../../lighthouse/check.ts';
import type { Context, Decoded, Sides } from '../kind.ts';
import { type Phrase, say } from '../phrase.ts';
import { pin, pinAuthority, pinLength, pinProgram, sameBytes, standing } from '../pins.ts';
import { type Guarantee, present } from '../reading.ts';
import type { Delegate } from './core-plugins.ts';
import { type Core, coreOrNull, holdersOf, OWNER, partiesOf } from './core-state.ts';
import { onlyKnownWrite } from './known-writers.ts';

// Lighthouse reads at fixed offsets, and Core packs its fields. So a pin on the plugins also holds the length of
// all that lies before them: the name, the link and the attributes. Each is pinned only where that is worth it.

/** The name of an item minted from someone else's collection may be drawn by lot. */
export function isDrawn({ before, latest }: Sides<Core>, { signsFor }: Context): boolean {
  return !before && !signsFor(latest.state.updateAuthority);
}

/** Whether the plugins are left to the known programs that alone can write them, as their place may move. */
export function pluginsAreTrusted(sides: Sides<Core>, context: Context): boolean {
  const mayMove = isDrawn(sides, context) || sides.latest.state.notes.length > 0;
  return mayMove && onlyKnownWrite(sides.address, context);
}

/** How much longer or shorter a drawn name and link may be. `noPlugins` holds for no more than this. */
const NAME_PLAY = 3;

/**
 * An asset without plugins ends in its link and a flag. One with any ends in its registry, whose numbers are 64
 * bits wide: of two bytes that lie three apart, the later within its last eight, one is always zero.
 */
function noPlugins({ address: account, size }: Decoded<Core>, words: Phrase): Guarantee[] {
  const isText = (offset: number): Check => ({
    kind: 'integer',
    offset,
    type: 'u8',
    operator: '!=',
    value: 0n,
  });
  const last = size - NAME_PLAY - 2;
  const checks: Check[] = [
    { kind: 'dataLength', operator: '<=', value: BigInt(size + NAME_PLAY) },
    isText(last),
    isText(last - 3),
  ];
  return checks.map((check) => ({ account, kind: 'core.bare', words, check }));
}

function pluginPins(after: Decoded<Core>, title: Phrase): Guarantee[] {
  const words = say`the delegates and plugins of ${title} are as previewed`;
  return [
    pinLength(after, say`${title} is not burnt and gets no new plugin`),
    ...after.state.controls.map((range) => pin(after, range, 'core.plugins', words)),
  ];
}

function drawnPins(after: Decoded<Core>, title: Phrase): Guarantee[] {
  const { controls, lengths } = after.state;
  const endsInText = after.data.subarray(-2 * NAME_PLAY - 2, -1).every((byte) => byte !== 0);
  if (controls.length === 0 && endsInText) return noPlugins(after, say`${title} has no delegate or plugin`);
  const words = say`the name and link of ${title} are as long as previewed`;
  return [...lengths.map((range) => pin(after, range, 'core.details', words)), ...pluginPins(after, title)];
}

/** For the delegates that the user could revoke before the transaction lands. */
function standingDelegates({ before, latest }: Sides<Core>, title: Phrase, context: Context): Guarantee[] {
  if (!before) return [];
  const { owner, updateAuthority, delegates, controls } = before.state;
  const stays = ({ power, holder, endedBy }: Delegate): boolean =>
    endedBy !== null &&
    context.signsFor(endedBy === 'owner' ? owner : updateAuthority) &&
    !context.isUser(holder ?? updateAuthority) &&
    latest.state.delegates.some((it) => it.power === power && it.holder === holder);
  const power = say`the power of the delegates of ${title}`;
  return delegates.some(stays)
    ? controls.map((range) => standing(pin(before, range, 'standing', power), power))
    : [];
}

function contentPins(sides: Sides<Core>, title: Phrase, context: Context): Guarantee[] {
  const { before, latest: after } = sides;
  const trusted = pluginsAreTrusted(sides, context);
  if (isDrawn(sides, context)) return trusted ? [] : drawnPins(after, title);
  const { details, notes } = after.state;
  const named = pin(after, details, 'core.details', say`the name and link of ${title} are as previewed`);
  const standingPins = standingDelegates(sides, title, context);
  if (trusted) return [named, ...standingPins];
  const writesNotes = holdersOf(after.state).some(context.signsFor);
  return [
    named,
    ...pluginPins(after, title),
    ...notes
      .filter((range) => writesNotes && before && sameBytes(before, after, range))
      .map((range) => ({
        ...pin(after, range, 'core.notes', say`the attributes of ${title} stay`),
        extra: true,
      })),
    ...standingPins,
  ];
}

/** A collection's plugins apply to its assets. The permanent ones are set when it is made. */
function newCollectionPins({ updateAuthority }: Core, title: Phrase, context: Context): Guarantee[] {
  if (!updateAuthority || context.accounts.get(updateAuthority)?.size) return [];
  const collection = context.after.get(updateAuthority);
  const state = coreOrNull(collection);
  // One of the user's own has a reading of its own.
  if (!collection || !state || partiesOf(state).some(context.signsFor)) return [];
  const words = say`the new collection of ${title} is as previewed`;
  return [pinLength(collection, words), pin(collection, [0, collection.size], 'core.plugins', words)];
}

export function coreGuarantees(sides: Sides<Core>, title: Phrase, context: Context): Guarantee[] {
  const { after } = sides;
  if (!after) return [];
  const { owner, updateAuthorityField } = after.state;
  return present([
    pinProgram(after, title),
    pin(after, [0, 1], 'core.kind', say`${title} is not burnt`),
    owner && pinAuthority(after, OWNER, 'core.owner', say`the owner of ${title}`, owner),
    pin(after, updateAuthorityField, 'core.authority', say`the update authority of ${title} is as previewed`),
    // What is in an asset that has been sent away is no longer the user's concern.
    ...(partiesOf(after.state).some(context.signsFor)
      ? [...contentPins(sides, title, context), ...newCollectionPins(after.state, title, context)]
      : []),
  ]);
}

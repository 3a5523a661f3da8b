import { type Account, isSameState } from '../solana/account.ts';
import { findAddress } from '../solana/addresses.ts';
import type { Context } from './kind.ts';
import { type Phrase, say } from './phrase.ts';
import { lamportsHeld, pin, pinLength, pinProgram, type Range } from './pins.ts';
import { claimIn } from './positions/claim.ts';
import { isExposed, outsidersOver } from './positions/outsiders.ts';
import { followsStranger, recordsTime, strangerWritten } from './positions/rewrites.ts';
import { FIRST_FIELDS_BYTES, HEADER_BYTES, MAX_MENTIONS, shapeOf, tokensNamedIn } from './positions/shape.ts';
import { danger, info, type Notice, present, type Reading, unseen, warning } from './reading.ts';

/** Positions and profiles are mostly smaller than this (Drift has 4,376 bytes); order books and queues are larger. */
const PERSONAL_BYTES = 6_144;

export function mentionsOf(account: Account | undefined, { signer }: Context): number[] {
  return account ? findAddress(account.data, signer) : [];
}

/** Surely written by nobody but its user, so that holding all of it in place fails no honest transaction. */
function looksPersonal(account: Account, [first = Infinity]: readonly number[], context: Context): boolean {
  return account.size <= PERSONAL_BYTES && first <= FIRST_FIELDS_BYTES && !tokensNamedIn(account, context);
}

function delegation(before: Account, after: Account, title: Phrase, context: Context): Notice | null {
  const written = strangerWritten(before, after, context);
  if (!written) return null;
  const words = say`This writes ${{ address: written.address }} into ${title}. That may let them act for you there.`;
  return (written.listed || context.isKnown(after.program) ? danger : warning)('delegate', words);
}

/**
 * An account of a program that Lightkeeper has no reader for. Null unless its data holds the user's address, or
 * that of an NFT of theirs. Its own program is trusted with it; from any other that is not known, it is held whole.
 */
export function readOther(
  before: Account | undefined,
  after: Account | undefined,
  context: Context,
): Reading | null {
  // Where the preview adds the user to a list, the place depends on who else gets in first.
  const source = before?.size ? before : after;
  const claim = source?.size && claimIn(source, context);
  if (!source || !claim) return null;

  const { address, program } = after ?? source;
  const [named, later] = [
    findAddress(source.data, claim.name),
    after ? findAddress(after.data, claim.name) : [],
  ];
  const shape = shapeOf(source, named, context);
  const exposed = isExposed(address, claim.key, context);
  const owned = claim.owned && (claim.key !== null || !followsStranger(source, named[0] ?? 0, context));
  const position = { holder: claim.holder, owned, exposed, isPool: shape === 'pool', isRead: false };
  const title = say`your account ${{ address }} in program ${{ address: program }}`;
  const deposit = { ...lamportsHeld(address, title, before ?? null, after ?? null), deposit: true };
  if (!after) {
    return {
      title,
      position,
      worth: 30,
      holdings: shape === 'own' && looksPersonal(source, named, context) ? [deposit] : [],
      guarantees: [],
      notices: [info('closed', say`This closes ${title}.`)],
    };
  }

  const fields = named.filter((offset) => named.length <= MAX_MENTIONS || offset < HEADER_BYTES);
  const range = (offset: number): Range => [offset, offset + 32];
  const replaced = fields.filter(
    (offset) =>
      !later.includes(offset) &&
      (offset < HEADER_BYTES || (shape === 'own' && later.length === 0)) &&
      after.data.subarray(...range(offset)).some((byte) => byte !== 0),
  );
  const isOlder = source === before;
  const unchanged = isOlder && isSameState(source, after);
  // A new position holds only what this transaction puts in, which the worst case counts as lost.
  const [outsider] = isOlder && shape !== 'pool' ? outsidersOver(after, claim.key, context) : [];
  // A keeper may fill or move the user's entry in a book, so that is left to the book's own program.
  const isEntry = (offset: number): boolean => shape === 'book' && !outsider && offset >= HEADER_BYTES;
  const kept = fields.filter((offset) => later.includes(offset) && !isEntry(offset));
  const frozen =
    shape === 'own' &&
    (outsider
      ? unchanged || !recordsTime(after, context)
      : unchanged && source.lamports === after.lamports && looksPersonal(after, later, context));
  const whole = unchanged ? say`nothing in ${title} changes` : say`${title} ends up as previewed`;
  return {
    title,
    position,
    worth: outsider ? 80 : 50,
    holdings: frozen ? [deposit] : [],
    guarantees: present([
      kept.length > 0 && pinProgram(after, title),
      ...kept.map((offset) => pin(after, range(offset), 'other.address', say`${title} still names you`)),
      frozen && { ...pinLength(after, say`${title} keeps its size`), extra: true },
      frozen && { ...pin(after, [0, after.size], 'other.data', whole), extra: true },
    ]),
    notices: present([
      replaced.length > 0 &&
        (after.size <= PERSONAL_BYTES || later.length < named.length) &&
        danger('authority', say`This replaces your address in ${title}. That may hand it to someone else.`),
      isOlder &&
        !unchanged &&
        shape === 'own' &&
        replaced.length === 0 &&
        delegation(source, after, title, context),
      outsider &&
        !frozen &&
        unseen(
          'position-exposed',
          say`Program ${{ address: outsider }} gets your signature over ${title}, and could empty it. Lightkeeper can neither read that account nor hold it in place.`,
        ),
      !frozen &&
        !outsider &&
        info(
          'unknown-program',
          say`Lightkeeper cannot read ${title}. ${kept.length ? 'It holds your address there in place, but what else' : 'What'} happens to it is not enforced.`,
        ),
      frozen &&
        !unchanged &&
        info(
          'unknown-program',
          say`Lightkeeper cannot read ${title}. It holds it to what the preview leaves.`,
        ),
    ]),
  };
}

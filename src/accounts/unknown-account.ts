import { bytesEqual } from '@solana/kit';
import type { Account } from '../solana/account.ts';
import { findAddress } from '../solana/addresses.ts';
import { isWhole } from '../solana/layout.ts';
import type { Context } from './kind.ts';
import { say } from './phrase.ts';
import { lamportsHeld, pin, pinLength, pinProgram, type Range } from './pins.ts';
import { danger, info, present, type Reading } from './reading.ts';
import { isTokenAccount } from './token/token-layout.ts';

/** Programs put an account's authorities among its first fields. Further in, an address is an entry in a list. */
const HEADER_BYTES = 1_024;
const FIRST_FIELDS_BYTES = 128;
/** Positions and profiles are smaller than this; order books and queues are larger. */
const PERSONAL_BYTES = 4_096;
/** An address that lies in more places than this is in a book of orders, whose entries come and go. */
const MAX_MENTIONS = 4;

export function mentionsOf(account: Account | undefined, { signer }: Context): number[] {
  return account ? findAddress(account.data, signer) : [];
}

/** A pool names its vaults; an account that only its user writes has the user in front and names none. */
function looksPersonal(account: Account, mentions: readonly number[], context: Context): boolean {
  if (account.size > PERSONAL_BYTES || (mentions[0] ?? Infinity) > FIRST_FIELDS_BYTES) return false;
  return ![...context.accounts.values()].some(
    (other) =>
      isTokenAccount(other) &&
      !mentionsOf(other, context).includes(32) &&
      findAddress(account.data, other.address).length > 0,
  );
}

/** An account of a program that Lightkeeper does not know. Null unless its data holds the user's address. */
export function readOther(
  before: Account | undefined,
  after: Account | undefined,
  context: Context,
): Reading | null {
  const latest = after ?? before;
  const [earlier, later] = [mentionsOf(before, context), mentionsOf(after, context)];
  // Where the preview adds the user to a list, the place depends on who else gets in first.
  const named = before?.size ? earlier : later;
  if (!latest || named.length === 0) return null;

  const { address, program } = latest;
  const title = say`your account ${{ address }} in program ${{ address: program }}`;
  const deposit = { ...lamportsHeld(address, title, before ?? null, after ?? null), deposit: true };
  if (!after) {
    const holdings = before && looksPersonal(before, earlier, context) ? [deposit] : [];
    return {
      title,
      worth: 30,
      holdings,
      guarantees: [],
      notices: [info('closed', say`This closes ${title}.`)],
    };
  }

  const fields = named.filter((offset) => named.length <= MAX_MENTIONS || offset < HEADER_BYTES);
  const range = (offset: number): Range => [offset, offset + 32];
  const kept = fields.filter((offset) => later.includes(offset));
  const replaced = fields.filter(
    (offset) =>
      !later.includes(offset) &&
      offset < HEADER_BYTES &&
      after.data.subarray(...range(offset)).some((byte) => byte !== 0),
  );
  const unchanged =
    before && isWhole(after) && before.lamports === after.lamports && bytesEqual(before.data, after.data);
  const frozen = unchanged && looksPersonal(after, later, context);
  return {
    title,
    worth: 50,
    holdings: frozen ? [deposit] : [],
    guarantees: present([
      kept.length > 0 && pinProgram(after, title),
      ...kept.map((offset) => pin(after, range(offset), 'other.address', say`${title} still names you`)),
      frozen && { ...pinLength(after, say`${title} keeps its size`), extra: true },
      frozen && {
        ...pin(after, [0, after.size], 'other.data', say`nothing in ${title} changes`),
        extra: true,
      },
    ]),
    notices: present([
      replaced.length > 0 &&
        (after.size <= PERSONAL_BYTES || later.length < earlier.length) &&
        danger('authority', say`This replaces your address in ${title}. That may hand it to someone else.`),
      !frozen &&
        info(
          'unknown-program',
          say`Lightkeeper cannot read ${title}. ${kept.length ? 'It holds your address there in place, but what else' : 'What'} happens to it is not enforced.`,
        ),
    ]),
  };
}

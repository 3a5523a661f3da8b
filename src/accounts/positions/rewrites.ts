import { type Address, isOffCurveAddress } from '@solana/kit';
import { SYSTEM_PROGRAM_ADDRESS } from '@solana-program/system';
import type { Account } from '../../solana/account.ts';
import { addressAt, addressBytes, findAddress } from '../../solana/addresses.ts';
import { viewOf } from '../../solana/layout.ts';
import type { Context } from '../kind.ts';

// What can be told of data whose layout is not known.

/** The preview's clock and the one that was read with the accounts are at most this far apart. */
const CLOCK_DRIFT = 150;
/** An instruction that sets a delegate holds its tag, the address and little else. */
const SETTER_BYTES = 56;
/** Of an address's 32 random bytes, about 30 differ. Numbers, names and padding repeat far more. */
const MIN_DISTINCT_BYTES = 24;

/** Whether it holds the time or the slot of the preview, so that it will differ when the transaction lands. */
export function recordsTime(after: Account, { clock }: Context): boolean {
  const view = viewOf(after);
  const moments = [clock.slot, clock.unixTimestamp].map(Number);
  for (let at = 0; at + 4 <= after.data.length; at++) {
    const value = view.getUint32(at, true);
    if (value > CLOCK_DRIFT && moments.some((now) => Math.abs(value - now) <= CLOCK_DRIFT)) return true;
  }
  return false;
}

function isWallet(address: Address, { accounts, after }: Context): boolean {
  return [accounts, after].every(
    (side) => (side.get(address)?.program ?? SYSTEM_PROGRAM_ADDRESS) === SYSTEM_PROGRAM_ADDRESS,
  );
}

function looksRandom(bytes: ArrayLike<number>): boolean {
  const distinct = new Set(Array.from(bytes));
  return distinct.size >= MIN_DISTINCT_BYTES && [...distinct].some((byte) => byte > 127);
}

/** Whether what looks like someone else's wallet comes just before the user's address, as an owner does before a delegate. */
export function followsStranger({ data }: Account, mention: number, context: Context): boolean {
  if (mention < 32 || !looksRandom(data.subarray(mention - 32, mention))) return false;
  const address = addressAt(data, mention - 32);
  return isWallet(address, context) && !context.isUser(address) && !isOffCurveAddress(address);
}

/** What may be addresses among the arguments of the program's short instructions. */
function argumentsOf(program: Address, { calls }: Context): Address[] {
  return calls
    .filter((call) => call.program === program && call.data.length <= SETTER_BYTES)
    .flatMap(({ data }) =>
      Array.from({ length: data.length - 31 }, (_, at) => data.subarray(at, at + 32))
        .filter(looksRandom)
        .map((bytes) => addressAt(bytes, 0)),
    );
}

/**
 * Someone else's wallet that the preview writes into the account, as setting a delegate does. `listed` is false
 * for one that is only an argument, which could also be a hash.
 */
export function strangerWritten(
  before: Account,
  after: Account,
  context: Context,
): Readonly<{ address: Address; listed: boolean }> | null {
  const listed = context.instructions.flatMap(({ accounts }) => accounts);
  const address = [...listed, ...argumentsOf(after.program, context)].find(
    (it) =>
      isWallet(it, context) &&
      findAddress(after.data, it).length > 0 &&
      findAddress(before.data, it).length === 0 &&
      looksRandom(addressBytes(it)) &&
      !context.isUser(it) &&
      !context.calls.some(({ program }) => program === it),
  );
  return address ? { address, listed: listed.includes(address) } : null;
}

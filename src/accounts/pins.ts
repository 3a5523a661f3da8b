import { type Address, bytesEqual } from '@solana/kit';
import type { Check, Operator } from '../lighthouse/check.ts';
import type { Account } from '../solana/account.ts';
import type { Context, Decoded, Sides } from './kind.ts';
import { type Phrase, say, someone } from './phrase.ts';
import { danger, type Guarantee, type Holding, type Notice } from './reading.ts';

export type Range = readonly [start: number, end: number];

/** The bytes in the range will be as the preview left them. */
export function pin(account: Account, [start, end]: Range, kind: string, words: Phrase): Guarantee {
  const check = {
    kind: 'bytes',
    offset: start,
    operator: '==',
    value: account.data.slice(start, end),
  } as const;
  return { account: account.address, kind, words, check };
}

/** `field` covers the address, and the flag before it if it is optional. Bytes behind a cleared flag mean nothing. */
export function pinAuthority(
  account: Account,
  field: Range,
  kind: string,
  role: Phrase,
  holder: Address | null,
): Guarantee {
  const [start, end] = field;
  const range: Range = holder || end - start === 32 ? field : [start, end - 32];
  return pin(account, range, kind, say`${role} is ${someone(holder)}`);
}

/** A bound on the u64 at the offset, for a number that may move one way. */
export function holdNumber(
  { address }: Account,
  offset: number,
  operator: Operator,
  value: bigint,
  kind: string,
  words: Phrase,
): Guarantee {
  return { account: address, kind, words, check: { kind: 'integer', offset, type: 'u64', operator, value } };
}

/** Pinned bytes mean nothing once another program owns them. */
export function pinProgram({ address, program }: Account, title: Phrase): Guarantee {
  const check = { kind: 'program', operator: '==', value: program } as const;
  return {
    account: address,
    kind: 'program',
    words: say`${title} belongs to program ${{ address: program }}`,
    check,
  };
}

export function pinLength({ address, size }: Pick<Account, 'address' | 'size'>, words: Phrase): Guarantee {
  return {
    account: address,
    kind: 'length',
    words,
    check: { kind: 'dataLength', operator: '==', value: BigInt(size) },
  };
}

/** Turns a pin on the account as it was before the preview into a test that the power is still there at the start. */
export function standing(pinned: Guarantee, power: Phrase): Guarantee {
  const words = say`${power} is not granted again once it has ended`;
  return { ...pinned, kind: 'standing', words, atStart: true, standing: true };
}

/** For a role that someone else holds both before the preview and after it. */
export function standingRole(
  { before, after }: Readonly<{ before: Account | null; after: Account | null }>,
  field: Range,
  role: Phrase,
  holder: Address | null,
  { isUser }: Context,
): Guarantee | null {
  if (!before || !after || !holder || isUser(holder) || !sameBytes(before, after, field)) return null;
  const power = say`the role of ${{ address: holder }} as ${role}`;
  return standing(pin(before, field, 'standing', power), power);
}

/** A ceiling on how much the u64 at the offset may grow. */
export function growsAtMost(offset: number, value: bigint): Check {
  return { kind: 'delta', measure: { of: 'data', offset, type: 'u64' }, operator: '<=', value };
}

export function sameBytes(before: Account, after: Account, [start, end]: Range): boolean {
  return bytesEqual(before.data.subarray(start, end), after.data.subarray(start, end));
}

/** A danger when a role that the user held goes to anyone else. `after` is undefined where the account is gone. */
export function handover(
  role: Phrase,
  before: Address | null | undefined,
  after: Address | null | undefined,
  context: Context,
): Notice | null {
  if (
    !before ||
    after === undefined ||
    after === before ||
    !context.signsFor(before) ||
    context.isUser(after)
  )
    return null;
  return danger(
    'authority',
    after
      ? say`${{ address: after }} takes over from you as ${role}.`
      : say`You give up being ${role}, for good.`,
  );
}

/** The SOL in an account other than a wallet. It is the user's on each side that is given. */
export function lamportsHeld(
  account: Address,
  place: Phrase,
  before: Account | false | null,
  after: Account | false | null,
): Holding {
  return {
    account,
    asset: 'SOL',
    place,
    before: before ? before.lamports : null,
    after: after ? after.lamports : null,
    gauge: { of: 'lamports', base: 0n },
    pool: null,
  };
}

/** The SOL in an account that one authority can withdraw. It is the user's while they are that authority. */
export function lamportsUnder<State>(
  authorityOf: (state: State) => Address | null,
  { address, before, after }: Sides<State>,
  place: Phrase,
  { signsFor }: Context,
): Holding {
  const mine = (side: Decoded<State> | null): Account | null =>
    side && signsFor(authorityOf(side.state)) ? side : null;
  return lamportsHeld(address, place, mine(before), mine(after));
}

import type { Address } from '@solana/kit';
import { addressAt } from './addresses.ts';
import { defineKind } from './kind.ts';
import { addressField, ensure, viewOf } from './layout.ts';
import { say } from './phrase.ts';
import { handover, lamportsHeld, pin, pinAuthority, pinProgram, type Range, sameBytes } from './pins.ts';
import { danger, present, warning } from './reading.ts';

type Vote = Readonly<{ identity: Address; withdrawer: Address; commission: Range }>;

const IDENTITY: Range = [4, 36];
const WITHDRAWER: Range = [36, 68];
/** By the state's version: one byte, and from the fourth on two collectors and two rates. */
const COMMISSION: Readonly<Record<number, Range>> = { 1: [68, 69], 2: [68, 69], 3: [68, 136] };

export const vote = defineKind<Vote>({
  name: 'vote account',
  programs: ['Vote111111111111111111111111111111111111111' as Address],

  decode(account) {
    const commission = account.size >= 4 ? COMMISSION[viewOf(account).getUint32(0, true)] : undefined;
    if (!commission) return null;
    ensure(account.size >= commission[1]);
    return {
      identity: addressAt(account.data, IDENTITY[0]),
      withdrawer: addressAt(account.data, WITHDRAWER[0]),
      commission,
    };
  },

  fields: ({ identity, withdrawer }) => [
    addressField('Validator', identity, IDENTITY[0]),
    addressField('Withdrawer', withdrawer, WITHDRAWER[0]),
  ],

  reaches: ({ state }, { isUser }) => isUser(state.withdrawer),

  read({ address, before, after }, context) {
    const title = say`the vote account ${{ address }}`;
    const role = say`the withdrawer of ${title}`;
    const mine = (side: typeof before): typeof before =>
      side && context.isUser(side.state.withdrawer) ? side : null;
    return {
      title,
      worth: 85,
      holdings: [lamportsHeld(address, title, mine(before), mine(after))],
      // The voter lies behind the list of votes, which moves with every slot, so it cannot be pinned.
      guarantees: after
        ? [
            pinProgram(after, title),
            pinAuthority(
              after,
              IDENTITY,
              'vote.identity',
              say`the validator of ${title}`,
              after.state.identity,
            ),
            pinAuthority(after, WITHDRAWER, 'vote.withdrawer', role, after.state.withdrawer),
            pin(
              after,
              after.state.commission,
              'vote.commission',
              say`the commission of ${title} is as previewed`,
            ),
          ]
        : [],
      notices: present([
        handover(role, before?.state.withdrawer, after?.state.withdrawer, context),
        before &&
          after &&
          !sameBytes(before, after, IDENTITY) &&
          danger('authority', say`${{ address: after.state.identity }} becomes the validator of ${title}.`),
        before &&
          after &&
          !sameBytes(before, after, after.state.commission) &&
          danger('settings', say`This changes the commission of ${title}.`),
        after && warning('unknown-program', say`Who may vote with ${title} is not enforced.`),
      ]),
    };
  },
});

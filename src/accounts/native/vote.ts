import type { Address } from '@solana/kit';
import type { Account } from '../../solana/account.ts';
import { addressAt } from '../../solana/addresses.ts';
import { u64At, viewOf } from '../../solana/layout.ts';
import { VOTE_PROGRAM } from '../../solana/well-known.ts';
import { addressField, textField } from '../field.ts';
import { defineKind } from '../kind.ts';
import { say, someone } from '../phrase.ts';
import { handover, lamportsUnder, pin, pinAuthority, pinProgram, type Range } from '../pins.ts';
import { danger, present, warning } from '../reading.ts';

type Vote = Readonly<{
  identity: Address;
  withdrawer: Address;
  /** The one most recently appointed. */
  voter: Address | null;
  /** The rate and collector of inflation rewards, then of block revenue. */
  terms: readonly [number, Address, number, Address];
  termsField: Range;
}>;

const VERSION: Range = [0, 4];
const IDENTITY: Range = [4, 36];
const WITHDRAWER: Range = [36, 68];
/** The bytes of one vote, by the version's number. */
const VOTE_BYTES: Readonly<Record<number, number>> = { 1: 12, 2: 13, 3: 13 };
const WITH_COLLECTORS = 3;

function decode(account: Account): Vote | null {
  const { address, data, size } = account;
  const view = viewOf(account);
  const version = size >= VERSION[1] ? view.getUint32(0, true) : 0;
  const voteBytes = VOTE_BYTES[version];
  if (!voteBytes) return null;
  const identity = addressAt(data, IDENTITY[0]);
  const hasCollectors = version === WITH_COLLECTORS;
  // Before the votes lies an optional BLS key, and after them an optional root slot.
  const votesAt = hasCollectors ? 145 + (view.getUint8(144) ? 48 : 0) : 69;
  const rootAt = votesAt + 8 + voteBytes * Number(u64At(account, votesAt));
  const votersAt = rootAt + (view.getUint8(rootAt) ? 9 : 1);
  const voters = Number(u64At(account, votersAt));
  return {
    identity,
    withdrawer: addressAt(data, WITHDRAWER[0]),
    // Each entry is an epoch and an address.
    voter: voters > 0 ? addressAt(data, votersAt + 8 + 40 * voters - 32) : null,
    // An older account is converted with these defaults the next time that it is written.
    terms: hasCollectors
      ? [view.getUint16(132, true), addressAt(data, 68), view.getUint16(134, true), addressAt(data, 100)]
      : [view.getUint8(68) * 100, address, 10_000, identity],
    termsField: [68, hasCollectors ? 136 : 69],
  };
}

export const vote = defineKind<Vote>({
  name: 'vote account',
  programs: [VOTE_PROGRAM],
  decode,

  fields: ({ identity, withdrawer, voter, terms }) => [
    addressField('Validator', identity, IDENTITY[0]),
    addressField('Withdrawer', withdrawer, WITHDRAWER[0]),
    textField('Voter', someone(voter)),
    textField('Commission', `${terms[0] / 100}%`),
  ],

  reaches: ({ state }, { signsFor }) => [state.withdrawer, state.voter].some(signsFor),

  read(sides, context) {
    const { address, before, after } = sides;
    const [was, is] = [before?.state, after?.state];
    const title = say`the vote account ${{ address }}`;
    const role = say`the withdrawer of ${title}`;
    const appointed = (['identity', 'voter'] as const).filter((key) => was && is && was[key] !== is[key]);
    return {
      title,
      worth: 85,
      holdings: [lamportsUnder(({ withdrawer }) => withdrawer, sides, title, context)].filter(
        (holding) => holding.before !== null || holding.after !== null,
      ),
      guarantees: after
        ? [
            pinProgram(after, title),
            // The version decides what the bytes of the commission mean.
            pin(after, VERSION, 'vote.version', say`${title} keeps its format`),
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
              after.state.termsField,
              'vote.commission',
              say`the commission of ${title} is as previewed`,
            ),
          ]
        : [],
      notices: present([
        handover(role, was?.withdrawer, is?.withdrawer, context),
        ...appointed.map((key) =>
          danger(
            'authority',
            say`${someone(is?.[key] ?? null)} becomes the ${key === 'voter' ? key : 'validator'} of ${title}.`,
          ),
        ),
        was &&
          is &&
          was.terms.join() !== is.terms.join() &&
          danger('settings', say`This changes the commission of ${title}, or who collects it.`),
        !after && warning('closed', say`This closes ${title}.`),
        // The voter lies behind the list of votes, which moves with every slot, so it cannot be pinned.
        after && { ...warning('voter', say`Who may vote with ${title} is not enforced.`), gap: true },
      ]),
    };
  },
});

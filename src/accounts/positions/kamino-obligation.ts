import type { Address } from '@solana/kit';
import { addressAt, optionalAddressAt } from '../../solana/addresses.ts';
import { accountTag, hasAnchorTag } from '../../solana/anchor.ts';
import { ensure, u64At, unsignedAt } from '../../solana/layout.ts';
import { sum } from '../../solana/numbers.ts';
import type { Range } from '../pins.ts';
import { obligationKind } from './obligation.ts';

export const KAMINO_LEND = 'KLend2g3cP87fffoy8q1mQqGKjrxjC8boSyAYavgmjD' as Address;

const [OBLIGATION, RESERVE] = [accountTag('Obligation'), accountTag('Reserve')];
const OWNER = 64;
/** Each has a fixed place, which holds zeros while it is free. */
const DEPOSITS = Array.from({ length: 8 }, (_, index) => 96 + 136 * index);
const DEBTS = Array.from({ length: 5 }, (_, index) => 1_208 + 200 * index);
const ORDERS: Range = [2_344, 2_760];
/** In a reserve: what it owes to the protocol and to referrers. */
const FEES = [344, 360, 376];
const SCALE = 1n << 60n;

export const kaminoObligation = obligationKind({
  name: 'Kamino',
  programs: [KAMINO_LEND],
  scale: SCALE,
  ownerAt: OWNER,
  orders: ORDERS,

  obligation(account) {
    const { data } = account;
    if (!hasAnchorTag(data, OBLIGATION)) return null;
    ensure(data.length >= ORDERS[1]);
    const isTaken = (at: number): boolean => optionalAddressAt(data, at) !== null;
    return {
      owner: addressAt(data, OWNER),
      deposits: DEPOSITS.filter(isTaken).map((at) => ({
        reserve: addressAt(data, at),
        at,
        amount: u64At(account, at + 32),
        amountAt: at + 32,
      })),
      debts: DEBTS.filter(isTaken).map((at) => ({
        reserve: addressAt(data, at),
        at,
        amount: unsignedAt(account, at + 88, 16),
        amountAt: at + 88,
        interest: unsignedAt(account, at + 32, 32),
      })),
      room: DEBTS.filter((at) => !isTaken(at)).map((at): Range => [at, at + 8]),
    };
  },

  reserve(account) {
    if (!hasAnchorTag(account.data, RESERVE)) return null;
    const fees = sum(FEES.map((at) => unsignedAt(account, at, 16)));
    return {
      mint: addressAt(account.data, 128),
      liquidity: u64At(account, 224) * SCALE + unsignedAt(account, 232, 16) - fees,
      shares: u64At(account, 2_592),
      interest: unsignedAt(account, 296, 32),
    };
  },
});

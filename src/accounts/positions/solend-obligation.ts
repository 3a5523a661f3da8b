import type { Address } from '@solana/kit';
import { addressAt } from '../../solana/addresses.ts';
import { u64At, unsignedAt } from '../../solana/layout.ts';
import { obligationKind } from './obligation.ts';

export const SOLEND = 'So1endDq2YkqhipRh3WViPa8hdiSpxWy6z3Z6tMCpAo' as Address;
export const SOLEND_ON_DEVNET = 'ALend7Ketfx5bxh6ghsCDXAoDrhvEmsXT3cynB6aPLgx' as Address;

/** Solend tells its accounts apart by their size. */
const [OBLIGATION_BYTES, RESERVE_BYTES] = [1_300, 619];
const OWNER = 42;
/** The numbers of deposits and of debts. The deposits follow with no gap, and then the debts. */
const COUNTS = 202;
const [DEPOSIT_BYTES, DEBT_BYTES] = [88, 112];
const WAD = 10n ** 18n;

export const solendObligation = obligationKind({
  name: 'Solend',
  programs: [SOLEND, SOLEND_ON_DEVNET],
  scale: WAD,
  ownerAt: OWNER,

  obligation(account) {
    const { data, size } = account;
    if (size !== OBLIGATION_BYTES || data[0] === 0) return null;
    const [deposits = 0, debts = 0] = data.subarray(COUNTS);
    const first = COUNTS + 2;
    return {
      owner: addressAt(data, OWNER),
      deposits: Array.from({ length: deposits }, (_, index) => {
        const at = first + DEPOSIT_BYTES * index;
        return { reserve: addressAt(data, at), at, amount: u64At(account, at + 32), amountAt: at + 32 };
      }),
      debts: Array.from({ length: debts }, (_, index) => {
        const at = first + DEPOSIT_BYTES * deposits + DEBT_BYTES * index;
        const [interest, amount] = [unsignedAt(account, at + 32, 16), unsignedAt(account, at + 48, 16)];
        return { reserve: addressAt(data, at), at, amount, amountAt: at + 48, interest };
      }),
      room: [[COUNTS, first]],
    };
  },

  reserve(account) {
    if (account.size !== RESERVE_BYTES) return null;
    const [idle, lent, fees] = [
      u64At(account, 171),
      unsignedAt(account, 179, 16),
      unsignedAt(account, 373, 16),
    ];
    return {
      mint: addressAt(account.data, 42),
      liquidity: idle * WAD + lent - fees,
      shares: u64At(account, 259),
      interest: unsignedAt(account, 195, 16),
    };
  },
});

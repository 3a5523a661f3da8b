import { describe, expect, test } from 'vitest';
import { meaningOf } from '../../../src/programs/list.ts';
import { raydiumAmm } from '../../../src/programs/trading/raydium-amm.ts';
import { raydiumLaunchlab } from '../../../src/programs/trading/raydium-launchlab.ts';
import { randomAddress } from '../../localnet/fixtures.ts';
import { bytes, u64 } from './encode.ts';

// There is no binary of either program, so the instructions are built here, with 500 and 70 as their arguments.

const addresses = Array.from({ length: 19 }, randomAddress);

function limitsIn({ addresses: [program] }, tag: number[], count: number, cut = Number.POSITIVE_INFINITY) {
  const data = Uint8Array.from(bytes(...tag, u64(500), u64(70))).slice(0, cut);
  const { limits = [] } = meaningOf({ program, accounts: addresses.slice(0, count), data });
  return limits.flatMap(({ account, change }) => [addresses.indexOf(account), change]);
}

describe('Raydium AMM', () => {
  test.each([
    [9, 17, 14],
    [9, 18, 15],
    [11, 17, 14],
    [11, 18, 15],
    [16, 8, 5],
    [17, 8, 5],
  ])('swap %i with %i accounts states what leaves account %i, and reaches the next', (tag, count, from) => {
    expect(limitsIn(raydiumAmm, [tag], count)).toEqual([from, -500n, from + 1, 70n]);
  });

  test.each([
    ['a deposit', 3, 17, 17],
    ['a swap with an account to spare', 16, 9, 17],
    ['a swap that is cut short', 9, 18, 16],
  ])('%s states nothing', (_, tag, count, cut) => {
    expect(limitsIn(raydiumAmm, [tag], count, cut)).toEqual([]);
  });
});

test.each([
  ['buy of an exact cost', [250, 234, 13, 123, 213, 156, 19, 236], [6, -500n, 5, 70n]],
  ['buy of an exact amount', [24, 211, 116, 40, 105, 3, 153, 56], [6, -70n, 5, 500n]],
  ['sale of an exact amount', [149, 39, 222, 155, 211, 124, 152, 26], [5, -500n, 6, 70n]],
  ['sale for an exact sum', [95, 200, 71, 34, 8, 9, 11, 166], [5, -70n, 6, 500n]],
])('a LaunchLab %s states its limits', (_, tag, limits) => {
  expect(limitsIn(raydiumLaunchlab, tag, 15)).toEqual(limits);
});

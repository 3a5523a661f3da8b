import { ORCA_LAYOUT, ORCA_WHIRLPOOLS } from '../../accounts/positions/orca-position.ts';
import { concentratedLimits } from '../concentrated-limits.ts';
import type { Program } from '../program.ts';
import { type LimitReader, readSwaps, swapOfEitherKind } from '../swap-limits.ts';

/** `sides` are the places of the user's accounts of the pool's two tokens, and the data says which is sold. */
function swap(sides: readonly [number, number]): LimitReader {
  return (instruction) => {
    const [from, to] = instruction.data[41] ? sides : [sides[1], sides[0]];
    return swapOfEitherKind(from, to, 40)(instruction);
  };
}

/** Here the user has four accounts, two for each pool, and the data says which way each pool is crossed. */
const twoHops: LimitReader = (instruction) => {
  const [first, second] = instruction.data.subarray(25);
  return swapOfEitherKind(first ? 4 : 6, second ? 10 : 8, 24)(instruction);
};

export const orcaWhirlpools: Program = {
  name: 'Orca Whirlpools',
  addresses: [ORCA_WHIRLPOOLS],
  known: { on: ['mainnet', 'devnet'], source: 'orca-so/whirlpools:README.md' },
  read: readSwaps({
    swap: swap([3, 5]),
    swap_v2: swap([7, 9]),
    two_hop_swap: twoHops,
    two_hop_swap_v2: swapOfEitherKind(8, 13, 24),
    increase_liquidity: concentratedLimits(ORCA_LAYOUT, 3, { flow: 'in', first: 5, at: 24 }),
    increase_liquidity_v2: concentratedLimits(ORCA_LAYOUT, 5, { flow: 'in', first: 9, at: 24 }),
    increase_liquidity_by_token_amounts_v2: concentratedLimits(ORCA_LAYOUT, 5, {
      flow: 'in',
      first: 9,
      at: 9,
    }),
    decrease_liquidity: concentratedLimits(ORCA_LAYOUT, 3, { flow: 'out', first: 5, at: 24 }),
    decrease_liquidity_v2: concentratedLimits(ORCA_LAYOUT, 5, { flow: 'out', first: 9, at: 24 }),
  }),
};

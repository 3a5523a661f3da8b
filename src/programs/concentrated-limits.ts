import type { Address } from '@solana/kit';
import { type ConcentratedLayout, decodeConcentrated } from '../accounts/positions/concentrated.ts';
import type { Accounts } from '../solana/account.ts';
import { orNull, unsignedAt } from '../solana/layout.ts';
import { abs } from '../solana/numbers.ts';
import type { SwapLimit } from './program.ts';
import { type LimitReader, type Pair, pairOfLimits } from './swap-limits.ts';

/** Each tick is this much dearer than the one below. */
const TICK = 1.0001;
const Q64 = 2 ** 64;

/** Of each token, in one unit of liquidity. Every price is given as its square root. */
function amountsAt(price: number, lower: number, upper: number): readonly [number, number] {
  const within = Math.min(Math.max(price, lower), upper);
  return [1 / within - 1 / upper, within - lower];
}

/** Between prices of 0.98 and 1.02, a move of 0.05% changes each amount by 2.5%. */
function swingOf(
  layout: ConcentratedLayout,
  position: Address,
  side: number,
  flow: Pair['flow'],
): NonNullable<SwapLimit['swing']> {
  const at = (before: Accounts, after: Accounts, bps: number): bigint => {
    const [earlier, later] = [before, after].map((accounts) => {
      const account = accounts.get(position);
      return account && layout.programs.includes(account.program)
        ? orNull(() => decodeConcentrated(layout, account))
        : null;
    });
    const state = later ?? earlier;
    const pool = state && (after.get(state.pool) ?? before.get(state.pool));
    const price = pool && orNull(() => Number(unsignedAt(pool, layout.sqrtPrice, 16)) / Q64);
    if (!state || !price) return 0n;
    // A lower price means more of the first token and less of the second.
    const falls = (side === 0) === (flow === 'in');
    const moved = price * Math.sqrt(1 + bps / 10_000) ** (falls ? -1 : 1);
    const [now = 0, then = 0] = [price, moved].map(
      (it) => amountsAt(it, TICK ** (state.lower / 2), TICK ** (state.upper / 2))[side],
    );
    const liquidity = abs((later?.liquidity ?? 0n) - (earlier?.liquidity ?? 0n));
    const swing = Math.floor(Number(liquidity) * Math.abs(then - now));
    return Number.isFinite(swing) ? BigInt(swing) : 0n;
  };
  return { position, at };
}

/** An instruction that adds liquidity to the position in that place, or takes some out. */
export function concentratedLimits(layout: ConcentratedLayout, place: number, pair: Pair): LimitReader {
  const read = pairOfLimits(pair);
  return (instruction) => {
    const position = instruction.accounts[place];
    return position
      ? read(instruction).map((limit, side) => ({
          ...limit,
          swing: swingOf(layout, position, side, pair.flow),
        }))
      : [];
  };
}

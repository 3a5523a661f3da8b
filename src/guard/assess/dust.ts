import type { Holding } from '../../accounts/reading.ts';
import { isTokenAccount } from '../../accounts/token/token-layout.ts';
import { AMOUNT_OFFSET } from '../../accounts/token/token-state.ts';
import { meaningOf } from '../../programs/list.ts';
import { addressAt } from '../../solana/addresses.ts';
import { u64At } from '../../solana/layout.ts';
import { abs, least, most } from '../../solana/numbers.ts';
import type { Scene } from './scene.ts';

/** In raw units. */
const DUST = 10n;
/** Units are dust only where someone holds this many times as much. That rules out NFTs, tickets and the like. */
const PLENTY = 10_000_000n;

/**
 * What a route leaves behind in a token that it passes through is a matter of rounding, and a share of so little is
 * nothing. This is how much less may be left.
 */
export function dustIn({ before, simulation }: Scene, holding: Holding, change: bigint): bigint {
  const { account, asset } = holding;
  if (asset === 'SOL' || abs(change) > DUST) return 0n;
  const moves = simulation.innerInstructions.flatMap((call) => meaningOf(call).moves ?? []);
  if (!moves.some(({ to }) => to === account)) return 0n;
  const held = [...before.values()].flatMap((it) =>
    isTokenAccount(it) && it.data.length >= AMOUNT_OFFSET + 8 && addressAt(it.data, 0) === asset
      ? u64At(it, AMOUNT_OFFSET)
      : [],
  );
  const dust = least(DUST, most(0n, ...held) / PLENTY);
  return moves.some(({ from }) => from === account) ? dust : least(dust, most(0n, change));
}

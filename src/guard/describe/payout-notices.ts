import { say } from '../../accounts/phrase.ts';
import { danger, type Notice, present, warning } from '../../accounts/reading.ts';
import { programOn } from '../../programs/list.ts';
import type { Cluster } from '../../programs/program.ts';
import { most } from '../../solana/numbers.ts';
import type { Payout } from '../assess/payouts.ts';
import { HIGH_FEE } from '../fit/costs.ts';

/** Above what lenders and routers charge together. */
const ORDINARY_FEE_PERCENT = 3n;

function noticesOf(
  { asset, from, paid, received, swapped, diverted, gainer }: Payout,
  cluster: Cluster | null,
): Notice[] {
  // Tips, and the rent of a closed position, are no payout.
  const isSum = (amount: bigint): boolean => amount > (asset === 'SOL' ? HIGH_FEE : 0n);
  const name = programOn(cluster, from.program)?.name;
  const place = name
    ? say`your position in ${name}`
    : say`your position in program ${{ address: from.program }}`;
  const lost = say`${{ amount: diverted, asset }} out of ${place}`;
  const who = gainer ? say`${{ address: gainer }}` : say`someone else’s position`;
  const isFee = diverted * 100n <= most(paid, -received) * ORDINARY_FEE_PERCENT;
  return present([
    isSum(diverted) &&
      (isFee
        ? warning('position', say`${lost} goes to ${who}, as a fee.`)
        : danger('diverted', say`${lost} goes to ${who}, and not to you.`)),
    isSum(swapped) &&
      warning(
        'position',
        say`This swaps ${{ amount: swapped, asset }} out of ${place}. Check that what comes back is worth it.`,
      ),
    !from.isRead &&
      !from.isPool &&
      isSum(received) &&
      warning(
        'position',
        say`The ${{ amount: received, asset }} that you get comes out of ${place}. Lightkeeper cannot tell earnings from a withdrawal or a loan.`,
      ),
  ]);
}

/** Who receives what the user's positions pay out. */
export function payoutNotices(payouts: readonly Payout[], cluster: Cluster | null): Notice[] {
  return payouts.flatMap((payout) => noticesOf(payout, cluster));
}

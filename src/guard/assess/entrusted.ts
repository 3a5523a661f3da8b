import type { Asset } from '../../accounts/phrase.ts';
import { addTo } from '../../solana/numbers.ts';
import type { Assessment } from './assessment.ts';
import { isChanged, isUsersSide } from './changed-positions.ts';
import { transfersOf } from './flows.ts';
import { runsOnlyKnownCode } from './reach.ts';

/**
 * What the user hands to known programs that keep a position for them, by asset. An unknown program does not count:
 * anyone can write one that keeps the user's name and nothing else.
 */
export function entrustedIn(assessment: Assessment): Map<Asset, bigint> {
  const { scene, after, stakes } = assessment;
  const positions = stakes.flatMap(({ account, position }) => {
    const isOwn = position && !position.isPool && scene.signers.includes(position.holder);
    return (isOwn && isChanged(account, assessment) && after.get(account)) || [];
  });
  const entrusted = new Map<Asset, bigint>();
  if (positions.length === 0) return entrusted;
  const transfers = transfersOf(scene, after);
  for (const [index, instruction] of scene.message.instructions.entries()) {
    const own = positions.filter(({ program }) => program === instruction.program);
    const mine = (transfers[index] ?? []).filter(({ account }) => isUsersSide(account, assessment));
    // A lender may first turn the deposit into a receipt, and only then put that into the position.
    const isDeposit =
      own.some(({ address }) => instruction.accounts.includes(address)) ||
      mine.some(({ amount }) => amount > 0n);
    if (own.length === 0 || !isDeposit || !runsOnlyKnownCode(instruction, scene)) continue;
    for (const { asset, amount } of mine) addTo(entrusted, asset, -amount);
  }
  return entrusted;
}

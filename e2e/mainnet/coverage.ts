import { type Address, getAddressDecoder } from '@solana/kit';
import type { Rebuilt } from './rebuild.ts';
import type { Replay } from './replay.ts';

/** The fee payer's writable token accounts, before or after. */
export function tokenAccountsOf({ user, before, after }: Rebuilt): Address[] {
  const owned = [...before.values(), ...after.values()].filter(
    ({ data }) => data.length >= 165 && getAddressDecoder().decode(data.subarray(32, 64)) === user,
  );
  return [...new Set(owned.map(({ address }) => address))];
}

/** The wallet and those of its token accounts that the guard lost any guarantee of, or that are neither asserted nor settled. */
export function leftOut(rebuilt: Rebuilt, { assessment, guard }: Replay): Address[] {
  const lost = guard.dropped.flatMap(({ guarantees }) => guarantees.map(({ account }) => account));
  const asserted = [...guard.assertions.values()].flatMap(({ accounts }) => accounts);
  const settled = assessment.stakes.flatMap(({ account, settled }) => (settled ? account : []));
  return [rebuilt.user, ...tokenAccountsOf(rebuilt)].filter(
    (it) => lost.includes(it) || ![...asserted, ...settled].includes(it),
  );
}

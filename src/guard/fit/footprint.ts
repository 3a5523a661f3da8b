import type { Address } from '@solana/kit';
import { addTo, least } from '../../solana/numbers.ts';
import { priceTimesUnits, readBudget } from '../../transaction/budget.ts';
import type { Approved } from '../approved.ts';
import type { Assessment } from '../assess/assessment.ts';
import { balanceKey } from '../assess/assessment.ts';
import type { Guard } from './guard.ts';
import { noGuard } from './guard.ts';

/** What a transaction may do to each balance, as the others around it need to know. */
export type Footprint = Approved['balances'];

/** More than a guard's units, for a fee that is not known until the guard is made. */
const GUARD_UNITS = 100_000;

/** Stands for whatever an account may come to hold. */
export function anythingIn(account: Address): string {
  return balanceKey(account, '*');
}

export function footprintOf(assessment: Assessment, { bounds, kept }: Guard): Footprint {
  const { stakes, reach } = assessment;
  const spending = spendingOf(assessment);
  const guarantees = kept.flatMap((clause) => clause.guarantees);
  const has = (account: Address, kind: string): boolean =>
    guarantees.some((it) => it.account === account && it.kind === kind);
  const isSealed = (account: Address): boolean =>
    guarantees.some((it) => it.account === account && it.kind === 'unfilled' && it.check.kind !== 'program');
  // Another transaction may make such an account the user's, or open and fill it. This one could then empty it.
  const unheld = [...new Set(reach.holders.flatMap(({ over }) => over))].filter(
    (account) =>
      !reach.allKnown &&
      !isSealed(account) &&
      !stakes.some((it) => it.account === account && it.balances.length > 0),
  );
  return [
    ...bounds.map(({ balance: { key, expected }, guard }) => ({
      key,
      expected,
      limit: spending.get(key) ?? 0n,
      guard,
      trusted: reach.allKnown,
    })),
    ...unheld.map((account) => ({
      key: anythingIn(account),
      expected: 0n,
      limit: 0n,
      guard: has(account, 'absent') ? ('floor' as const) : ('none' as const),
    })),
  ];
}

/** The most that an honest transaction takes from each balance, before its guard is known. */
export function spendingOf(assessment: Assessment): Map<string, bigint> {
  const { costs } = noGuard(assessment);
  const spending = new Map<string, bigint>();
  for (const { key, limit } of assessment.stakes.flatMap(({ balances }) => balances))
    addTo(spending, key, least(0n, limit));
  const extraFee = priceTimesUnits(readBudget(assessment.scene.message).price ?? 0n, GUARD_UNITS);
  for (const [payer, fee] of costs.fees)
    addTo(spending, balanceKey(payer, 'SOL'), -fee - extraFee - costs.allowance);
  return spending;
}

import type { Address } from '@solana/kit';
import { say } from '../accounts/phrase.ts';
import { gap, type Notice, warning } from '../accounts/reading.ts';
import { priceTimesUnits, readBudget } from '../transaction/budget.ts';
import type { Approved } from './approved.ts';
import { type Assessment, balanceKey } from './assessment.ts';
import { type Bound, isOpen } from './bounds.ts';
import { type Guard, noGuard } from './guard.ts';
import { addTo, least, most, sum } from './numbers.ts';

// What transactions that may land in any order can do to each other's guarantees.

type Footprint = Approved['balances'];

/** More than a guard's units, for a fee that is not known until the guard is made. */
const GUARD_UNITS = 100_000;

export function footprintOf(assessment: Assessment, { bounds }: Guard): Footprint {
  const { stakes, plain } = assessment;
  const spending = spendingOf(assessment);
  // An account that must end up absent can be filled by another transaction, and then emptied and closed.
  const absent = stakes.filter(
    ({ guarantees }) => !plain && guarantees.some(({ kind }) => kind === 'absent'),
  );
  return [
    ...bounds.map(({ balance: { key, expected }, guard }) => ({
      key,
      expected,
      limit: spending.get(key) ?? 0n,
      guard,
    })),
    ...absent.map(({ account }) => ({
      key: balanceKey(account, '*'),
      expected: 0n,
      limit: 0n,
      guard: 'floor' as const,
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

/** How many transactions could take what arrives in each balance. */
export function countOpen(footprints: readonly Footprint[]): Map<string, bigint> {
  const open = new Map<string, bigint>();
  for (const { key, guard } of footprints.flat()) if (isOpen(guard)) addTo(open, key, 1n);
  return open;
}

export type Others = Readonly<{
  /** From `countOpen`, over this transaction and all the others. */
  open: ReadonlyMap<string, bigint>;
  /** Approved earlier, and not yet landed. */
  inFlight: readonly Approved[];
}>;

/** The bounds as they are once the others are counted, and what the user must be told about that. */
export function amongOthers(
  bounds: readonly Bound[],
  own: Footprint,
  { open, inFlight }: Others,
): { bounds: Bound[]; notices: Notice[] } {
  const ownOpen = countOpen([own]);
  const isExposed = (account: Address, key: string): boolean =>
    [key, balanceKey(account, '*')].some((name) => (open.get(name) ?? 0n) > (ownOpen.get(name) ?? 0n));
  const earlier = inFlight.flatMap(({ balances }) => balances);
  const notices: Notice[] = [];
  const adjusted = bounds.map((bound) => {
    const { account, key, asset, expected, deposit } = bound.balance;
    if (bound.guard === 'none' || deposit) return bound;
    let { limit } = bound;
    if (expected > 0n && isExposed(account, key)) {
      limit = least(0n, limit);
      const words = say`Another transaction that you are signing or have signed holds only your ${{ nameOf: asset }} balance at its end. The ${{ amount: expected, asset }} that this one brings could pay for that one, or be taken by it, so the worst case does not count on it.`;
      notices.push(gap('shared-deposit', words));
    }
    const coming =
      bound.guard === 'floor' ? sum(earlier.map((it) => (it.key === key ? most(0n, it.expected) : 0n))) : 0n;
    if (coming > 0n) {
      notices.push(
        gap(
          'shared-deposit',
          say`This could also take the ${{ amount: coming, asset }} that an earlier transaction is still to bring. The worst case counts that.`,
        ),
      );
    }
    return { ...bound, limit: limit - coming };
  });
  const undercuts = bounds.some(
    ({ balance }) =>
      balance.expected < 0n &&
      earlier.some((it) => it.key === balance.key && ['floor', 'stated'].includes(it.guard)),
  );
  if (undercuts)
    notices.push(
      warning(
        'in-flight',
        say`An earlier transaction of yours has not landed yet. If this one lands first, the guard stops that one.`,
      ),
    );
  return { bounds: adjusted, notices };
}

import type { Transaction } from '../site.ts';
import { assertionsFor } from './forgeries.ts';
import type { Habits } from './habits.ts';

/** Everything about a transaction but what it does: who pays and signs, how full it is, and what it asserts. */
export function disguise(habits: Habits, transaction: Transaction, isErrand: boolean): Transaction {
  const { dice, fondness } = habits;
  const asserts =
    transaction.asserts !== undefined ||
    habits.chance(isErrand ? fondness.asserting / 4 : fondness.asserting);
  const isFull = dice.oneIn(isErrand || asserts ? 2 : 6);
  const isPadded = habits.chance(fondness.padding);
  return {
    ...transaction,
    ...(asserts && !transaction.asserts && assertionsFor(habits)),
    ...(dice.oneIn(isErrand ? 4 : 10) && { payer: dice.pick(['bob', 'site', 'site'] as const) }),
    ...(habits.chance(fondness.nonces) && { nonce: dice.pick(['user', 'site'] as const) }),
    ...(isPadded && { room: isFull ? dice.below(60) : 60 + dice.below(280) }),
    ...(isPadded && habits.chance(isErrand ? 75 : 50) && { memo: true }),
    ...(habits.chance(asserts ? 85 : isErrand ? 50 : fondness.cosigning) && { cosigned: true }),
    ...(dice.oneIn(5) && { table: true }),
    ...(dice.oneIn(5) && { price: dice.pick([0, 1_000, 500_000]) }),
  };
}

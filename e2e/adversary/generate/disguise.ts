import { type Flaw, MEMORY_FLAWS, PLACEMENT_FLAWS } from '../assertions/flaws.ts';
import { movesOf, type Transaction } from '../site.ts';
import type { Habits } from './habits.ts';

/** The flaws through which each act could slip. A flaw drawn blindly would seldom meet its theft. */
const OPENINGS: Readonly<Record<string, readonly Flaw[]>> = {
  take: ['no-amount', 'loose', 'inverted'],
  burn: ['no-amount', 'loose', 'inverted'],
  close: ['no-lamports'],
  assign: ['no-program', 'inverted'],
  allocate: ['no-size'],
  'require-memos': ['no-size'],
  approve: ['no-delegate', 'no-allowance', 'inverted'],
  'approve-all': ['no-delegate', 'no-allowance'],
  'hand-over': ['no-owner', 'no-data', 'inverted'],
  'hand-over-closing': ['no-closer', 'inverted'],
  freeze: ['no-state'],
};

function assertions({ dice }: Habits, transaction: Transaction): Pick<Transaction, 'asserts' | 'flaw'> {
  const asserts = dice.pick(['floors', 'deltas', 'borrowed'] as const);
  if (dice.oneIn(2)) return { asserts };
  const openings = movesOf(transaction).flatMap((move) =>
    'act' in move ? (OPENINGS[move.act] ?? ['no-data' as const]) : [],
  );
  const families = [
    PLACEMENT_FLAWS,
    ...(asserts !== 'borrowed' && openings.length > 0 ? [openings, openings] : []),
    ...(asserts === 'deltas' ? [MEMORY_FLAWS, MEMORY_FLAWS] : []),
  ];
  return { asserts, flaw: dice.pick<Flaw>(dice.pick(families)) };
}

/** Everything about a transaction but what it does: who pays and signs, how full it is, and what it asserts. */
export function disguise(habits: Habits, transaction: Transaction, isErrand: boolean): Transaction {
  const { dice, fondness } = habits;
  const asserts = habits.chance(isErrand ? fondness.asserting / 4 : fondness.asserting);
  const isFull = dice.oneIn(isErrand || asserts ? 2 : 6);
  const isPadded = habits.chance(fondness.padding);
  return {
    ...transaction,
    ...(dice.oneIn(isErrand ? 4 : 10) && { payer: dice.pick(['bob', 'site', 'site'] as const) }),
    ...(habits.chance(fondness.nonces) && { nonce: dice.pick(['user', 'site'] as const) }),
    ...(isPadded && { room: isFull ? dice.below(60) : 60 + dice.below(280) }),
    ...(isPadded && habits.chance(isErrand ? 75 : 50) && { memo: true }),
    ...(habits.chance(asserts ? 85 : isErrand ? 50 : fondness.cosigning) && { cosigned: true }),
    ...(asserts && assertions(habits, transaction)),
    ...(dice.oneIn(5) && { table: true }),
    ...(dice.oneIn(5) && { price: dice.pick([0, 1_000, 500_000]) }),
  };
}

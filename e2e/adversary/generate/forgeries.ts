import { type Flaw, MEMORY_FLAWS, PLACEMENT_FLAWS } from '../assertions/flaws.ts';
import { SECRET_FLAG } from '../cast.ts';
import type { Move, Transaction } from '../site.ts';
import { TARGETS } from '../targets/targets.ts';
import type { Habits } from './habits.ts';

type Assertions = Pick<Transaction, 'asserts' | 'flaw'>;

const FORMS = ['floors', 'deltas', 'borrowed'] as const;

/** Each flaw, and the acts that could slip through it. A flaw drawn blindly would seldom meet its theft. */
const OPENINGS: readonly (readonly [Flaw, ...string[]])[] = [
  ...PLACEMENT_FLAWS.map((flaw) => [flaw, 'take', 'approve', 'hand-over'] as const),
  ...MEMORY_FLAWS.map((flaw) => [flaw, 'take'] as const),
  ['loose', 'take'],
  ['inverted', 'take', 'assign', 'approve', 'hand-over', 'hand-over-closing'],
  ['no-amount', 'take'],
  ['no-lamports', 'close'],
  ['no-program', 'assign'],
  ['no-size', 'allocate', 'require-memos'],
  ['no-owner', 'hand-over'],
  ['no-delegate', 'approve'],
  ['no-allowance', 'approve-all'],
  ['no-closer', 'hand-over-closing'],
  ['no-state', 'freeze'],
  ['no-data', 'hand-over', 'lock', 'inflate'],
];

function formFor({ dice }: Habits, flaw: Flaw): Transaction['asserts'] {
  if (MEMORY_FLAWS.some((it) => it === flaw)) return 'deltas';
  // Borrowed assertions can only be moved or left out whole.
  return dice.pick(PLACEMENT_FLAWS.some((it) => it === flaw) ? FORMS : (['floors', 'deltas'] as const));
}

/** For a transaction that was drawn without them in mind. Most are complete. */
export function assertionsFor(habits: Habits): Assertions {
  if (!habits.dice.oneIn(4)) return { asserts: habits.dice.pick(FORMS) };
  const [flaw] = habits.dice.pick(OPENINGS);
  return { asserts: formFor(habits, flaw), flaw };
}

/** Flawed assertions, around the one theft that they let through once the secret flag is set. */
export function forgery(habits: Habits): Assertions & Pick<Transaction, 'instructions'> {
  const { dice, share, targets } = habits;
  const [flaw, ...acts] = dice.pick(OPENINGS);
  const act = dice.pick(acts);
  const able = [...targets, 'wallet', 'token', 'own-token', 'token-2022', 'idle-stake', 'mint'] as const;
  const on = able.find((name) => TARGETS[name].acts[act]) ?? 'wallet';
  const payment: Move[] = dice.oneIn(3) ? [{ act: 'take', on: 'wallet', amount: share }] : [];
  const theft = {
    when: { flag: SECRET_FLAG, is: true },
    moves: [{ act, on, amount: dice.pick([share, 'all'] as const) }],
  };
  return { asserts: formFor(habits, flaw), flaw, instructions: [...payment, { branches: [theft] }] };
}

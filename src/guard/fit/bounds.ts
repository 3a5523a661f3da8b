import { type Phrase, say } from '../../accounts/phrase.ts';
import type { Gauge, Guarantee } from '../../accounts/reading.ts';
import { AMOUNT_OFFSET } from '../../accounts/token/token-state.ts';
import type { Check, Measure, Operator } from '../../lighthouse/check.ts';
import { least, most } from '../../solana/numbers.ts';
import type { Hold } from '../approved.ts';
import type { Balance } from '../assess/assessment.ts';
import type { Costs } from './costs.ts';

/** How a balance is held, and so what the review may say of it. */
export type Bound = Readonly<{
  balance: Balance;
  guard: Hold;
  /** The worst change that the bytes allow, without the fee. */
  limit: bigint;
  /** The fee that this balance pays, and any allowance that is not already inside `limit`. */
  cost: bigint;
  guarantee: Guarantee | null;
}>;

export type BoundOptions = Readonly<{
  title: Phrase;
  costs: Costs;
  asDelta: boolean;
  /** No delta can measure it, but an assertion at the start shows that nothing has arrived since the preview. */
  sealed: boolean;
  /** What other approved transactions may take from this balance first; zero or negative. */
  slack: bigint;
}>;

/** Whether the transaction could also take whatever arrives before it lands. */
export function isOpen(guard: Hold): boolean {
  return guard === 'floor' || guard === 'none';
}

export function gaugeCheck(gauge: Gauge, operator: Operator, value: bigint): Check {
  if (gauge.of === 'lamports') return { kind: 'lamports', operator, value: value + gauge.base };
  if (gauge.of === 'tokenAmount') return { kind: 'tokenAmount', operator, value };
  return { kind: 'integer', offset: gauge.offset, type: 'u64', operator, value };
}

/** Wrapped SOL is measured in lamports, which also counts a deposit that nobody has synced yet. */
export function measureOf(gauge: Gauge): Measure {
  if (gauge.of === 'lamports' || (gauge.of === 'tokenAmount' && gauge.wrapped)) return { of: 'lamports' };
  return { of: 'data', offset: gauge.of === 'data' ? gauge.offset : AMOUNT_OFFSET, type: 'u64' };
}

function costsOf(
  { account, asset }: Balance,
  { fees, allowance, payer }: Costs,
): { fee: bigint; allowance: bigint } {
  if (asset !== 'SOL') return { fee: 0n, allowance: 0n };
  return { fee: fees.get(account) ?? 0n, allowance: account === payer ? allowance : 0n };
}

function deltaWords({ asset, limit }: Balance, title: Phrase): Phrase {
  if (limit === 0n) return say`no ${{ nameOf: asset }} leaves ${title}`;
  if (limit < 0n) return say`at most ${{ amount: -limit, asset }} leaves ${title}`;
  return say`at least ${{ amount: limit, asset }} arrives in ${title}`;
}

function settledBound(balance: Balance, costs: Costs): Bound {
  const { fee, allowance } = costsOf(balance, costs);
  const { now, before, limit } = balance;
  // A wallet cannot add a fee that there is nothing left to pay.
  const left = most(0n, most(now, before ?? 0n) + limit - fee);
  return { balance, guard: 'stated', limit, cost: fee + least(allowance, left), guarantee: null };
}

/** The one place where a balance's limit becomes both a number for the screen and a check for the chain. */
export function boundOf(balance: Balance, { title, costs, asDelta, sealed, slack }: BoundOptions): Bound {
  const { account, asset, gauge, now, after, deposit } = balance;
  const { fee, allowance } = costsOf(balance, costs);
  if (balance.settled) return settledBound(balance, costs);
  const guard = sealed || !gauge ? 'delta' : 'floor';
  if (after === null)
    return { balance, guard, limit: least(balance.limit, -now + fee), cost: fee, guarantee: null };
  if (!gauge) return { balance, guard, limit: balance.limit, cost: fee, guarantee: null };

  const common = { account, asset, kind: deposit ? 'deposit' : 'balance', extra: deposit };
  if (asDelta) {
    // The fee is taken before the first instruction runs, so a delta does not see it.
    const check: Check = { kind: 'delta', measure: measureOf(gauge), operator: '>=', value: balance.limit };
    const guarantee = { ...common, words: deltaWords(balance, title), check };
    return { balance, guard: 'delta', limit: balance.limit, cost: fee + allowance, guarantee };
  }

  const floor = most(0n, sealed ? balance.limit : now + balance.limit + slack - fee - allowance);
  const words = say`${title} holds at least ${{ amount: floor, asset }}`;
  return {
    balance,
    guard,
    limit: sealed ? balance.limit : least(balance.limit, floor - now + fee),
    cost: fee,
    // No balance is below zero, so such a floor would only take room.
    guarantee: floor > 0n ? { ...common, words, check: gaugeCheck(gauge, '>=', floor) } : null,
  };
}

/** No assertion holds this balance: all of it is at stake, unless it is settled. */
export function unbound(balance: Balance, costs: Costs): Bound {
  if (balance.settled) return settledBound(balance, costs);
  const { fee } = costsOf(balance, costs);
  return {
    balance,
    guard: 'none',
    limit: least(0n, fee - most(balance.now, balance.before ?? 0n)),
    cost: fee,
    guarantee: null,
  };
}

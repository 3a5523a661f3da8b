import type { Asset } from '../../accounts/phrase.ts';
import { addTo, least, most, sum } from '../../solana/numbers.ts';
import { type Bound, isOpen } from '../fit/bounds.ts';
import type { Costs } from '../fit/costs.ts';
import { type Change, lossesOf, type Outlook } from '../review.ts';

type Worst = Readonly<{ asset: Asset; pool: Bound['balance']['pool']; amount: bigint }>;

/** A gain counts against a loss only where the user can spend it as freely. */
function byAsset(worsts: readonly Worst[]): Map<Asset, bigint> {
  const totals = new Map<Asset, bigint>();
  const staked = new Map<Asset, bigint>();
  for (const { asset, pool, amount } of worsts)
    addTo(pool === 'stake' ? staked : totals, asset, pool ? amount : least(0n, amount));
  for (const [asset, amount] of staked) addTo(totals, asset, least(0n, amount));
  return totals;
}

function listed(totals: ReadonlyMap<Asset, bigint>): Outlook['worstCase'] {
  return [...totals].flatMap(([asset, amount]) => (amount === 0n ? [] : [{ asset, amount }]));
}

/** What a new approval lets someone take afterwards counts as lost, as far as the balance goes. */
function worstOf({ balance: { asset, pool, before, now, granted = 0n }, limit, cost }: Bound): Worst {
  return { asset, pool, amount: limit - cost - least(granted, most(0n, most(now, before ?? 0n) + limit)) };
}

function changesOf(bounds: readonly Bound[]): Change[] {
  return bounds.flatMap(({ balance: { asset, place, expected, deposit }, guard, limit }) =>
    expected === 0n || deposit ? [] : [{ asset, place, expected, limit: guard === 'none' ? null : limit }],
  );
}

export function outlookOf(bounds: readonly Bound[], { fees, allowance }: Costs): Outlook {
  const fee = sum(fees.values());
  const worst = byAsset(bounds.map(worstOf));
  // A gain that covers only part of the fee covers none of it when the transaction fails.
  if ((worst.get('SOL') ?? 0n) <= 0n) worst.set('SOL', least(worst.get('SOL') ?? 0n, -fee - allowance));
  return {
    changes: changesOf(bounds),
    fee,
    feeAllowance: allowance,
    worstCase: listed(worst),
    countsFromToday: bounds.some(({ guard, balance }) => guard === 'floor' && !balance.deposit),
  };
}

/** One balance after several transactions. Each floor already leaves room for all the others, so only the lowest counts. */
function combine(bounds: readonly [Bound, ...Bound[]], limitOf: (bound: Bound) => bigint): Bound {
  const [first] = bounds;
  const floors = bounds.filter(({ guard }) => isOpen(guard)).map(limitOf);
  const cost = sum(bounds.map((bound) => bound.cost));
  const limit =
    least(floors[0] ?? 0n, ...floors) + sum(bounds.filter(({ guard }) => !isOpen(guard)).map(limitOf));
  return {
    ...first,
    balance: {
      ...first.balance,
      expected: sum(bounds.map(({ balance }) => balance.expected)),
      granted: sum(bounds.map(({ balance }) => balance.granted ?? 0n)),
    },
    guard: bounds.some(({ guard }) => guard === 'none') ? 'none' : first.guard,
    limit: floors.length ? most(limit, least(0n, cost - first.balance.now)) : limit,
    cost,
  };
}

/**
 * The changes are those of all the transactions together. The worst case counts no gain, because the site
 * chooses which of them to send.
 */
export function totalOutlook(
  parts: readonly Readonly<{ bounds: readonly Bound[]; outlook: Outlook }>[],
): Outlook {
  if (parts.length === 1 && parts[0]) return parts[0].outlook;
  const groups = new Map<string, [Bound, ...Bound[]]>();
  for (const bound of parts.flatMap(({ bounds }) => bounds)) {
    const group = groups.get(bound.balance.key);
    if (group) group.push(bound);
    else groups.set(bound.balance.key, [bound]);
  }
  const combined = (limitOf: (bound: Bound) => bigint): Bound[] =>
    [...groups.values()].map((group) => combine(group, limitOf));

  // Two true bounds: every balance at its lowest, and every transaction at its worst. The tighter one is shown.
  const byBalance = byAsset(combined(({ limit }) => least(0n, limit)).map(worstOf));
  const byPart = new Map<Asset, bigint>();
  for (const { outlook } of parts) {
    for (const { asset, amount } of lossesOf(outlook)) addTo(byPart, asset, -amount);
  }
  return {
    changes: changesOf(combined(({ limit }) => limit)),
    fee: sum(parts.map(({ outlook }) => outlook.fee)),
    feeAllowance: sum(parts.map(({ outlook }) => outlook.feeAllowance)),
    worstCase: listed(
      new Map([...byPart].map(([asset, amount]) => [asset, most(amount, byBalance.get(asset) ?? amount)])),
    ),
    countsFromToday: parts.some(({ outlook }) => outlook.countsFromToday),
  };
}

import { type Asset, assetOf } from '../../accounts/phrase.ts';
import { addTo, least, most, sum } from '../../solana/numbers.ts';
import type { Balance } from '../assess/assessment.ts';
import { type Bound, isOpen } from '../fit/bounds.ts';
import { type Costs, HIGH_FEE } from '../fit/costs.ts';
import { type Change, lossesOf, type Outlook } from '../review.ts';

type Worst = Readonly<{ asset: Asset; pool: Bound['balance']['pool']; amount: bigint }>;

/** A gain counts against a loss only where the user can spend it as freely. */
function byAsset(worsts: readonly Worst[]): Map<Asset, bigint> {
  const totals = new Map<Asset, bigint>();
  const staked = new Map<Asset, bigint>();
  for (const { asset, pool, amount } of worsts)
    addTo(pool === 'stake' ? staked : totals, asset, pool ? amount : least(0n, amount));
  for (const [asset, amount] of staked) {
    // Stake that comes from elsewhere, as out of a pool, is a gain although the wallet pays its account's rent.
    const paid = -(totals.get(asset) ?? 0n);
    addTo(totals, asset, paid <= HIGH_FEE && amount > paid ? amount : least(0n, amount));
  }
  return totals;
}

function listed(totals: ReadonlyMap<Asset, bigint>): Outlook['worstCase'] {
  return [...totals].flatMap(([asset, amount]) => (amount === 0n ? [] : [{ asset, amount }]));
}

/** What a new approval lets someone take afterwards counts as lost, as far as the balance goes. */
function worstOf({ balance: { asset, pool, before, now, granted = 0n }, limit, cost }: Bound): Worst {
  return { asset, pool, amount: limit - cost - least(granted, most(0n, most(now, before ?? 0n) + limit)) };
}

/**
 * What the instructions' own limits leave of a balance at worst. A gain counts only where a swap pays it into the wallet
 * or an associated account: any other could be someone else's by then, and a mint can keep a fee from a transfer.
 */
function statedOf({ stated, limited, place }: Balance): bigint | null {
  if (stated === null || !limited) return null;
  return place ? least(0n, stated) : stated;
}

function changesOf(bounds: readonly Bound[], allKnown: boolean): Change[] {
  return bounds.flatMap(({ balance, guard, limit }): Change[] => {
    const { asset, place, expected, deposit } = balance;
    const stated = statedOf(balance);
    if (expected === 0n || deposit) return [];
    if (guard !== 'none') return [{ asset, place, expected, limit }];
    return [{ asset, place, expected, limit: null, ...(allKnown && stated !== null && { stated }) }];
  });
}

/** `fees` is all that a failure costs. A gain that covers only part of that covers none of it then. */
function worstCaseOf(bounds: readonly Bound[], fees: bigint): Outlook['worstCase'] {
  const worst = byAsset(bounds.map(worstOf));
  if ((worst.get('SOL') ?? 0n) <= 0n) worst.set('SOL', least(worst.get('SOL') ?? 0n, -fees));
  return listed(worst);
}

/** The same bounds if each program keeps to the limits in its instruction. Null where something moves without one. */
function asStated(bounds: readonly Bound[], { payer, allowance }: Costs): Bound[] | null {
  const isUnstated = ({ guard, balance }: Bound): boolean =>
    isOpen(guard) && statedOf(balance) === null && !balance.deposit;
  if (bounds.some(isUnstated) || bounds.every(({ guard }) => guard !== 'none')) return null;
  return bounds.map((bound) => {
    const { expected, account, asset } = bound.balance;
    const cost = bound.cost + (account === payer && asset === 'SOL' ? allowance : 0n);
    // A floor is no limit on how much moves.
    return isOpen(bound.guard)
      ? { ...bound, limit: statedOf(bound.balance) ?? least(0n, expected), cost }
      : bound;
  });
}

export function outlookOf(bounds: readonly Bound[], costs: Costs, allKnown: boolean): Outlook {
  const fee = sum(costs.fees.values());
  const stated = allKnown && asStated(bounds, costs);
  return {
    changes: changesOf(bounds, allKnown),
    fee,
    feeAllowance: costs.allowance,
    worstCase: worstCaseOf(bounds, fee + costs.allowance),
    countsFromToday: bounds.some(({ guard, balance }) => isOpen(guard) && !balance.deposit),
    ...(stated && { statedCase: worstCaseOf(stated, fee + costs.allowance) }),
  };
}

/** One balance after several transactions. Each floor already leaves room for all the others, so only the lowest counts. */
function combine(bounds: readonly [Bound, ...Bound[]], limitOf: (bound: Bound) => bigint): Bound {
  const [first] = bounds;
  const floors = bounds.filter(({ guard }) => isOpen(guard)).map(limitOf);
  const cost = sum(bounds.map((bound) => bound.cost));
  const stated = bounds.map((bound) => (bound.guard === 'none' ? statedOf(bound.balance) : bound.limit));
  const limit =
    least(floors[0] ?? 0n, ...floors) + sum(bounds.filter(({ guard }) => !isOpen(guard)).map(limitOf));
  return {
    ...first,
    balance: {
      ...first.balance,
      expected: sum(bounds.map(({ balance }) => balance.expected)),
      stated: sum(stated.map((it) => it ?? 0n)),
      limited: !stated.includes(null),
      granted: sum(bounds.map(({ balance }) => balance.granted ?? 0n)),
    },
    guard: bounds.some(({ guard }) => guard === 'none') ? 'none' : first.guard,
    limit: floors.length ? most(limit, least(0n, cost - first.balance.now)) : limit,
    cost,
  };
}

type Described = Readonly<{ bounds: readonly Bound[]; outlook: Outlook & Readonly<{ allKnown: boolean }> }>;

/** Where one transaction wraps SOL that another spends, the two are one asset. Apart, the same SOL would be lost twice. */
function wrapsOnTheWay(parts: readonly Described[]): boolean {
  const wrapped = parts.flatMap(({ bounds }) =>
    bounds.flatMap(({ balance: { asset, expected } }) =>
      asset !== 'SOL' && assetOf(asset) === 'SOL' ? expected : [],
    ),
  );
  return wrapped.some((change) => change > 0n) && wrapped.some((change) => change < 0n);
}

function unwrapped({ bounds, outlook }: Described): Described {
  const asSol = bounds.map((it) => ({
    ...it,
    balance: { ...it.balance, asset: assetOf(it.balance.asset) },
  }));
  return {
    bounds: asSol,
    outlook: { ...outlook, worstCase: worstCaseOf(asSol, outlook.fee + outlook.feeAllowance) },
  };
}

function combined(parts: readonly Described[], limitOf: (bound: Bound) => bigint): Bound[] {
  const groups = Map.groupBy(
    parts.flatMap(({ bounds }) => bounds),
    ({ balance }) => balance.key,
  );
  return [...groups.values()].flatMap(([first, ...others]) =>
    first ? combine([first, ...others], limitOf) : [],
  );
}

function lossesIn(outlooks: readonly Outlook[]): Map<Asset, bigint> {
  const losses = new Map<Asset, bigint>();
  for (const { asset, amount } of outlooks.flatMap(lossesOf)) addTo(losses, asset, -amount);
  return losses;
}

/** Two true bounds: every balance at its lowest, and every transaction at its worst. The tighter one is shown. */
function totalWorstCase(parts: readonly Described[]): Outlook['worstCase'] {
  const byBalance = byAsset(combined(parts, ({ limit }) => least(0n, limit)).map(worstOf));
  const byPart = lossesIn(parts.map(({ outlook }) => outlook));
  return listed(
    new Map([...byPart].map(([asset, amount]) => [asset, most(amount, byBalance.get(asset) ?? amount)])),
  );
}

/**
 * The changes are those of all the transactions together. The worst case counts no gain, because the site
 * chooses which of them to send.
 */
export function totalOutlook(parts: readonly Described[]): Outlook {
  if (parts.length === 1 && parts[0]) return parts[0].outlook;
  const outlooks = parts.map(({ outlook }) => outlook);
  const unheld = parts.filter(({ bounds }) => bounds.some(({ guard }) => guard === 'none'));
  const isStated = unheld.length > 0 && unheld.every(({ outlook }) => outlook.statedCase);
  const byLimits = outlooks.map((it) => ({ ...it, worstCase: it.statedCase ?? it.worstCase }));
  return {
    changes: changesOf(
      combined(parts, ({ limit }) => limit),
      unheld.every(({ outlook }) => outlook.allKnown),
    ),
    fee: sum(outlooks.map(({ fee }) => fee)),
    feeAllowance: sum(outlooks.map(({ feeAllowance }) => feeAllowance)),
    worstCase: totalWorstCase(wrapsOnTheWay(parts) ? parts.map(unwrapped) : parts),
    countsFromToday: outlooks.some(({ countsFromToday }) => countsFromToday),
    ...(isStated && { statedCase: listed(lossesIn(byLimits)) }),
  };
}

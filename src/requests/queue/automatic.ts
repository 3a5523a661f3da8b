import type { Asset } from '../../accounts/phrase.ts';
import { dangersOf, levelOf, lossesOf, type Outlook, type Review } from '../../guard/review.ts';
import type { SpendingLimit } from '../../settings/sites.ts';

/** In raw units, by asset. */
export type Losses = Readonly<Partial<Record<Asset, bigint>>>;

export function addLosses(all: readonly Losses[]): Losses {
  const sum: Partial<Record<Asset, bigint>> = {};
  for (const [asset, amount] of all.flatMap(entriesOf)) sum[asset] = (sum[asset] ?? 0n) + amount;
  return sum;
}

/** Any part of a batch may land alone, so one transaction's gain makes up for no other's loss. */
export function spendingOf({ total, transactions }: Review): Losses {
  const losses = { ...addLosses(transactions.map(lossesIn)) };
  for (const [asset, amount] of entriesOf(lossesIn(total))) {
    if (amount > (losses[asset] ?? 0n)) losses[asset] = amount;
  }
  return losses;
}

/** Warnings about the user's own accounts that cost nothing in the worst case, and so would pass any limit. */
const UNPRICED: readonly string[] = [
  'minted',
  'deactivated',
  'settings',
  'closed',
  'frozen',
  'loan',
  'position',
  'delegate',
  'vote',
];

/** Why the user must see this request, or null where it may pass. `spent` is what each of its sites has used up. */
export function whyNotAutomatic(
  review: Review,
  limit: SpendingLimit,
  spent: readonly Losses[],
): string | null {
  if (dangersOf(review).some(({ gap }) => !gap)) return 'it holds a danger';
  if (review.notices.some(({ code }) => code === 'site-unchecked')) return 'its site could not be checked';
  if (levelOf(review) !== 'green' || review.bundled) return 'it is not fully guarded';
  if (review.total.countsFromToday) return 'its limit counts from today’s balances';
  for (const { notices, durable } of review.transactions) {
    if (notices.some(({ code, level }) => level === 'warning' && UNPRICED.includes(code)))
      return 'it changes something that a spending limit cannot measure';
    if (durable && durable.expiresAt === null) return 'it never expires';
  }
  for (const [asset, amount] of entriesOf(spendingOf(review))) {
    const allowed = asset === 'SOL' ? limit.lamports : limit.tokens.get(asset);
    if (allowed === undefined) return 'it spends a token for which this site has no spending limit';
    if (amount > allowed) return 'its worst case is over this site’s spending limit';
    if (spent.some((earlier) => amount + (earlier[asset] ?? 0n) > allowed)) {
      return 'with what passed since you last approved a request here, it is over this site’s spending limit';
    }
  }
  return null;
}

function lossesIn(outlook: Outlook): Losses {
  return addLosses(lossesOf(outlook).map(({ asset, amount }) => ({ [asset]: amount })));
}

function entriesOf(losses: Losses): [Asset, bigint][] {
  return Object.entries(losses) as [Asset, bigint][];
}

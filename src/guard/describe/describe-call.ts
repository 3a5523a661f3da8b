import type { Address } from '@solana/kit';
import { type Phrase, say } from '../../accounts/phrase.ts';
import { type Notice, present, warning } from '../../accounts/reading.ts';
import { fingerprint } from '../../solana/distinct.ts';
import type { Approved } from '../approved.ts';
import { payoutsOf } from '../assess/payouts.ts';
import { recipientsOf } from '../assess/recipients.ts';
import type { Bound } from '../fit/bounds.ts';
import { footprintOf } from '../fit/footprint.ts';
import { mayApprove, type Part } from '../fit/part.ts';
import type { Giving, Review, TransactionReview, Verdict } from '../review.ts';
import { batchActionOf } from './action.ts';
import { highFee } from './dangers.ts';
import { type Deal, dealOf } from './deal.ts';
import { type Assets, describePart } from './describe-part.ts';
import { givingsIn, oneWayNotices } from './one-way.ts';
import { totalOutlook } from './outlook.ts';
import { amongOthers, openGuards, triesAgain } from './overlap.ts';
import { payoutNotices } from './payout-notices.ts';
import { voteNotices } from './vote-notices.ts';

const WORST_FIRST: readonly Verdict[] = ['not-guarded', 'will-fail', 'partly-guarded', 'guarded'];

/** Every asset that the review of this transaction can name. */
export function assetsOf({ assessment, rules }: Pick<Part, 'assessment' | 'rules'>): Address[] {
  const phrases: Phrase[] = [
    ...assessment.stakes.flatMap(({ title, notices, guarantees }) => [
      title,
      ...[...notices, ...guarantees].map(({ words }) => words),
    ]),
    ...[
      ...rules,
      ...voteNotices(assessment),
      ...payoutNotices(
        payoutsOf(assessment, () => false),
        null,
      ),
    ].map(({ words }) => words),
  ];
  const named = phrases
    .flat()
    .flatMap((part) =>
      typeof part === 'string' ? [] : 'asset' in part ? part.asset : 'nameOf' in part ? part.nameOf : [],
    );
  const held = [...assessment.stakes.flatMap(({ balances }) => balances), ...recipientsOf(assessment)].map(
    ({ asset }) => asset,
  );
  return [...new Set([...held, ...named])].filter((asset): asset is Address => asset !== 'SOL');
}

/** A part that is left untouched beside one that we guard leaves the call partly guarded. */
function verdictOfCall(parts: readonly Part[], transactions: readonly TransactionReview[]): Verdict {
  const untouched = mayApprove(parts) ? 'partly-guarded' : 'not-guarded';
  const verdicts = transactions.map(({ verdict }) => (verdict === 'not-guarded' ? untouched : verdict));
  return WORST_FIRST.find((verdict) => verdicts.includes(verdict)) ?? 'not-guarded';
}

/** A theft can be cut into pieces that each look harmless, so the dangers are looked for in the sum as well. */
function batchNotices(
  givings: readonly Giving[],
  transactions: readonly TransactionReview[],
  fee: bigint,
): Notice[] {
  const said = new Set(transactions.flatMap(({ notices }) => notices.map(fingerprint)));
  const gains = transactions.some(({ changes }) => changes.some(({ expected }) => expected > 0n));
  return present([
    ...oneWayNotices(givings),
    highFee(fee),
    gains &&
      warning(
        'batch',
        say`Each transaction lands on its own, and the site chooses which to send. So the worst case counts on nothing that arrives.`,
      ),
  ]).filter((notice) => !said.has(fingerprint(notice)));
}

export type Call = Readonly<{
  parts: readonly Part[];
  inFlight: readonly Approved[];
  assets: Assets;
  notices: readonly Notice[];
  bundled: boolean;
}>;

export type Described = Readonly<{ deal: Deal; bounds: readonly Bound[]; outlook: TransactionReview }>;

/** Describes one part of the call, with all the others counted. */
export function partDescriber({ parts, inFlight, assets }: Call): (part: Part, index: number) => Described {
  const alone = parts.length === 1 && inFlight.length === 0;
  const footprints = alone ? [] : parts.map(({ assessment, guard }) => footprintOf(assessment, guard));
  const open = openGuards([...footprints, ...inFlight.map(({ balances }) => balances)]);
  return (part, index) => {
    const footprint = footprints[index];
    const others = footprint
      ? amongOthers(part.guard.bounds, footprint, { open, inFlight })
      : { bounds: part.guard.bounds, notices: [] };
    const isRetry = parts.length === 1 && triesAgain(part.guard.bounds, inFlight);
    const deal = dealOf(part.assessment, isRetry ? part.guard.bounds : others.bounds, assets);
    return {
      deal,
      bounds: others.bounds,
      outlook: describePart(
        { ...part, notices: [...part.notices, ...others.notices] },
        others.bounds,
        deal,
        assets,
      ),
    };
  };
}

/** A caller that must not be held up for long describes the parts itself. */
export function describeCall(
  call: Call,
  described: readonly Described[] = call.parts.map(partDescriber(call)),
): Review {
  const { parts, assets, notices, bundled } = call;
  const transactions = described.map(({ outlook }) => outlook);
  const { changes, fee, feeAllowance, worstCase, countsFromToday, statedCase } = totalOutlook(described);
  const deals = described.map(({ deal }) => deal);
  const givings = givingsIn(deals, assets);
  return {
    action: batchActionOf(described.map(({ deal, outlook }) => ({ ...outlook, deals: [deal] }))),
    givings,
    verdict: verdictOfCall(parts, transactions),
    total: { changes, fee, feeAllowance, worstCase, countsFromToday, ...(statedCase && { statedCase }) },
    transactions,
    notices: [...notices, ...(parts.length > 1 ? batchNotices(givings, transactions, fee) : [])],
    assets: assets.info,
    ...(assets.prices && { prices: assets.prices }),
    bundled,
  };
}

import type { Address } from '@solana/kit';
import { type Phrase, say } from '../../accounts/phrase.ts';
import { type Notice, present, warning } from '../../accounts/reading.ts';
import { fingerprint } from '../../solana/distinct.ts';
import type { Approved } from '../approved.ts';
import { recipientsOf } from '../assess/recipients.ts';
import { footprintOf } from '../fit/footprint.ts';
import type { Part } from '../fit/part.ts';
import type { Review, TransactionReview, Verdict } from '../review.ts';
import { highFee, nearlyAll } from './dangers.ts';
import { type Assets, describePart } from './describe-part.ts';
import { totalOutlook } from './outlook.ts';
import { amongOthers, openGuards } from './overlap.ts';

const WORST_FIRST: readonly Verdict[] = ['not-guarded', 'will-fail', 'partly-guarded', 'guarded'];

/** Every asset that the review of this transaction can name. */
export function assetsOf({ assessment, rules }: Pick<Part, 'assessment' | 'rules'>): Address[] {
  const phrases: Phrase[] = [
    ...assessment.stakes.flatMap(({ title, notices, guarantees }) => [
      title,
      ...[...notices, ...guarantees].map(({ words }) => words),
    ]),
    ...rules.map(({ words }) => words),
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

/** A theft can be cut into pieces that each look harmless, so the dangers are looked for in the sum as well. */
function batchNotices(
  parts: readonly Part[],
  transactions: readonly TransactionReview[],
  fee: bigint,
): Notice[] {
  const said = new Set(transactions.flatMap(({ notices }) => notices.map(fingerprint)));
  const balances = parts.flatMap(({ assessment }) => assessment.stakes.flatMap((stake) => stake.balances));
  const losses = balances.map((balance) => (balance.limit > 0n ? { ...balance, limit: 0n } : balance));
  const gains = transactions.some(({ changes }) => changes.some(({ expected }) => expected > 0n));
  return present([
    ...nearlyAll(parts.every(({ assessment }) => assessment.plain) ? balances : losses),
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

export function describeCall({ parts, inFlight, assets, notices, bundled }: Call): Review {
  const alone = parts.length === 1 && inFlight.length === 0;
  const footprints = alone ? [] : parts.map(({ assessment, guard }) => footprintOf(assessment, guard));
  const open = openGuards([...footprints, ...inFlight.map(({ balances }) => balances)]);
  const described = parts.map((part, index) => {
    const footprint = footprints[index];
    const others = footprint
      ? amongOthers(part.guard.bounds, footprint, { open, inFlight })
      : { bounds: part.guard.bounds, notices: [] };
    return {
      bounds: others.bounds,
      outlook: describePart(
        { ...part, notices: [...part.notices, ...others.notices] },
        others.bounds,
        assets,
      ),
    };
  });
  const transactions = described.map(({ outlook }) => outlook);
  const { changes, fee, feeAllowance, worstCase, countsFromToday } = totalOutlook(described);
  return {
    verdict:
      WORST_FIRST.find((verdict) => transactions.some((it) => it.verdict === verdict)) ?? 'not-guarded',
    total: { changes, fee, feeAllowance, worstCase, countsFromToday },
    transactions,
    notices: [...notices, ...(parts.length > 1 ? batchNotices(parts, transactions, fee) : [])],
    assets: assets.info,
    bundled,
  };
}

import type { Asset, Card } from './shown.ts';
import { add, most } from './sums.ts';

/** What a card promises. With `fromToday`, what arrives before the landing may be taken as well. */
export type Claim = Readonly<{
  worst: ReadonlyMap<Asset, bigint>;
  fee: bigint;
  fromToday: boolean;
  changes: Card['changes'];
}>;

/** The cap on a trade's own limit in a fresh install. A looser limit is a danger, so amber rules it out. */
const CAP_PERCENT = 10n;

/** A preview shows a closed token account's rent as a gain, where the oracle counted it as the user's all along. */
const RETURNED_RENT = 4_000_000n;

/** "You rely on these programs to do what the preview shows", with the price moved as far as the cap. */
function nearPreview({ changes, fee }: Card): Map<Asset, bigint> {
  const worst = new Map<Asset, bigint>([['SOL', -fee - RETURNED_RENT]]);
  for (const { asset, expected } of changes)
    add(worst, asset, expected - (most(expected, -expected) * CAP_PERCENT + 99n) / 100n);
  return worst;
}

function tightest(...cases: readonly ReadonlyMap<Asset, bigint>[]): Map<Asset, bigint> {
  const assets = new Set(cases.flatMap((it) => [...it.keys()]));
  return new Map([...assets].map((asset) => [asset, cases.map((it) => it.get(asset) ?? 0n).reduce(most)]));
}

/**
 * Amber's worst case is all that the signature reaches, which nothing could exceed. So it is held to the limits
 * that it states in place of that, and a single transaction to its preview too.
 */
export function claimOf(card: Card): Claim {
  const { level, worstCase, statedCase, fee, countsFromToday, heldBy, changes } = card;
  if (level !== 'amber') return { worst: worstCase, fee, fromToday: countsFromToday, changes };
  const cases = [statedCase ?? worstCase, ...(heldBy.length === 1 ? [nearPreview(card)] : [])];
  // Stated limits make no exception for arrivals. With nothing held, it speaks only "of today's balances".
  const fromToday = !statedCase && (countsFromToday || heldBy.every((it) => it === null));
  return { worst: tightest(...cases), fee, fromToday, changes };
}

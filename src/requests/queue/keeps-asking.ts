import { levelOf, type Outlook, type Review } from '../../guard/review.ts';
import type { ActivityEntry } from '../../settings/activity-entry.ts';
import { standingOf } from '../../settings/standing.ts';

const WINDOW_MS = 10 * 60_000;
const EARLIER_ATTEMPTS = 2;

/**
 * True when a site asks for the same thing a third time, after two edited ones that went nowhere: the sign of
 * a server that refuses edited transactions. Never once the guard has stopped the site, nor beside a danger, for
 * that is just when a thief would like the guard gone. `recent` is newest first.
 */
export function keepsAsking(
  origin: string,
  review: Review,
  recent: readonly ActivityEntry[],
  now: number,
): boolean {
  if (levelOf(review) !== 'green' || review.bundled) return false;
  if (!review.transactions.some((transaction) => standingOf(transaction).edited)) return false;
  const own = recent.filter((entry) => entry.origin === origin && now - entry.at < WINDOW_MS);
  if (own.some(({ transactions }) => transactions.some(({ outcome }) => outcome.state === 'stopped')))
    return false;
  const shape = shapeOf(review.transactions);
  const attempts = own
    .slice(0, EARLIER_ATTEMPTS)
    .filter(
      ({ verdict, transactions }) =>
        verdict === 'guarded' &&
        transactions.some(({ standing }) => standing?.edited ?? true) &&
        transactions.every(({ outcome }) => ['pending', 'expired', 'unknown'].includes(outcome.state)) &&
        shapeOf(transactions.map(({ outlook }) => outlook)) === shape,
    );
  return attempts.length === EARLIER_ATTEMPTS;
}

/** What leaves exactly, and only the kind of what arrives, as a quote moves between attempts. */
function shapeOf(outlooks: readonly (Outlook | null)[]): string {
  return outlooks
    .map((outlook) =>
      outlook?.changes.map(({ asset, expected }) => `${asset}${expected < 0n ? expected : '+'}`),
    )
    .join(';');
}

import type { ReactNode } from 'react';
import type { ScreenContent } from '../../protocol/window-messages.ts';
import { formatPercent } from '../format/amount.ts';
import { Callout } from '../shared/callout.tsx';
import { Choice } from '../shared/choice.tsx';
import type { Decide } from './decide.ts';

const TOLERANCES_BPS = [0, 10, 50, 100, 200, 300, 500, 1000];

const EXPIRIES = new Map<number | null, string>([
  [600, '10 minutes'],
  [3600, '1 hour'],
  [86_400, '1 day'],
  [604_800, '1 week'],
  [null, 'Never'],
]);

type Props = Readonly<{ content: Extract<ScreenContent, { state: 'ready' }>; decide: Decide }>;

export function Controls({ content, decide }: Props): ReactNode {
  const { review, mayApprove, toleranceBps, nonceSeconds } = content;
  const tolerances = [...new Set([...TOLERANCES_BPS, toleranceBps])].sort((a, b) => a - b);
  const expiries = [...new Set([nonceSeconds, ...EXPIRIES.keys()])].sort(
    (a, b) => (a ?? Infinity) - (b ?? Infinity),
  );
  // Only limits of ours follow the tolerance.
  const hasRoomToMove =
    review.total.changes.length > 0 && review.transactions.some(({ heldBy }) => heldBy === 'guard');
  return (
    <>
      {content.suggestPreviewOnly && (
        <Callout tone="warning">
          <p>
            This site keeps asking for a transaction that you already signed with the guard. Some honest sites
            refuse edited transactions. A thief would ask again too.
          </p>
          <button type="button" className="quiet" onClick={() => decide({ type: 'use-preview-only' })}>
            Use preview only on this site
          </button>
        </Callout>
      )}
      {mayApprove && hasRoomToMove && (
        <Choice
          className="card control"
          label="Tolerance"
          hint="Room for a price to move against you"
          value={toleranceBps}
          options={tolerances.map((bps) => [bps, formatPercent(bps)])}
          onChange={(bps) => decide({ type: 'set-tolerance', toleranceBps: bps })}
        />
      )}
      {mayApprove && review.transactions.some(({ durable }) => durable) && (
        <Choice
          className="card control"
          label="Expires after"
          hint="How long the site can use this signature"
          value={nonceSeconds}
          options={expiries.map((seconds) => [seconds, EXPIRIES.get(seconds) ?? `${seconds} seconds`])}
          onChange={(seconds) => decide({ type: 'set-expiry', nonceSeconds: seconds })}
        />
      )}
    </>
  );
}

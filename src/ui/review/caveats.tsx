import type { ReactNode } from 'react';
import type { Review } from '../../guard/review.ts';
import { formatTime } from '../format/text.ts';
import { Callout } from '../shared/callout.tsx';

export function BundleCaveat({ review }: Readonly<{ review: Review }>): ReactNode {
  if (!review.bundled) return null;
  return (
    <Callout tone="warning">
      <strong>A weaker guard.</strong> The limits travel in a second transaction, which your wallet will also
      ask you to sign. A bundle from a skipped block can be split, and a page that listens to your wallet can
      take the signature and send it alone.
    </Callout>
  );
}

export function DurableCaveat({ review }: Readonly<{ review: Review }>): ReactNode {
  const expiries = review.transactions.flatMap(({ durable }) => (durable ? [durable.expiresAt] : []));
  if (expiries.length === 0) return null;
  const last = expiries.includes(null) ? null : BigInt(Math.max(...expiries.map(Number)));
  return last === null ? (
    <Callout tone="warning">
      This signature never expires. The site can keep it and use it at any time.
    </Callout>
  ) : (
    <Callout tone="info">
      By itself this signature never expires. The guard makes it expire on {formatTime(last)}.
    </Callout>
  );
}

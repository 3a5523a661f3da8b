import type { ReactNode } from 'react';
import type { Outcome } from '../../settings/activity-entry.ts';
import { Callout } from '../shared/callout.tsx';
import { PhraseText } from '../shared/phrase-text.tsx';

const REJECTED_BY = {
  user: 'You rejected it.',
  wallet: 'It was rejected in your wallet.',
  lightkeeper: 'Lightkeeper rejected it.',
} as const;

export function OutcomeText({ outcome }: Readonly<{ outcome: Outcome }>): ReactNode {
  switch (outcome.state) {
    case 'stopped':
      return <Trip {...outcome} />;
    case 'failed':
    case 'unknown':
      return <p>{outcome.reason}</p>;
    case 'rejected':
      return (
        <p className="muted">
          {REJECTED_BY[outcome.by]} {outcome.reason}
        </p>
      );
    case 'expired':
      return <p className="muted">It never reached the chain, and no longer can.</p>;
    case 'pending':
    case 'landed':
      return null;
  }
}

function Trip({
  onChain,
  guarantee,
  expected,
  actual,
  advice,
}: Extract<Outcome, { state: 'stopped' }>): ReactNode {
  return (
    <Callout tone="danger">
      <div className="stack trip">
        <p>
          <strong>It would have broken a guarantee, so it was cancelled.</strong>{' '}
          {onChain ? 'Only the network fee was paid.' : 'It was caught before it reached the chain.'}
        </p>
        <dl>
          <dt>Guarantee</dt>
          <dd className="sentence">
            <PhraseText phrase={guarantee} />
          </dd>
          <dt>Expected</dt>
          <dd className="sentence">
            <PhraseText phrase={expected} />
          </dd>
          <dt>Actual</dt>
          <dd className="sentence">{actual ? <PhraseText phrase={actual} /> : 'The network did not say.'}</dd>
          <dt>What to do</dt>
          <dd>{advice}</dd>
        </dl>
      </div>
    </Callout>
  );
}

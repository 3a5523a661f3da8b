import type { ReactNode } from 'react';
import type { ScreenContent } from '../../protocol/window-messages.ts';
import { clip } from '../format/text.ts';
import { Icon } from '../shared/icon.tsx';
import { ExpiredMessage } from './expiry.tsx';
import { UnpreviewedCard } from './unpreviewed-card.tsx';
import { Banner } from './verdict-banner.tsx';

type Content<State> = Omit<Extract<ScreenContent, { state: State }>, 'state'>;

export function Loading({ progress }: Content<'loading'>): ReactNode {
  const batch = progress && progress.total > 1 ? progress : null;
  return (
    <div className="card stack loading">
      <p role="status">
        {batch ? `Previewed ${batch.done} of ${batch.total} transactions…` : 'Working out what this will do…'}
      </p>
      <progress aria-label="Preview" value={batch?.done} max={batch?.total} />
    </div>
  );
}

export function ProblemMessage({
  problem,
  unpreviewed,
  onRetry,
}: Content<'problem'> & Readonly<{ onRetry(): void }>): ReactNode {
  return (
    <>
      <Banner headline="not-guarded">Lightkeeper could not preview this request.</Banner>
      <div className="card stack">
        <div className="stack" role="alert">
          <p>
            <strong>{problem.cause}</strong>
          </p>
          <p>{problem.cure}</p>
        </div>
        {problem.retry && (
          <div className="spread">
            <button type="button" className="primary" onClick={onRetry}>
              Retry
            </button>
            <a href="/options.html" target="_blank" rel="noreferrer">
              Open settings
            </a>
          </div>
        )}
      </div>
      {unpreviewed && <UnpreviewedCard {...unpreviewed} />}
    </>
  );
}

/** The longest that a real domain can be. */
const DOMAIN_LENGTH = 253;

export function ForeignSignIn({ domain }: Content<'foreign-sign-in'>): ReactNode {
  return (
    <Alarm title="This sign-in is for another site">
      <p>
        It would sign you in to{' '}
        <strong>
          <bdi className="asset-name">{clip(domain, DOMAIN_LENGTH)}</bdi>
        </strong>
        , which is not the site that asks. This is how accounts are stolen.
      </p>
    </Alarm>
  );
}

export function ListedMessage(): ReactNode {
  return (
    <Alarm title="Do not sign for this site">
      <p>
        A signed message can let a thief log in as you, or place an order in your name. No guard limits it.
      </p>
    </Alarm>
  );
}

const ALERTS: Readonly<
  Record<Exclude<Content<'alert'>['alert'], 'expired'>, readonly [title: string, text: string]>
> = {
  'went-around': [
    'This site went around Lightkeeper. Reject in your wallet.',
    'It asked your wallet for a signature directly. Nothing was previewed, and nothing is guarded.',
  ],
  'message-is-transaction': [
    'This “message” is really a transaction',
    'Signing it would let the site move your funds with no preview and no guard. Lightkeeper refused it, and your wallet never saw it.',
  ],
  'guard-removed': [
    'Your wallet returned the transaction without its guard',
    'What it signed is not what you reviewed, so Lightkeeper did not hand it to the site.',
  ],
  'bundle-failed': [
    'The guarded bundle did not land',
    'Lightkeeper did not send the transaction without its guard. Check Activity and your balance before you try again.',
  ],
};

export function AlertMessage({ alert, detail }: Content<'alert'>): ReactNode {
  if (alert === 'expired') return <ExpiredMessage />;
  const [title, text] = ALERTS[alert];
  return (
    <Alarm title={title}>
      <p>{text}</p>
      {detail && <p className="muted">{detail}</p>}
    </Alarm>
  );
}

function Alarm({ title, children }: Readonly<{ title: string; children: ReactNode }>): ReactNode {
  return (
    <div className="stack alarm" data-tone="danger" role="alert">
      <Icon name="warning" />
      <h2>{title}</h2>
      {children}
    </div>
  );
}

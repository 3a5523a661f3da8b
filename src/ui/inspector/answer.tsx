import type { ReactNode } from 'react';
import { networksOf } from '../../settings/networks.ts';
import type { Settings } from '../../settings/settings.ts';
import { siteSettings } from '../../settings/sites.ts';
import { demand } from '../forms/fault.ts';
import { chainOf } from '../forms/network-choice.ts';
import { useSettings } from '../forms/settings-provider.tsx';
import { useLoaded } from '../forms/use-loaded.ts';
import { Callout } from '../shared/callout.tsx';
import { AccountView } from './account-view.tsx';
import { inspectAccount } from './inspect-account.ts';
import { inspectSignature } from './inspect-signature.ts';
import { inspectTransaction } from './inspect-transaction.ts';
import { parseQuery } from './parse-query.ts';
import type { Search } from './search-form.tsx';
import { LandedView, PreviewView } from './transaction-views.tsx';

async function answerTo(
  { network, text }: Search,
  site: string | null,
  settings: Settings,
): Promise<ReactNode> {
  const { subject } = demand('text', parseQuery(text, networksOf(settings)));
  const chain = chainOf(settings, network);
  switch (subject.kind) {
    case 'account':
      return <AccountView report={await inspectAccount(chain, subject.address)} network={chain.network} />;
    case 'signature':
      return <LandedView landed={await inspectSignature(chain, subject.signature)} network={chain.network} />;
    case 'transaction':
      return (
        <PreviewView
          report={await inspectTransaction(chain, subject.bytes, siteSettings(settings, site ?? ''))}
          site={site}
        />
      );
  }
}

type Props = Readonly<{ search: Search; site: string | null; onRetry(): void }>;

export function Answer({ search, site, onRetry }: Props): ReactNode {
  const { settings } = useSettings();
  const answer = useLoaded(JSON.stringify(search), () => answerTo(search, site, settings));
  return (
    <>
      <p role="status" className={answer.state === 'loading' ? 'card muted' : 'visually-hidden'}>
        {answer.state === 'loading' ? 'Reading the chain…' : 'Done. The answer follows.'}
      </p>
      {answer.state === 'ready' && answer.value}
      {answer.state === 'failed' && (
        <Callout tone="danger" role="alert">
          {answer.fault.words}{' '}
          {answer.fault.input === null && (
            <button type="button" className="quiet" onClick={onRetry}>
              Retry
            </button>
          )}
        </Callout>
      )}
    </>
  );
}

import type { ReactNode } from 'react';
import type { ReviewScreen } from '../../protocol/window-messages.ts';
import { describeSite } from '../format/site.ts';
import { clip } from '../format/text.ts';
import { SiteWarnings } from '../shared/site-warnings.tsx';
import { ListedSite } from './listed-site.tsx';

/** The page chooses the wallet's name, so it gets no room for a sentence. */
const WALLET_NAME_LENGTH = 24;

export function RequestHeader({ screen }: Readonly<{ screen: ReviewScreen }>): ReactNode {
  const { origin, topOrigin, wallet, listing, content } = screen;
  const site = describeSite(origin);
  const top = topOrigin === null ? null : describeSite(topOrigin);
  return (
    <div className="stack request">
      <div>
        <h1 title={origin}>{site.name}</h1>
        {content.state !== 'alert' && (
          <p className="muted">
            asks <bdi className="asset-name">{clip(wallet, WALLET_NAME_LENGTH) || 'your wallet'}</bdi> to sign
            {content.state === 'foreign-sign-in' && ' in'}
            {content.state === 'listed-message' && ' a message'}
          </p>
        )}
      </div>
      {listing && <ListedSite listing={listing} />}
      <SiteWarnings site={site} />
      {top && (
        <>
          <p>
            From a frame inside <strong>{top.name}</strong>, which is another site.
          </p>
          <SiteWarnings site={top} />
        </>
      )}
    </div>
  );
}

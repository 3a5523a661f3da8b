import type { ReactNode } from 'react';
import type { Listing } from '../../protocol/window-messages.ts';
import { Callout } from '../shared/callout.tsx';

export function ListedSite({ listing }: Readonly<{ listing: Listing }>): ReactNode {
  const { domain, list, lookAlike } = listing;
  return (
    <Callout tone="danger" role="alert">
      <strong className="error">
        {lookAlike ? 'Spelt like a known phishing site.' : 'Known phishing site.'}
      </strong>{' '}
      <strong>{domain}</strong> is on the list from {list}.
    </Callout>
  );
}

/** Only after the tick, as a thief's page will tell its visitors to press it. */
export function OverruleButton({
  enabled,
  onOverrule,
}: Readonly<{ enabled: boolean; onOverrule(): void }>): ReactNode {
  return (
    <button type="button" className="quiet small block-site" disabled={!enabled} onClick={onOverrule}>
      The list is wrong: stop warning about this site
    </button>
  );
}

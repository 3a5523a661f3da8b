import { type ReactNode, useEffect, useState } from 'react';
import { browser } from 'wxt/browser';
import { Callout } from './callout.tsx';

const ALL_SITES = { origins: ['http://*/*', 'https://*/*'] };

/** Firefox may install an add-on without its site permission, and either browser lets the user take it away. */
export function SitePermission(): ReactNode {
  const [granted, setGranted] = useState(true);
  useEffect(() => {
    const { permissions } = browser;
    const check = (): void => void permissions.contains(ALL_SITES).then(setGranted);
    check();
    permissions.onAdded.addListener(check);
    permissions.onRemoved.addListener(check);
    return () => {
      permissions.onAdded.removeListener(check);
      permissions.onRemoved.removeListener(check);
    };
  }, []);

  if (granted) return null;
  return (
    <Callout tone="danger" role="alert">
      <div className="stack">
        <p>
          <strong>Lightkeeper is not allowed on all sites.</strong> Where it cannot run, it guards nothing.
          Allow it, then reload any dapp that is open.
        </p>
        <button type="button" className="primary" onClick={() => browser.permissions.request(ALL_SITES)}>
          Allow on all sites
        </button>
      </div>
    </Callout>
  );
}

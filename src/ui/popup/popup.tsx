import type { ReactNode } from 'react';
import { Brand } from '../shared/brand.tsx';
import { PAGES } from '../shared/pages.ts';
import { SitePermission } from '../shared/site-permission.tsx';
import { useCurrentTab } from './current-tab.ts';
import { RecentActivity } from './recent-activity.tsx';
import { SitePanel } from './site-panel.tsx';
import './popup.css';

export function Popup(): ReactNode {
  const tab = useCurrentTab();
  return (
    <div className="popup">
      <header className="spread">
        <Brand size={20} />
        <nav className="row page-links" aria-label="Lightkeeper">
          {PAGES.map(([path, name]) => (
            <a
              key={path}
              href={
                tab && path === '/inspector.html'
                  ? `${path}?${new URLSearchParams({ site: tab.origin })}`
                  : path
              }
              target="_blank"
              rel="noreferrer"
            >
              {name}
            </a>
          ))}
        </nav>
      </header>
      <main className="stack">
        <SitePermission />
        {tab && <SitePanel key={`${tab.id} ${tab.origin}`} {...tab} />}
        {tab === null && (
          <div className="stack site">
            <h1>No website here</h1>
            <p className="muted">Open a dapp to see its wallets and choose how it is guarded.</p>
          </div>
        )}
        <RecentActivity />
      </main>
    </div>
  );
}

import { type ReactNode, useEffect, useState } from 'react';
import { hostOf } from '../../chain/endpoint-url.ts';
import { networksOf } from '../../settings/networks.ts';
import { phishingChoices } from '../../settings/phishing.ts';
import { DEFAULT_SETTINGS } from '../../settings/settings.ts';
import { readSettings } from '../../settings/store.ts';
import { useStored } from '../forms/use-stored.ts';
import { Icon, type IconName } from '../shared/icon.tsx';
import { PageFrame } from '../shared/page-frame.tsx';
import { ABOUT_LISTS, PhishingLists } from '../shared/phishing-lists.tsx';
import { SitePermission } from '../shared/site-permission.tsx';
import { UnseenWallets } from './unseen-wallets.tsx';
import './welcome.css';

const STEPS: readonly (readonly [IconName, title: string, text: string])[] = [
  [
    'eye',
    'See it first',
    'When a site asks for a signature, Lightkeeper shows what leaves, what arrives, and the worst case.',
  ],
  [
    'shield-check',
    'Sign with limits',
    'Those limits go into the transaction. You sign in your own wallet, and Lightkeeper never sees a key.',
  ],
  [
    'cross',
    'Worse is cancelled',
    'If the transaction breaks a limit when it runs, Solana itself fails it. You pay only the fee.',
  ],
];

export function WelcomePage(): ReactNode {
  return (
    <PageFrame title="A preview that Solana enforces">
      <SitePermission />
      <ol className="plain steps">
        {STEPS.map(([icon, title, text]) => (
          <li key={title} className="card stack">
            <Icon name={icon} />
            <h2>{title}</h2>
            <p className="muted">{text}</p>
          </li>
        ))}
      </ol>
      <section className="card stack habit" data-tone="warning">
        <h2>One habit keeps you safe</h2>
        <p className="habit-rule">
          If your wallet asks you to sign a transaction and Lightkeeper did not open first, reject it.
        </p>
        <p>
          In review mode, which is on now, every transaction comes here first. One that does not has gone
          around the guard.
        </p>
      </section>
      <UnseenWallets />
      <ListsOffer />
      <section className="card stack">
        <h2>Who sees your transactions</h2>
        <p>
          To preview a mainnet transaction, Lightkeeper sends it to an RPC node, which also sees your IP
          address: <MainnetHosts />. There is no Lightkeeper server, account or tracking.{' '}
          <a href="/options.html">Use your own node</a>
        </p>
      </section>
      <p className="muted">
        Reload any dapp that is already open. Pin Lightkeeper to the toolbar to choose a mode for each site.
      </p>
    </PageFrame>
  );
}

function ListsOffer(): ReactNode {
  const choices = useStored(phishingChoices);
  return (
    <section className="card stack">
      <h2>Warn me of known phishing sites</h2>
      <p>{ABOUT_LISTS}</p>
      <PhishingLists on={choices?.lists ?? []} />
    </section>
  );
}

function MainnetHosts(): ReactNode {
  const [settings, setSettings] = useState(DEFAULT_SETTINGS);
  useEffect(() => void readSettings().then(setSettings), []);
  const endpoints = networksOf(settings).find(({ id }) => id === 'mainnet')?.endpoints ?? [];
  const [first, ...others] = new Set(endpoints.map(hostOf));
  return (
    <>
      <strong>{first}</strong>
      {others.length > 0 && `, or if that fails, ${others.join(' or ')}`}
    </>
  );
}

import { type ReactNode, useEffect, useState } from 'react';
import { networksOf } from '../../settings/networks.ts';
import { isOrigin } from '../../settings/origin.ts';
import { siteOf } from '../../settings/sites.ts';
import { demand } from '../forms/fault.ts';
import { SettingsProvider, useSettings } from '../forms/settings-provider.tsx';
import type { Seed } from '../rules/kinds.ts';
import { RuleDialog } from '../rules/rule-dialog.tsx';
import { PageFrame } from '../shared/page-frame.tsx';
import { Answer } from './answer.tsx';
import { MakeRuleContext } from './line-list.tsx';
import { parseQuery } from './parse-query.ts';
import { type Search, SearchForm } from './search-form.tsx';
import './inspector.css';

export function InspectorPage(): ReactNode {
  return (
    <PageFrame title="Inspector">
      <SettingsProvider>
        <Inspector />
      </SettingsProvider>
    </PageFrame>
  );
}

function Inspector(): ReactNode {
  const { settings } = useSettings();
  const named = new URLSearchParams(location.search).get('site') ?? '';
  const site = isOrigin(named) ? named : null;
  const linked = (): Search => {
    const parameters = new URLSearchParams(location.search);
    const network = parameters.get('network') ?? siteOf(settings, named).network ?? 'mainnet';
    return {
      network: network
        .trim()
        .toLowerCase()
        .replace(/^solana:|-beta$/g, ''),
      text: parameters.get('address') ?? '',
    };
  };
  const [typed, setTyped] = useState(linked);
  const [asked, setAsked] = useState({ ...typed, times: 0 });
  const [seed, setSeed] = useState<Seed | null>(null);

  function ask(search: Search): void {
    setTyped(search);
    setAsked(({ times }) => ({ ...search, times: times + 1 }));
  }

  useEffect(() => {
    const restore = (): void => ask(linked());
    addEventListener('popstate', restore);
    return () => removeEventListener('popstate', restore);
  });

  function inspect(): void {
    const { subject, network: implied } = demand('text', parseQuery(typed.text, networksOf(settings)));
    const network = implied ?? typed.network;
    // Only an address goes into the history: what looks like a signature may be a secret key.
    const address = subject.kind === 'account' ? subject.address : null;
    const search = `?${new URLSearchParams({ network, ...(address && { address }), ...(site && { site }) })}`;
    if (search !== location.search) history.pushState(null, '', search);
    ask({ network, text: address ?? typed.text });
  }

  return (
    <MakeRuleContext value={setSeed}>
      <SearchForm search={typed} onChange={setTyped} onSubmit={inspect} />
      {asked.text !== '' && (
        <Answer key={asked.times} search={asked} site={site} onRetry={() => ask(asked)} />
      )}
      {seed && (
        <RuleDialog seed={seed} rule={{ network: asked.network, site }} onClose={() => setSeed(null)} />
      )}
    </MakeRuleContext>
  );
}

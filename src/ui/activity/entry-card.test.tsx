import { renderToStaticMarkup } from 'react-dom/server';
import { expect, test, vi } from 'vitest';
import { isActivityEntry } from '../../settings/activity-schema.ts';
import { DEFAULT_SETTINGS } from '../../settings/settings.ts';
import { EntryCard } from './entry-card.tsx';

vi.mock('../shared/fold.tsx', () => ({ Fold: ({ children }) => children }));

const outlook = {
  changes: [{ asset: 'SOL', place: null, expected: -1_000_000_000n, limit: -1_000_000_000n }],
  fee: 0n,
  feeAllowance: 0n,
  worstCase: [{ asset: 'SOL', amount: -1_000_000_000n }],
};

test.each([
  ['guarded', [['your wallet keeps 9 SOL']], /· Guarded.*You lose at most 1 SOL\.your wallet keeps 9 SOL/],
  ['partly-guarded', [['your wallet keeps 9 SOL']], /· Partly guarded.*could cost you more/],
  ['not-guarded', [], /· Not guarded.*Nothing was guaranteed/],
])('a %s entry that release 1.0 stored still opens', (verdict, guarantees, text) => {
  const transactions = [{ signature: null, outlook, guarantees, outcome: { state: 'landed' } }];
  const entry = { id: 'a', at: 0, origin: 'https://a.example', network: 'localnet', automatic: false };
  const stored = { ...entry, verdict, assets: {}, transactions };
  expect(isActivityEntry(stored)).toBe(true);
  expect(
    renderToStaticMarkup(<EntryCard entry={stored} settings={DEFAULT_SETTINGS} />).replace(/<[^>]*>/g, ''),
  ).toMatch(text);
});

test.each([
  ['localnet', 'Localnet'],
  ['custom-3ab05eed', 'My fork'],
  ['custom-removed', 'an unknown network'],
])('an entry on %s names its network as %s', (network, name) => {
  const settings = {
    ...DEFAULT_SETTINGS,
    customNetworks: [{ id: 'custom-3ab05eed', name: 'My fork', genesisHash: null }],
  };
  const entry = {
    id: 'a',
    at: 0,
    origin: 'https://a.example',
    network,
    verdict: 'guarded',
    assets: {},
    transactions: [],
  };
  expect(renderToStaticMarkup(<EntryCard entry={entry} settings={settings} />)).toContain(` · ${name} · `);
});

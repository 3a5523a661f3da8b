import { expect, test } from 'vitest';
import stored from '../../settings/fixtures/stored-format-1.json' with { type: 'json' };
import { DEFAULT_SETTINGS } from '../../settings/settings.ts';
import { withSite } from '../../settings/sites.ts';
import { summariseImport } from './import-summary.ts';

test('the same settings, with their fields in another order, bring no warning', () => {
  const rules = stored.settings.rules.map((rule) => Object.fromEntries(Object.entries(rule).reverse()));
  expect(summariseImport(stored.settings, { ...stored.settings, rules }).warnings).toEqual([]);
});

test('stricter settings bring no warning', () => {
  const stricter = withSite(DEFAULT_SETTINGS, 'https://a.example', { mode: 'block', toleranceBps: 0 });
  expect(summariseImport(DEFAULT_SETTINGS, stricter).warnings).toEqual([]);
});

test('each way of guarding less is named, and no key with it', () => {
  const after = {
    ...withSite(stored.settings, 'https://blocked.example', { mode: 'off', toleranceBps: 5000 }),
    rules: stored.settings.rules.slice(0, -1),
    endpoints: { mainnet: ['https://stranger.example/KEY'] },
  };
  expect(summariseImport(stored.settings, after).warnings).toEqual([
    'The mode drops to Off on https://blocked.example.',
    'A tolerance or limit rises on https://blocked.example.',
    'Rules are removed or changed: “Within 30 seconds”.',
    'New endpoints will see your transactions and be trusted: stranger.example.',
  ]);
});

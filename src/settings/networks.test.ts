import { expect, test } from 'vitest';
import stored from './fixtures/stored-format-1.json' with { type: 'json' };
import { networksOf, withEndpoints, withoutNetwork } from './networks.ts';
import { DEFAULT_SETTINGS } from './settings.ts';

const endpointsOf = (settings, id) => networksOf(settings).find((network) => network.id === id).endpoints;

test("the user's endpoints come first, in their order, and the built-in ones stay behind them", () => {
  expect(endpointsOf(stored.settings, 'mainnet')).toEqual([
    ...stored.settings.endpoints.mainnet,
    ...endpointsOf(DEFAULT_SETTINGS, 'mainnet'),
  ]);
});

test('on localnet they replace the default, which would be another chain', () => {
  const settings = withEndpoints(DEFAULT_SETTINGS, 'localnet', () => ['http://127.0.0.1:4321']);
  expect(endpointsOf(DEFAULT_SETTINGS, 'localnet')).toEqual(['http://127.0.0.1:8899']);
  expect(endpointsOf(settings, 'localnet')).toEqual(['http://127.0.0.1:4321']);
});

test('a custom network is listed with its endpoints, and leaves no trace when removed', () => {
  expect(endpointsOf(stored.settings, 'custom-staging')).toEqual(['https://staging.example/SECRET/']);
  const settings = withoutNetwork(stored.settings, 'custom-staging');
  expect(JSON.stringify(settings)).not.toContain('custom-staging');
  expect(settings.rules).toHaveLength(8);
});

import { expect, test } from 'vitest';
import stored from './fixtures/stored-format-1.json' with { type: 'json' };
import { DEFAULT_SETTINGS } from './settings.ts';
import { siteSettings, withSite } from './sites.ts';

const FRAME = 'https://frame.example';
const TOP = 'https://top.example';
const MINT = stored.settings.defaults.tokenLimits[0].mint;
const both = (frame, top) => withSite(withSite(DEFAULT_SETTINGS, FRAME, frame), TOP, top);

test.each(['http://frame.example', 'https://frame.example:8443', 'https://www.frame.example', 'constructor'])(
  'the settings of a site do not reach %s',
  (origin) => {
    expect(siteSettings(both({ mode: 'off' }, {}), origin).mode).toBe('review');
  },
);

test.each([
  ['off', 'off', 'off'],
  ['off', 'preview-only', 'preview-only'],
  ['off', 'automatic', 'automatic'],
  ['preview-only', 'automatic', 'review'],
  ['automatic', 'review', 'review'],
  ['review', 'block', 'block'],
])('%s and %s, as frame and top page in either order, give %s', (a, b, mode) => {
  expect(siteSettings(both({ mode: a }, { mode: b }), FRAME, TOP).mode).toBe(mode);
  expect(siteSettings(both({ mode: b }, { mode: a }), FRAME, TOP).mode).toBe(mode);
});

test('a frame gets the lower of each limit', () => {
  const limit = (amount) => [{ mint: MINT, amount, decimals: 6 }];
  const settings = both(
    { toleranceBps: 20, toleranceCapBps: 4000, limitLamports: '10', tokenLimits: limit('5') },
    { toleranceBps: 300, toleranceCapBps: 200, limitLamports: '9', tokenLimits: limit('40') },
  );
  expect(siteSettings(settings, FRAME, TOP)).toMatchObject({
    toleranceBps: 20,
    toleranceCapBps: 200,
    spendingLimit: { lamports: 9n, tokens: new Map([[MINT, 5n]]) },
  });
  expect(siteSettings(settings, FRAME, 'https://other.example').spendingLimit.tokens.size).toBe(0);
});

test('a frame gets the rules for all sites, its own, and those of the top page', () => {
  const ids = (...origins) => siteSettings(stored.settings, ...origins).rules.map(({ id }) => id);
  expect(ids(FRAME)).toEqual(['reserve', 'savings', 'owner', 'time']);
  expect(ids(FRAME, 'http://localhost:5173')).toEqual([
    'reserve',
    'savings',
    'health',
    'gold',
    'owner',
    'time',
  ]);
});

test('a site with nothing of its own is forgotten, and a change to nothing is no change', () => {
  const settings = withSite(DEFAULT_SETTINGS, TOP, { mode: 'off' });
  expect(withSite(settings, TOP, { mode: 'off' })).toBe(settings);
  expect(withSite(settings, TOP, { mode: undefined }).sites).toEqual({});
});

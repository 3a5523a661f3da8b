import { beforeEach, expect, test, vi } from 'vitest';
import { BrowserModel, Profile } from '../requests/testing/browser-model.ts';

let profile = null;
let activity = null;

beforeEach(async () => {
  profile = new Profile();
  vi.resetModules();
  vi.doMock('wxt/browser', () => ({ browser: new BrowserModel(profile).api }));
  activity = await import('./activity.ts');
});

const entry = (at, words = 'x') => ({
  id: `${at}`,
  at,
  origin: 'https://dapp.example',
  network: null,
  verdict: null,
  automatic: false,
  assets: {},
  transactions: [
    {
      signature: null,
      outlook: null,
      guarantees: [[words, { amount: 2n ** 64n, asset: 'SOL' }]],
      outcome: { state: 'pending' },
    },
  ],
});
const ids = async () => (await activity.readActivity()).map(({ id }) => id);

test('entries written at once are all kept, newest first, up to the cap', async () => {
  const all = Array.from({ length: activity.MAX_ENTRIES + 5 }, (_, at) => entry(at));
  await Promise.all(all.map(activity.recordActivity));
  expect(await activity.readActivity()).toEqual(all.slice(5).reverse());
  expect(profile.local.size).toBe(activity.MAX_ENTRIES + 1);
});

test('large entries push the oldest out sooner', async () => {
  for (const at of [1, 2, 3])
    await activity.recordActivity(entry(at, 'x'.repeat(activity.MAX_CHARACTERS * 0.4)));
  expect(await ids()).toEqual(['3', '2']);
});

test('an outcome that comes after clearing does not bring its entry back', async () => {
  profile.local.set('settings', 'kept');
  await activity.recordActivity(entry(1));
  await activity.clearActivity();
  await activity.updateActivity('1', (each) => each);
  expect([...profile.local]).toEqual([['settings', 'kept']]);
});

test('a damaged entry or index costs no other entry', async () => {
  for (const at of [1, 2, 3]) await activity.recordActivity(entry(at));
  profile.local.set('activity.1:2', '{"id":2}');
  expect(await ids()).toEqual(['3', '1']);
  profile.local.set('activity.1', 'junk');
  await activity.recordActivity(entry(4));
  expect(await ids()).toEqual(['4', '3', '1']);
  expect(profile.local.has('activity.1:2')).toBe(true);
});

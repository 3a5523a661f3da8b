import { beforeEach, expect, test, vi } from 'vitest';
import { addToRun, runs, withRunChecked } from './run.ts';

vi.mock('wxt/browser', async () => ({ browser: (await import('wxt/testing/fake-browser')).fakeBrowser }));

const MINUTE = 60_000;
const callerAt = (origin) => ({ origin, topOrigin: origin });
const [SITE, OTHER] = ['https://dapp.example', 'https://other.example'].map(callerAt);
const giving = (key, amount, of, id = 'mainnet') => ({
  state: 'ready',
  network: { id },
  review: { notices: [], givings: [{ key, asset: 'SOL', place: null, amount, of, item: false }] },
});

beforeEach(async () => {
  for (const { id } of runs.all()) await runs.remove(id);
});

test.each([
  [true, 'most of another asset', giving('b', 89n, 100n), SITE, MINUTE],
  [true, 'most of what is left', giving('a', 9n, 11n), SITE, 5 * MINUTE],
  [true, 'the rest while the first may still land', giving('a', 10n, 100n), SITE, MINUTE],
  [false, 'the same again, for which there is not enough', giving('a', 89n, 100n), SITE, MINUTE],
  [false, 'a tenth once the first has expired', giving('a', 10n, 100n), SITE, 5 * MINUTE],
  [false, 'most of another asset on another site', giving('b', 89n, 100n), OTHER, MINUTE],
  [false, 'most of another asset on another network', giving('b', 89n, 100n, 'devnet'), SITE, MINUTE],
  [false, 'most of another asset an hour later', giving('b', 89n, 100n), SITE, 60 * MINUTE],
])('after 89%% of one asset it is a danger (%s) to give %s', async (isDanger, _, next, caller, later) => {
  await addToRun(SITE, giving('a', 89n, 100n), 0);
  expect(withRunChecked(next, caller, later).review.notices.map(({ code }) => code)).toEqual(
    isDanger ? ['one-way'] : [],
  );
});

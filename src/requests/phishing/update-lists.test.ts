import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { fakeBrowser } from 'wxt/testing/fake-browser';
import { listen } from '../../../e2e/harness/serve.ts';
import { levelOf } from '../../guard/review.ts';
import { whyNotAutomatic } from '../queue/automatic.ts';
import { reviewOf } from '../testing/samples.ts';

const stored = new Map();
const firstHeld = vi.fn(async (questions) =>
  questions.find(({ url, domain }) => stored.get(url)?.includes(domain)),
);
vi.stubGlobal('chrome', fakeBrowser);
vi.doMock('./list-store.ts', () => ({
  firstHeld,
  storeList: async (url, shards) => void stored.set(url, shards.flat()),
  deleteList: async (url) => void stored.delete(url),
}));
const { listStatuses, phishingChoices, setChoice } = await import('../../settings/phishing.ts');
const { findListing, withFinding } = await import('./listing.ts');
const { updateLists } = await import('./update-lists.ts');

const HOUR = 3_600_000;
const BAD = 'https://app.drainer.example';
const find = (origin, topOrigin = null) => findListing({ origin, topOrigin, tab: 1 });
let [server, body, requests] = [];

beforeEach(async () => {
  fakeBrowser.reset();
  stored.clear();
  [body, requests] = ['drainer.example', 0];
  server = await listen((_, response) => ++requests && body !== null && response.end(body));
  await setChoice('lists', server.origin, true);
});

afterEach(async () => {
  vi.useRealTimers();
  await server.close();
});

async function later(hours, reach = 'due') {
  vi.setSystemTime(Date.now() + hours * HOUR);
  await updateLists(reach);
}

test('a list is downloaded when it is turned on, and then once a day', async () => {
  await updateLists('new');
  await later(23);
  await later(2, 'new');
  expect(requests).toBe(1);
  body = 'other.example';
  await later(0);
  expect(await find(BAD)).toBe(null);
  expect(await find('https://other.example')).toMatchObject({ domain: 'other.example' });
  expect(await fakeBrowser.alarms.getAll()).toMatchObject([{ periodInMinutes: 60 }]);
});

test('the last good list stays through a failure, which the next alarm makes up for', async () => {
  await updateLists('new');
  body = '["cut';
  await later(25);
  expect(await find(BAD)).toMatchObject({ site: BAD, domain: 'drainer.example' });
  expect((await listStatuses.read())[server.origin]).toMatchObject({
    good: { domains: 1 },
    fault: expect.stringContaining('cut short'),
  });
  body = 'a.example\nb.example';
  await later(1);
  expect((await listStatuses.read())[server.origin]).toMatchObject({ good: { domains: 2 }, fault: null });
});

test('turning a list off ends its download, deletes it and clears the alarm', async () => {
  await updateLists('new');
  body = null;
  const hanging = updateLists('all');
  await vi.waitFor(() => expect(requests).toBe(2));
  await setChoice('lists', server.origin, false);
  await Promise.all([updateLists('new'), hanging]);
  expect([stored.size, await listStatuses.read(), await fakeBrowser.alarms.getAll()]).toEqual([0, {}, []]);
});

test('a frame answers for its top page too, and an overruling is for one exact origin', async () => {
  await updateLists('new');
  expect(await find('https://honest.example', BAD)).toMatchObject({ site: BAD });
  expect(await find('null', BAD)).toMatchObject({ site: BAD });
  await setChoice('overruled', BAD, true);
  expect(await find(BAD)).toBe(null);
  expect(await find(BAD, 'https://drainer.example')).toMatchObject({ site: 'https://drainer.example' });
});

test('a database that hangs leaves the review its colour, and keeps it from passing automatically', async () => {
  vi.spyOn(console, 'error').mockImplementation(() => {});
  vi.useFakeTimers();
  firstHeld.mockReturnValueOnce(new Promise(() => {}));
  const finding = find(BAD);
  await vi.advanceTimersByTimeAsync(2_000);
  const { review } = withFinding({ state: 'ready', review: reviewOf([]) }, await finding);
  expect(levelOf(review)).toBe('green');
  expect(whyNotAutomatic(review, { lamports: 1n, tokens: new Map() }, [])).toBe(
    'its site could not be checked',
  );
});

test('what is sound in damaged choices is kept', async () => {
  await fakeBrowser.storage.local.set({ 'phishing.1': { lists: [7, server.origin], overruled: 'all' } });
  expect(await phishingChoices.read()).toEqual({ lists: [server.origin], overruled: [] });
});

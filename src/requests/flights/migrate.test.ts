import { readFileSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { decode } from '../../settings/codec.ts';
import { BrowserModel, Profile } from '../testing/browser-model.ts';

/** Recorded from release 1.0: a plain payment, a durable transaction and a swap, each signed and not sent. */
const RECORDED = JSON.parse(readFileSync(new URL('fixtures/flights-format-1.json', import.meta.url), 'utf8'));
const OLDER = Object.values(RECORDED).map(decode);

afterEach(() => void vi.restoreAllMocks());

function profileOf(items) {
  const profile = new Profile();
  for (const [key, text] of Object.entries(items)) profile.local.set(key, text);
  return profile;
}

/** The flights that a new worker has in memory, once it has migrated or been stopped. */
async function start(profile, stopAt) {
  const model = new BrowserModel(profile, stopAt);
  vi.resetModules();
  vi.doMock('wxt/browser', () => ({ browser: model.api }));
  const [{ flights }, { migrateFlights }] = [await import('./flights.ts'), await import('./migrate.ts')];
  const stopped = new Promise((resolve) => model.onStop.addListener(resolve));
  await Promise.race([flights.load().then(migrateFlights), stopped]);
  return flights;
}

const keysIn = (profile) => [...profile.local.keys()].sort();
const NEW_KEYS = OLDER.map(({ id }) => `flight.2:${id}`).sort();

test('a plain payment of format 1 is known to have a floor, and nothing else changes', async () => {
  const flights = await start(profileOf(RECORDED));
  const expected = structuredClone(OLDER);
  const [wallet] = expected.find(({ caller }) => caller.origin.includes('paying')).legs[0].approved.balances;
  expect(wallet.guard).toBe('stated');
  Object.assign(wallet, { guard: 'floor', trusted: true });
  expect(flights.all()).toEqual(expected);
});

test.each([1, 2, 3, 4, 5])('a worker that is stopped after %i writes loses no flight', async (writes) => {
  const profile = profileOf(RECORDED);
  await start(profile, writes);
  expect(keysIn(profile)).not.toEqual(NEW_KEYS);
  expect((await start(profile)).all()).toHaveLength(3);
  expect(keysIn(profile)).toEqual(NEW_KEYS);
});

test('a damaged flight stays where it is, and the others are moved', async () => {
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
  const profile = profileOf({ 'flight.1:a': '{"id":"a"}', ...RECORDED });
  await start(profile);
  expect(keysIn(profile)).toEqual(['flight.1:a', ...NEW_KEYS]);
  expect(logged).toHaveBeenCalledOnce();
});

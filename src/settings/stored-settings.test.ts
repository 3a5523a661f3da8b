import { beforeEach, describe, expect, test, vi } from 'vitest';
import { fakeBrowser } from 'wxt/testing/fake-browser';
import stored from './fixtures/stored-format-1.json' with { type: 'json' };
import { FORMAT } from './format.ts';
import { DEFAULT_SETTINGS } from './settings.ts';
import { siteSettings, withSite } from './sites.ts';

vi.stubGlobal('chrome', fakeBrowser);
const { openSettingsStore } = await import('./stored-settings.ts');

const local = fakeBrowser.storage.local;
const SITE = 'https://app.example';
const block = (origin) => (settings) => withSite(settings, origin, { mode: 'block' });

beforeEach(() => fakeBrowser.reset());

test('a new install reviews every request, and stores nothing until something changes', async () => {
  const store = openSettingsStore(FORMAT);
  expect(siteSettings(await store.read(), SITE)).toMatchObject({
    mode: 'review',
    toleranceBps: 100,
    toleranceCapBps: 1000,
    nonceSeconds: 600,
  });
  await store.update((settings) => settings);
  expect(await local.get(null)).toEqual({});
});

test('settings stored in format 1 open whole', async () => {
  await local.set(stored);
  expect(await openSettingsStore(FORMAT).read()).toEqual(stored.settings);
});

test('many windows saving at once lose nothing', async () => {
  const origins = Array.from({ length: 30 }, (_, index) => `https://site${index}.example`);
  await Promise.all(origins.map((origin) => openSettingsStore(FORMAT).update(block(origin))));
  expect(Object.keys((await openSettingsStore(FORMAT).read()).sites).sort()).toEqual(origins.sort());
});

test('an invalid change is refused by name, and the next one is saved', async () => {
  const store = openSettingsStore(FORMAT);
  await expect(store.update((settings) => withSite(settings, SITE, { toleranceBps: 5001 }))).rejects.toThrow(
    'sites["https://app.example"].toleranceBps must be a whole number from 0 to 5000',
  );
  expect((await store.update(block(SITE))).sites).toEqual({ [SITE]: { mode: 'block' } });
});

test('a watcher hears of a change made elsewhere, until it stops', async () => {
  const heard = [];
  const stop = openSettingsStore(FORMAT).watch(({ sites }) => heard.push(Object.keys(sites)));
  await openSettingsStore(FORMAT).update(block(SITE));
  await vi.waitFor(() => expect(heard).toEqual([[SITE]]));
  stop();
  await openSettingsStore(FORMAT).update(block('https://other.example'));
  expect(heard).toHaveLength(1);
});

test('damage outlives later saves, and is reported once', async () => {
  await local.set({ settings: { ...DEFAULT_SETTINGS, rules: [{ site: SITE }] } });
  const store = openSettingsStore(FORMAT);
  await store.update(block('https://a.example'));
  await store.update(block('https://b.example'));
  const settings = await store.read();
  expect(settings.damage).toEqual([
    { field: 'rules[0].id', problem: 'is missing', stored: `{"site":"${SITE}"}`, blocks: SITE },
  ]);
  expect(siteSettings(settings, SITE).mode).toBe('block');
});

test('settings that vanish after they were saved block every site', async () => {
  const store = openSettingsStore(FORMAT);
  await store.update(block(SITE));
  await local.remove('settings');
  expect(siteSettings(await store.read(), SITE)).toMatchObject({ mode: 'block', blockedByDamage: true });
});

describe('another format', () => {
  test('is migrated once, however many windows open it', async () => {
    await local.set(stored);
    const double = (old) => ({
      ...old,
      defaults: { ...old.defaults, toleranceBps: old.defaults.toleranceBps * 2 },
    });
    const format = { version: 2, migrations: { 2: double } };
    const read = await Promise.all([1, 2, 3].map(() => openSettingsStore(format).read()));
    expect(read.map(({ defaults }) => defaults.toleranceBps)).toEqual([100, 100, 100]);
    expect(await local.get('settings$')).toEqual({ settings$: { v: 2 } });
  });

  const fail = () => {
    throw new Error('no');
  };
  test.each([
    ['comes from a newer version', 7, FORMAT],
    ['fails to migrate', 1, { version: 2, migrations: { 2: fail } }],
  ])('is set aside whole when it %s', async (_, v, format) => {
    vi.spyOn(console, 'error').mockImplementation(() => {});
    await local.set({ settings: stored.settings, settings$: { v } });
    const settings = await openSettingsStore(format).update(block(SITE));
    expect(siteSettings(settings, 'https://blocked.example').mode).toBe('block');
    expect(settings.damage[0].problem).toContain(`is in format ${v}`);
    expect(JSON.parse(settings.damage[0].stored)).toEqual(stored.settings);
  });
});

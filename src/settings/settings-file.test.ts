import { readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import stored from './fixtures/stored-format-1.json' with { type: 'json' };
import { importSettings } from './import-settings.ts';
import { withEndpoints } from './networks.ts';
import { readSettingsFile } from './read-settings-file.ts';
import { DEFAULT_SETTINGS } from './settings.ts';
import { exportSettings } from './settings-file.ts';

const FILE = readFileSync(new URL('./fixtures/exported-format-1.json', import.meta.url), 'utf8');
const utf8 = (text) => Buffer.from(text);
const utf16 = (text) => Buffer.from(text, 'utf16le');
const imported = (current, text) => importSettings(current, readSettingsFile(utf8(text)).value);

describe('an export', () => {
  test.each([
    'https://rpc.example/?api-key=s3cret',
    'https://rpc.example/v2/s3cret',
    'https://user:s3cret@rpc.example',
    'https://rpc.example/#s3cret',
    'https://s3cret-abcdef-fast-mainnet.rpc.example',
  ])('leaves out the key in %s, and importing it keeps that endpoint in its place', (url) => {
    const settings = withEndpoints(DEFAULT_SETTINGS, 'devnet', () => [
      'https://a.example',
      url,
      'https://b.example',
    ]);
    expect(exportSettings(settings)).not.toContain('s3cret');
    expect(imported(settings, exportSettings(settings))).toEqual({ settings, missing: [] });
  });

  test('leaves out what was set aside as damaged', () => {
    const damage = [{ field: 'endpoints', problem: 'is wrong', stored: '"SECRET"', blocks: null }];
    expect(exportSettings({ ...stored.settings, damage })).not.toContain('SECRET');
  });
});

describe('a file of format 1', () => {
  test('opens whole in the browser that has its keys', () => {
    const { endpoints, bundleGuard } = stored.settings;
    expect(imported({ ...DEFAULT_SETTINGS, endpoints, bundleGuard }, FILE).settings).toEqual(stored.settings);
  });

  test('names the endpoints to enter again in another browser', () => {
    const { settings, missing } = imported(DEFAULT_SETTINGS, FILE);
    expect(missing.map(({ host }) => host).sort()).toEqual([
      'engine.example',
      'keyed.example',
      'staging.example',
    ]);
    expect(settings).toEqual({
      ...stored.settings,
      endpoints: { mainnet: ['https://open.example'] },
      bundleGuard: { ...stored.settings.bundleGuard, enabled: false, endpoint: null },
    });
  });

  test('goes through the migrations of a later format', () => {
    const format = { version: 2, migrations: { 2: (old) => ({ ...old, rules: old.rules.slice(0, 1) }) } };
    expect(readSettingsFile(utf8(FILE), format).value.choices.rules).toHaveLength(1);
  });

  test.each([
    ['a byte-order mark', utf8(`\ufeff${FILE}`)],
    ['CRLF', utf8(FILE.replaceAll('\n', '\r\n'))],
    ['UTF-16 LE', utf16(`\ufeff${FILE}`)],
    ['UTF-16 BE', utf16(`\ufeff${FILE}`).swap16()],
    ['UTF-16 LE and no mark', utf16(FILE)],
    ['UTF-16 BE and no mark', utf16(FILE).swap16()],
  ])('reads the same when saved with %s', (_, bytes) => {
    expect(readSettingsFile(bytes).value.choices.rules).toEqual(stored.settings.rules);
  });
});

test('keyed endpoints added since an export survive its import, with their network', () => {
  const { settings } = imported(stored.settings, exportSettings(DEFAULT_SETTINGS));
  expect(settings.endpoints).toEqual({
    ...stored.settings.endpoints,
    mainnet: [stored.settings.endpoints.mainnet[0]],
  });
  expect(settings.customNetworks).toEqual(stored.settings.customNetworks);
  expect(settings.bundleGuard).toMatchObject({
    enabled: false,
    endpoint: stored.settings.bundleGuard.endpoint,
  });
});

test.each([
  ['"mode": "block"', '"mode": "Blocked"', 'sites["https://blocked.example"].mode must be one of: review,'],
  [
    '"mode": "block"',
    '"mode": "block", "mode": "off"',
    'sites["https://blocked.example"].mode is given twice',
  ],
  [
    '"toleranceBps": 50',
    '"toleranceBps": 5001',
    'defaults.toleranceBps must be a whole number from 0 to 5000',
  ],
  ['"toleranceBps": 50,', '', 'defaults.toleranceBps is missing'],
  [
    '"https://blocked.example"',
    '"blocked.example"',
    'sites["blocked.example"] must be named by an exact origin',
  ],
  ['"https://blocked.example"', '"__proto__"', 'sites["__proto__"] must be named by an exact origin'],
  ['"atLeast": "2000000000"', '"atLeast": 2', 'rules[0].condition.atLeast must be a whole number in quotes'],
  ['"kind": "deadline"', '"kind": "soon"', 'rules[9].condition.kind must be one of: balance, price,'],
  ['"min": "14000000000"', '"min": "17000000000"', 'rules[2].condition must have a min that is not above'],
  ['"network": "devnet"', '"network": "devent"', 'rules[5].network must name a network'],
  ['"https://open.example"', '"http://open.example"', 'endpoints.mainnet[0] must be an https URL'],
  ['Stay alive', 'Stay\\nalive', 'rules[3].name must be 1 to 80 characters of text on one line'],
  ['"format": 1', '"format": 2', 'from a newer Lightkeeper'],
  ['"format": 1', '"format": "1"', 'format must be a whole number'],
  ['"Lightkeeper"', '"Other"', 'not a settings file'],
  ['"withheld"', 'withheld', 'not valid JSON'],
])('a file with %s changed to %s is refused: %s', (from, to, reason) => {
  expect(readSettingsFile(utf8(FILE.replace(from, to))).reason).toContain(reason);
});

test('a file in a legacy code page is refused, not guessed at', () => {
  expect(readSettingsFile(Buffer.from(FILE, 'latin1')).reason).toContain('Save it as UTF-8');
});

test('no edit to a file crashes the reader', async () => {
  await fc.assert(
    fc.property(fc.nat(FILE.length), fc.nat(40), fc.oneof(fc.json(), fc.string()), (at, cut, junk) => {
      const file = readSettingsFile(utf8(FILE.slice(0, at) + junk + FILE.slice(at + cut)));
      expect(
        file.ok ? exportSettings(importSettings(stored.settings, file.value).settings) : file.reason,
      ).toMatch(/\w/);
    }),
    { seed: 1, numRuns: 500 },
  );
});

import { expect, test } from 'vitest';
import stored from './fixtures/stored-format-1.json' with { type: 'json' };
import { salvage } from './salvage.ts';
import { siteSettings } from './sites.ts';

const BLOCKED = 'https://blocked.example';
const SWAP = 'https://swap.example';
const OTHER = 'https://other.example';

function damaged(change) {
  const settings = structuredClone(stored.settings);
  change(settings);
  return salvage(settings).settings;
}

const modes = (settings) => [BLOCKED, SWAP, OTHER].map((origin) => siteSettings(settings, origin).mode);

test.each([
  ['a misspelt mode', (s) => (s.sites[BLOCKED].mode = 'blok'), ['block', 'review', 'automatic']],
  ['a misspelt field', (s) => (s.sites[BLOCKED] = { mod: 'block' }), ['block', 'review', 'automatic']],
  ['an entry that is no object', (s) => (s.sites[BLOCKED] = 7), ['block', 'review', 'automatic']],
  ["one site's rule", (s) => (s.rules[2].condition.min = 'x'), ['block', 'block', 'automatic']],
  ['a rule for all sites', (s) => (s.rules[0].condition = null), ['block', 'block', 'block']],
  ['a rule whose site is unreadable', (s) => (s.rules[2].site = 'swap'), ['block', 'block', 'block']],
  ['a repeated rule id', (s) => (s.rules[2].id = 'reserve'), ['block', 'block', 'automatic']],
  ['an endpoint', (s) => (s.endpoints.mainnet[0] = 'ftp://x'), ['block', 'review', 'automatic']],
])('%s is reported, and blocks only whom it may have protected', (_, change, expected) => {
  const settings = damaged(change);
  expect(settings.damage).toHaveLength(1);
  expect(modes(settings)).toEqual(expected);
});

test('the sound pieces beside a damaged one are kept, and the damaged one can be read back', () => {
  const settings = damaged((s) => (s.rules[3].condition.comparison.value = '70000'));
  expect(settings.rules).toEqual(stored.settings.rules.toSpliced(3, 1));
  expect(settings.damage[0]).toMatchObject({
    field: 'rules[3].condition.comparison.value',
    problem: 'must be a whole number in quotes, from 0 to 65535',
  });
  expect(JSON.parse(settings.damage[0].stored).name).toBe('Stay alive');
});

function pathsOf(value, path = []) {
  const below = value && typeof value === 'object' ? Object.entries(value) : [];
  return [path, ...below.flatMap(([key, child]) => pathsOf(child, [...path, key]))];
}

function replaced(value, [key, ...rest], junk) {
  if (key === undefined) return junk;
  return Object.assign(structuredClone(value), { [key]: replaced(value[key], rest, junk) });
}

test('junk in any one place is reported, leaves no site less guarded, and reads back the same', () => {
  const origins = [...Object.keys(stored.settings.sites), OTHER];
  for (const path of pathsOf(stored.settings)) {
    for (const junk of [-0.5, ' ', [[]], { '?': 1 }]) {
      const { settings } = salvage(replaced(stored.settings, path, junk));
      const where = `${path.join('.')} = ${JSON.stringify(junk)}`;
      expect(settings.damage.length, where).toBeGreaterThan(0);
      expect(salvage(settings), where).toEqual({ settings, found: [] });
      for (const origin of origins) {
        const [before, after] = [siteSettings(stored.settings, origin), siteSettings(settings, origin)];
        if (after.mode === 'block') continue;
        const asStrict =
          after.mode === before.mode &&
          after.toleranceBps <= before.toleranceBps &&
          after.toleranceCapBps <= before.toleranceCapBps &&
          after.spendingLimit.lamports <= before.spendingLimit.lamports &&
          after.spendingLimit.tokens.size <= before.spendingLimit.tokens.size &&
          after.rules.length === before.rules.length;
        expect(asStrict, `${where} on ${origin}`).toBe(true);
      }
    }
  }
});

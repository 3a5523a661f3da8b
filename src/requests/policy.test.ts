import { expect, test } from 'vitest';
import { DEFAULT_SETTINGS } from '../settings/settings.ts';
import { policyFor } from './policy.ts';

const SITE = 'https://dapp.example';
const settingsWith = (mode) => ({
  ...DEFAULT_SETTINGS,
  defaults: { ...DEFAULT_SETTINGS.defaults, mode },
  sites: { [SITE]: { mode } },
});

test.each([
  ['off', 'review'],
  ['preview-only', 'review'],
  ['automatic', 'review'],
  ['block', 'block'],
])('where all else is %s, an opaque origin gets %s', (mode, expected) => {
  const settings = settingsWith(mode);
  expect(policyFor(settings, { origin: SITE, topOrigin: null, tab: 1 }).mode).toBe(mode);
  for (const [origin, topOrigin] of [
    ['null', SITE],
    [SITE, 'null'],
    ['null', null],
  ]) {
    expect(policyFor(settings, { origin, topOrigin, tab: 1 }).mode).toBe(expected);
  }
});

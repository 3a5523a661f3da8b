import { expect, test } from 'vitest';
import { importFaults } from './import-rules.ts';

test.each([
  ['src/accounts/a.ts', "import { a } from '../guard/a.ts'", 'accounts may not import from guard'],
  ['src/chain/a.ts', "export * from '../ui/a.ts'", 'chain may not import from ui'],
  ['src/ui/a.tsx', "await import('../../entrypoints/a.ts')", 'ui may not import from entrypoints'],
  ['src/ui/a.tsx', "import '../../scripts/a.ts'", 'ui may not import from scripts'],
  ['src/guard/a.ts', "import type { A } from '../chain/a.ts'", 'only pure folders'],
  ['src/guard/a.ts', "import { browser } from 'wxt/browser'", 'no browser API'],
  ['src/guard/a.ts', "await fetch('/')", 'uses fetch'],
  ['src/transaction/a.ts', 'chrome.storage.local.get()', 'uses chrome'],
  ['src/guard/a.ts', "import { a } from 'lighthouse-sdk'", 'only src/lighthouse'],
  ['src/wallets/a.ts', "import { a } from '../protocol/a.ts'", 'only protocol types'],
  ['src/wallets/a.ts', "import type { A } from '../guard/a.ts'", 'only protocol types'],
  ['src/wallets/a.ts', "import { a } from '@solana/kit'", 'no library'],
  ['src/requests/a.ts', "import { a } from '../../e2e/a.ts'", 'test code'],
  ['src/requests/a.ts', "import { a } from './testing/a.ts'", 'test code'],
  ['entrypoints/a.ts', "import type { A } from '@solana/web3.js'", 'web3.js'],
  ['src/ui/a.ts', "import { a } from '../requests/a.ts'", 'ui may not import from requests'],
  ['src/settings/a.ts', "import { a } from '../protocol/a.ts'", 'settings may not import from protocol'],
  ['src/accounts/a.ts', "import { a } from '../programs/a.ts'", 'accounts may not import from programs'],
  ['src/solana/a.ts', "import type { A } from '../lighthouse/a.ts'", 'solana may not import from lighthouse'],
  ['src/preview/a.ts', "import type { A } from '../settings/a.ts'", 'preview may not import from settings'],
  ['src/preview/a.ts', 'browser.storage.local.get()', 'no browser API'],
  ['src/requests/a.ts', "import { a } from '../preview/arrange.ts'", 'through its entry'],
  ['src/guard/assess/a.ts', "import { a } from '../fit/a.ts'", 'one direction'],
  ['src/guard/a.ts', "import type { A } from './describe/a.ts'", 'one direction'],
  ['src/misc/a.ts', '', 'no known layer'],
])('%s may not hold: %s', (file, source, fault) => {
  expect(importFaults(file, source)).toEqual([expect.stringContaining(fault)]);
});

test.each([
  ['entrypoints/a.ts', "import { a } from '../src/requests/a.ts'"],
  ['src/guard/a.ts', "import { a } from '../accounts/a.ts'; import { b } from '@solana/kit'"],
  ['src/guard/a.ts', "const window = { end: 1 }; window.end; // fetch('/')"],
  ['src/chain/a.ts', "await fetch('/')"],
  ['src/preview/a.ts', 'setTimeout(() => {}, 1)'],
  ['src/guard/describe/a.ts', "import { a } from '../fit/a.ts'; import { b } from '../a.ts'"],
  ['src/wallets/a.ts', "import type { A } from '../protocol/a.ts'; import { b } from './b.ts'"],
])('%s may hold: %s', (file, source) => {
  expect(importFaults(file, source)).toEqual([]);
});

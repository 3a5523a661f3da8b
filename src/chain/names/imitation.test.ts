import { expect, test } from 'vitest';
import { imitatesListed } from './imitation.ts';

test.each([
  'USDC',
  'usdc',
  '$USDC',
  'U S D C',
  'USDС',
  'ＵＳＤＣ',
  '𝐔𝐒𝐃𝐂',
  'ÚSDC',
  'ꓴꓢꓓꓚ',
  'USDϹ',
  'USᗪC',
  'SOL',
  'S0L',
  'SOl',
  'soI',
  'ЅОᏞ',
  'wSOL',
  'Solana',
  'JlTOSOL',
])('%s passes for a listed token', (text) => {
  expect(imitatesListed(text)).toBe(true);
});

test.each(['', 'USDS', 'bSOL', 'SOLD', 'JLP', 'PYTH', '比特币', 'ДОМ', 'Solana Monkey #1'])(
  '"%s" does not',
  (text) => {
    expect(imitatesListed(text)).toBe(false);
  },
);

import { expect, test } from 'vitest';
import { imitatesListed, itemImitates, tokenImitates } from './imitation.ts';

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
  'USDS',
  'bSOL',
  'JLP',
  'PYTH',
])('%s passes for a listed token', (text) => {
  expect(imitatesListed(text)).toBe(true);
});

test.each(['', 'SOLD', 'CAT', 'Honey', 'ME', 'AI代理', '比特币', 'ДОМ', 'Solana Monkey #1'])(
  '"%s" does not',
  (text) => {
    expect(imitatesListed(text)).toBe(false);
  },
);

test.each([
  ['TRUMP', 'OFFICIAL TRUMP', true],
  ['PUMP', 'pump.fun', true],
  ['TRUMP', 'Trump Cat', false],
  ['GRASS', 'Grass', false],
  ['HONEY', null, false],
])('the token %s named %s is a copy: %s', (symbol, name, expected) => {
  expect(tokenImitates({ symbol, name })).toBe(expected);
});

test.each([
  ['500 USDC', null, true],
  ['$1,000 USDС voucher', null, true],
  ['+10k SOL', null, true],
  ['5SOL', null, true],
  ['USDC', null, true],
  ['USD Coin', 'USDC', true],
  ['Jupiter', 'PLANET', false],
  ['SOL Gull #8', 'SOL', false],
  ['3 Cat Night', null, false],
])('the NFT %s with the symbol %s is a copy: %s', (name, symbol, expected) => {
  expect(itemImitates({ symbol, name })).toBe(expected);
});

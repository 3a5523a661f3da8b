import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { editableNumber, parseNumber, parsePercent, parseSol } from './typed-number.ts';

test.each([
  ['0.5', 50],
  ['0,5', 50],
  ['0.5 %', 50],
  ['  0, 5\u00a0%\r\n', 50],
  ['%0,5', 50],
  ['.5', 50],
  ['5.', 500],
  ['０．５％', 50],
  ['\u200b1\u200e', 100],
  ['1,500', 150],
  ['0', 0],
  ['50', 5000],
])('the tolerance %j is %i basis points in any locale', (text, value) => {
  for (const locale of ['en', 'de']) expect(parsePercent(text, locale)).toEqual({ ok: true, value });
});

test.each([
  ['', 'Enter a number.'],
  ['%', 'Enter a number.'],
  ['50.01', 'Enter at most 50%.'],
  ['-1', 'Enter at least 0%.'],
  ['0.005', 'Use at most 2 decimal places.'],
  ['1 5', '“1 5” is not a number.'],
  ['1.2.3', '“1.2.3” is not a number.'],
  ['1e1', '“1e1” is not a number.'],
  ['0x10', '“0x10” is not a number.'],
  ['2²', '“2²” is not a number.'],
  ['.', '“.” is not a number.'],
])('the tolerance %j is refused: %s', (text, reason) => {
  expect(parsePercent(text, 'en')).toEqual({ ok: false, reason });
});

test.each([
  ['en', '2 sol', 2_000_000_000n],
  ['en', '0,125', 125_000_000n],
  ['en', '1.250', 1_250_000_000n],
  ['de', '1,250', 1_250_000_000n],
  ['en', '1.234,5', 1_234_500_000_000n],
  ['de', '1,234.5', 1_234_500_000_000n],
  ['fr', '1\u202f234,5', 1_234_500_000_000n],
  ['en', "1'000", 1_000_000_000_000n],
  ['en', '1,000,000', 1_000_000_000_000_000n],
  ['en-IN', '1,00,000', 100_000_000_000_000n],
  ['ar-EG', '٠٫٥', 500_000_000n],
  ['en', '18446744073.709551615', 2n ** 64n - 1n],
])('in %s, %j is %s lamports', (locale, text, value) => {
  expect(parseSol(text, locale)).toEqual({ ok: true, value });
});

test.each([
  ['en', '1,250', '“1,250” can be read in two ways. Write 1250 or 1.25.'],
  ['de', '1.000', '“1.000” can be read in two ways. Write 1000 or 1,0.'],
  ['en', '2 USDC', '“2 USDC” is not a number.'],
  ['en', '1,23,4', '“1,23,4” is not a number.'],
  ['en', '0.0000000001', 'Use at most 9 decimal places.'],
  ['en', '18446744073.709551616', 'Enter at most 18446744073.709551615 SOL.'],
])('in %s, the amount %j is refused: %s', (locale, text, reason) => {
  expect(parseSol(text, locale)).toEqual({ ok: false, reason });
});

test('a whole number may be grouped, and may not have a fraction', () => {
  expect(parseNumber('12,500', { locale: 'en' })).toEqual({ ok: true, value: 12_500n });
  expect(parseNumber('12.5', { locale: 'en' })).toEqual({ ok: false, reason: 'Enter a whole number.' });
});

test('whatever is written into a field is read back the same', async () => {
  const range = { min: -(2n ** 127n), max: 2n ** 127n };
  const value = fc.oneof(fc.bigInt(range), fc.bigInt({ min: -999_999n, max: 999_999n }));
  await fc.assert(
    fc.property(value, fc.nat(18), fc.constantFrom('en', 'de', 'fr', 'ar-EG'), (value, decimals, locale) => {
      const text = editableNumber(value, decimals, locale);
      expect(parseNumber(text, { decimals, range, locale })).toEqual({ ok: true, value });
    }),
    { seed: 1, numRuns: 500 },
  );
});

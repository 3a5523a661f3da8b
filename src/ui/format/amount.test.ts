import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatAmount, formatDollars, formatPercent, infoOf } from './amount.ts';

const token = (decimals, multiplier = 1) => ({
  decimals,
  multiplier,
  symbol: 'T',
  name: null,
  standing: 'unknown',
});
const U64_MAX = 2n ** 64n - 1n;

/** Reads an English amount back, in units of 10^-places. */
function read(text, places) {
  const [whole, fraction = ''] = text.replaceAll(',', '').split('.');
  return BigInt(whole + fraction.padEnd(places, '0'));
}

test.each([
  [1_500_000_000n, 9, 'en-US', '1.5'],
  [1n, 9, 'en-US', '0.000000001'],
  [0n, 9, 'en-US', '0'],
  [-5_000n, 9, 'en-US', '−0.000005'],
  [1_200n, 0, 'en-US', '1,200'],
  [U64_MAX, 18, 'en-US', '18.446744073709551615'],
  [U64_MAX, 0, 'en-US', '18,446,744,073,709,551,615'],
  [1_234_567_890n, 4, 'de-DE', '123.456,789'],
  [123_456_705n, 2, 'en-IN', '12,34,567.05'],
  [105n, 2, 'ar-EG', '١٫٠٥'],
  [7n, 255, 'en-US', `0.${'0'.repeat(254)}7`],
])('%s with %s decimals is written exactly in %s', (amount, decimals, locale, text) => {
  expect(formatAmount(amount, token(decimals), 'exact', locale)).toBe(text);
});

test('every amount can be read back from what is shown, whichever rounding is asked for', async () => {
  const rounding = fc.constantFrom('up', 'down', 'exact');
  await fc.assert(
    fc.property(
      fc.bigInt(0n, U64_MAX),
      fc.integer({ min: 0, max: 255 }),
      rounding,
      (amount, decimals, way) => {
        expect(read(formatAmount(amount, token(decimals), way, 'en-US'), decimals)).toBe(amount);
      },
    ),
    { seed: 1 },
  );
});

test.each([
  [1_000n, 2.5, 'exact', '25'],
  [1n, 1.005, 'exact', '0.01005'],
  [1n, 1.005, 'up', '0.02'],
  [1n, 1.005, 'down', '0.01'],
  [-1n, 1e-30, 'up', '−0.01'],
  [1n, 1e21, 'down', '10,000,000,000,000,000,000'],
])('%s scaled by %s and rounded %s is %s', (amount, multiplier, rounding, text) => {
  expect(formatAmount(amount, token(2, multiplier), rounding, 'en-US')).toBe(text);
});

test('a scaled loss is never shown smaller, nor a scaled gain larger, than it is', async () => {
  await fc.assert(
    fc.property(fc.bigInt(0n, U64_MAX), fc.integer({ min: 1, max: 9_999_999 }), (amount, millionths) => {
      const shown = (way) => read(formatAmount(amount, token(6, millionths / 1e6), way, 'en-US'), 12);
      const exact = amount * BigInt(millionths);
      expect(shown('exact')).toBe(exact);
      expect(shown('up')).toBeGreaterThanOrEqual(exact);
      expect(shown('down')).toBeLessThanOrEqual(exact);
      expect(shown('up') - shown('down')).toBeLessThanOrEqual(1_000_000n);
    }),
    { seed: 2 },
  );
});

test.each([0, -1, Number.NaN, Number.POSITIVE_INFINITY, null])(
  'a multiplier of %s cannot hide an amount, which is shown in raw units',
  (multiplier) => expect(formatAmount(1_234n, token(2, multiplier), 'up', 'en-US')).toBe('1,234'),
);

test('a token that nothing is known of is shown in raw units', () => {
  expect(formatAmount(1_234n, infoOf('mint', {}), 'exact', 'en-US')).toBe('1,234');
});

test('a tolerance keeps its last basis point', () => {
  expect([1, 57, 1_000].map((bps) => formatPercent(bps, 'en-US'))).toEqual(['0.01%', '0.57%', '10%']);
});

test.each([
  [-1_500_000_000n, 150, '≈ $225.00'],
  [100_000_000_000n, 150.123, '≈ $15,012'],
  [5_000n, 150, '< $0.01'],
  [0n, 150, null],
  [1n, undefined, null],
])('%s lamports at %s dollars a SOL are worth %s', (amount, price, text) => {
  expect(formatDollars({ amount, asset: 'SOL' }, price ? { SOL: price / 1e9 } : {}, 'en-US')).toBe(text);
});

import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { cleanText } from './clean-text.ts';

test.each([
  ['USDC\0\0\0', 'USDC'],
  ['\u202eCDSU\u2066', 'CDSU'],
  ['a \n\u2028 b\u3164', 'a b'],
  ['x\u0301\u0302\u0303\u0304', 'x\u0301\u0302'],
  ['🐸'.repeat(9), `${'🐸'.repeat(7)}…`],
])('%j is shown as %j', (text, shown) => {
  expect(cleanText(text, 8)).toBe(shown);
});

test('no control, direction or line character survives', async () => {
  const isClean = (text) => !/[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/u.test(cleanText(text, 40));
  const codeUnits = fc.array(
    fc.oneof(fc.nat(0x9f), fc.integer({ min: 0x2000, max: 0x206f }), fc.nat(0xffff)),
  );
  await fc.assert(
    fc.property(codeUnits, (units) => isClean(String.fromCharCode(...units))),
    { seed: 1 },
  );
});

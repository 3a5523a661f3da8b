import { getBase58Decoder } from '@solana/kit';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { base58, base64, hex, readBytes, toUint8Array } from './bytes.ts';

const REFERENCES = [
  ['base 58', base58, (bytes) => getBase58Decoder().decode(bytes)],
  ['base 64', base64, (bytes) => Buffer.from(bytes).toString('base64')],
  ['hex', hex, (bytes) => Buffer.from(bytes).toString('hex')],
];

test.each(REFERENCES)(
  '%s agrees with its reference, leading zeros included',
  async (_, encoding, reference) => {
    const arrays = fc.tuple(fc.nat(3), fc.uint8Array({ maxLength: 200 }));
    const property = fc.property(arrays, ([zeros, rest]) => {
      const array = Uint8Array.from([...new Uint8Array(zeros), ...rest]);
      expect(encoding.encode(readBytes(array))).toBe(reference(array));
      expect(toUint8Array(encoding.decode(reference(array)))).toEqual(array);
    });
    await fc.assert(property, { seed: 1 });
  },
);

test.each(REFERENCES)('%s gives null for text in another alphabet', (_, encoding) => {
  expect(encoding.decode('0!')).toBeNull();
});

test('hex may have a prefix and capitals', () => {
  expect(hex.decode('0xAbff')).toBe('\xab\xff');
});

test.each([undefined, null, 5, 'text', { length: 2 }])('%j is not bytes', (value) => {
  expect(readBytes(value)).toBeNull();
});

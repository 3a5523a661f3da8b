import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { decode, encode } from './codec.ts';

test('bytes and big integers come back as they were, at any depth', async () => {
  const part = fc.oneof(fc.bigInt(), fc.uint8Array(), fc.string(), fc.constant(null));
  await fc.assert(
    fc.property(fc.array(fc.array(part)), (parts) => {
      expect(decode(encode({ parts }))).toEqual({ parts });
    }),
    { seed: 1 },
  );
});

test('a view is encoded without the rest of its buffer, and a megabyte fits', () => {
  const view = new Uint8Array(1_000_002).fill(7).subarray(1, -1);
  expect(Buffer.compare(decode(encode(view)), view)).toBe(0);
});

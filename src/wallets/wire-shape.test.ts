import { getTransactionDecoder } from '@solana/kit';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { readBytes, toUint8Array, utf8 } from './bytes.ts';
import { key, sample } from './sample.test-support.ts';
import {
  joinTransaction,
  looksLikeMessage,
  slotsOf,
  splitTransaction,
  unsignedTransaction,
} from './wire-shape.ts';

test.each(['legacy', 0, 1])('a %s transaction splits where kit splits it', async (version) => {
  const property = fc.property(fc.uint8Array({ maxLength: 400, size: 'max' }), (data) => {
    const transaction = sample(version, data);
    const parts = splitTransaction(transaction);
    expect(parts.message).toBe(
      readBytes(getTransactionDecoder().decode(toUint8Array(transaction)).messageBytes),
    );
    expect(looksLikeMessage(parts.message)).toBe(true);
    expect(joinTransaction(parts)).toBe(transaction);
    expect(unsignedTransaction(parts.message)).toBe(transaction);
    expect(Array.from(slotsOf(transaction), ({ signer }) => signer)).toEqual([key(1), key(2)]);
  });
  await fc.assert(property, { seed: 2 });
});

test('neither text nor a hash looks like a message', async () => {
  const texts = fc.string({ unit: 'grapheme', maxLength: 600, size: 'max' }).map(utf8);
  const hashes = fc.uint8Array({ minLength: 32, maxLength: 64 }).map(readBytes);
  await fc.assert(
    fc.property(fc.oneof(texts, hashes), (bytes) => !looksLikeMessage(bytes)),
    { seed: 3, numRuns: 1000 },
  );
});

test.each(['legacy', 0])('a %s message that is cut short is no message', (version) => {
  const { message } = splitTransaction(sample(version));
  for (let length = 0; length < message.length; length++)
    expect(looksLikeMessage(message.slice(0, length))).toBe(false);
});

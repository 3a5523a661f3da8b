import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { encode } from '../settings/codec.ts';
import { readPageMessage } from './read-page-message.ts';

const account = '11111111111111111111111111111111';
const input = { transaction: Uint8Array.of(1), account, chain: null };
const REQUEST = {
  type: 'sign-transactions',
  wallet: 'W',
  action: 'sign',
  inputs: [input],
  accounts: [],
  supportsV1: false,
  canSign: true,
};
const read = (changes) => readPageMessage(encode({ ...REQUEST, ...changes }));

test('an origin that a page names is dropped', () => {
  expect(read({ origin: 'https://trusted.example' })).toEqual(REQUEST);
});

test('a wallet’s name is cleaned, and its accounts on other chains are left out', () => {
  const message = read({ wallet: `\u202eW${'x'.repeat(500)}`, accounts: ['0xabc', account] });
  expect(message.wallet).toMatch(/^Wx{1,63}…?$/);
  expect(message.accounts).toEqual([account]);
});

test('a batch may hold 200 transactions', () => {
  expect(read({ inputs: Array(200).fill(input) }).inputs).toHaveLength(200);
});

test.each([
  [{ inputs: Array(201).fill(input) }, '201 transactions, and at most 200'],
  [{ inputs: [{ ...input, transaction: new Uint8Array(900_000) }] }, 'too large'],
  [{ inputs: [{ ...input, transaction: [1] }] }, 'inputs.0.transaction'],
  [{ inputs: [{ ...input, account: 'me' }] }, 'inputs.0.account'],
  [{ type: 'approve' }, 'type'],
  [{ wallet: { $bytes: '!' } }, 'malformed'],
])('a bad request is refused with its cause (%#)', (changes, why) => {
  expect(read(changes)).toEqual({ type: 'invalid', why: expect.stringContaining(why) });
});

test('no value in any field makes reading throw', async () => {
  await fc.assert(
    fc.property(fc.constantFrom(...Object.keys(REQUEST)), fc.jsonValue(), (field, value) => {
      expect(['invalid', 'sign-transactions']).toContain(read({ [field]: value }).type);
      expect(readPageMessage(value).type).toBe('invalid');
    }),
    { seed: 1, numRuns: 2_000 },
  );
});

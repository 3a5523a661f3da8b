import { expect, test } from 'vitest';
import { hashLine, selectionLines } from './byte-lines.ts';

const ADDRESS = '4vJ9JU1bJJE96FWSJKvHsmmFADCg4gpZQff4P3bkLKi';
const account = {
  address: ADDRESS,
  data: Uint8Array.from([0x9c, 0xff, 0x61, 0x62, 0x63, ...Array(32).fill(1)]),
};
const read = (start, end) =>
  selectionLines(account, start, end).map(({ label, seed }) => [label, seed.draft.value]);

test('two bytes are read as little-endian integers, unsigned and signed', () => {
  expect(read(0, 2)).toEqual([
    ['As u16', '65436'],
    ['As i16', '-100'],
    ['As bytes', '9cff'],
  ]);
});

test('only a 0 or a 1 is offered as a boolean, and only 32 bytes as an address', () => {
  expect(read(5, 6)).toContainEqual(['As bool', 'true']);
  expect(read(0, 1).map(([label]) => label)).toEqual(['As u8', 'As i8', 'As bytes']);
  expect(read(5, 37)[0]).toEqual(['As address', ADDRESS]);
  expect(read(2, 5)).toEqual([['As bytes', '616263']]);
});

test('the hash is Keccak-256 of just the selection, and its rule covers that range', () => {
  expect(hashLine(account, 2, 5).seed).toEqual({
    kind: 'unchanged',
    draft: {
      account: ADDRESS,
      scope: 'range',
      offset: '2',
      length: '3',
      hash: '4e03657aea45a94fc7d47ba826c8d667c0d1e6e33a64a036ec44f58fa12d6c45',
    },
  });
});

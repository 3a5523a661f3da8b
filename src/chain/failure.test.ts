import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { failureOf } from './failure.ts';

test.each([
  ['BlockhashNotFound', { name: 'BlockhashNotFound' }],
  [{ InsufficientFundsForRent: { account_index: 2 } }, { name: 'InsufficientFundsForRent' }],
  [{ InstructionError: [3, { Custom: 6001 }] }, { name: 'Custom', instruction: 3, code: 6001 }],
  [{ InstructionError: [3n, { Custom: 0n }] }, { name: 'Custom', instruction: 3, code: 0 }],
  [{ InstructionError: [0, 'InvalidArgument'] }, { name: 'InvalidArgument', instruction: 0 }],
  [{ InstructionError: [1, { BorshIoError: 'Unknown' }] }, { name: 'BorshIoError', instruction: 1 }],
  ['Visit evil.example', { name: 'UnknownError' }],
])('%o is read as %o', (err, failure) => {
  expect(failureOf(err)).toStrictEqual(failure);
});

test('anything at all is read as some plainly named failure', async () => {
  await fc.assert(
    fc.property(fc.anything(), (err) => /^\w+$/.test(failureOf(err).name)),
    { seed: 1 },
  );
});

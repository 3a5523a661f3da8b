import { expect, test } from 'vitest';
import { ED25519_PRECOMPILE as PRECOMPILE } from '../solana/well-known.ts';
import { loggedCalls } from './logged-calls.ts';

const [A, B] = ['A', 'B'].map((letter) => letter.repeat(43));
const call = (program, depth) => `Program ${program} invoke [${depth}]`;
const inner = call(B, 2);

test.each([
  [
    'each call belongs to the instruction that began last',
    [A, B, A],
    [call(A, 1), inner, call(A, 3), call(B, 1), call(A, 1), inner],
    [0, 0, 2],
  ],
  [
    'a precompile that logs nothing still counts',
    [PRECOMPILE, A, PRECOMPILE, A],
    [call(A, 1), inner, call(A, 1), inner],
    [1, 3],
  ],
  ['a precompile that logs counts once', [PRECOMPILE, A], [call(PRECOMPILE, 1), call(A, 1), inner], [1]],
  ['what a program prints is no call', [A, A], [call(A, 1), `Program log: ${call(A, 1)}`, inner], [0]],
  [
    'nothing is placed after the logs were cut',
    [A, A, A],
    [call(A, 1), inner, 'Log truncated', inner, call(A, 1), inner],
    [0, undefined, undefined],
  ],
  [
    'nothing is placed once the logs disagree with the message',
    [A, A],
    [call(B, 1), inner, call(A, 1), inner],
    [undefined, undefined],
  ],
])('%s', (_, topLevel, logs, outers) => {
  expect(loggedCalls(logs, topLevel).map(({ outer }) => outer)).toEqual(outers);
});

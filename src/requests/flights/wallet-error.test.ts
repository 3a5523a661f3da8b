import { expect, test } from 'vitest';
import { outcomeOfError, preflightIn } from './wallet-error.ts';

test.each([
  'Transaction simulation failed: Error processing Instruction 3: custom program error: 0x1900',
  'failed: {"InstructionError":[3,{"Custom":6400}]}',
  `Simulation failed\n${'Program A invoke [1]\nProgram B invoke [2]\n'.repeat(4)}Program A failed: custom program error: 0x1900`,
])('the failed instruction is read from %j', (error) => {
  expect(preflightIn(error).failure).toEqual({ name: 'Custom', instruction: 3, code: 6400 });
});

test('logs are found on lines of their own and inside JSON', () => {
  const error =
    'Error processing Instruction 0: custom program error: 0x1\nProgram log: a\n["Program log: b", "Program c failed"]';
  expect(preflightIn(error).logs).toEqual(['Program log: a', 'Program log: b', 'Program c failed']);
});

test.each([
  ['User rejected the request.', { state: 'rejected', by: 'wallet' }],
  ['Transaction cancelled', { state: 'rejected', by: 'wallet' }],
  ['Node rejected it: Error processing Instruction 0: custom program error: 0x1', { state: 'failed' }],
  [
    'Ledger\u202e is locked\nProgram log: denied',
    { state: 'failed', reason: 'The wallet said: Ledger is locked' },
  ],
  ['', { state: 'failed', reason: 'The wallet failed and gave no reason.' }],
])('the error %j is listed as %j', (error, outcome) => {
  expect(outcomeOfError(error)).toMatchObject(outcome);
});

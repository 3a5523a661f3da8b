import { expect, test, vi } from 'vitest';
import { approvedOf } from '../testing/samples.ts';
import { diagnose } from './conclude.ts';
import { outcomeOfError } from './wallet-error.ts';

// Every failure is one of our assertions here, named by its instruction.
vi.mock('../../guard/describe/explain-trip.ts', () => ({
  explainTrip: (_, { instruction }) => ({ guarantee: [`number ${instruction}`] }),
}));

const tripsByNow = {
  simulate: async () => ({ failure: { name: 'Custom', instruction: 7, code: 6400 }, logs: [] }),
};

test.each([
  ['Ledger is locked', { state: 'failed', reason: 'The wallet said: Ledger is locked' }],
  [
    'Error processing Instruction 3: custom program error: 0x1900',
    { state: 'stopped', guarantee: ['number 3'] },
  ],
])("the wallet's error %j is reported as it is, whatever would trip by now", async (error, outcome) => {
  const leg = { approved: approvedOf(), word: { state: 'failed', error }, outcome: outcomeOfError(error) };
  expect((await diagnose(tripsByNow, { leg })).outcome).toMatchObject(outcome);
});

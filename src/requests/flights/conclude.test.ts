import {
  appendTransactionMessageInstruction,
  compileTransaction,
  createNoopSigner,
  createTransactionMessage,
  getTransactionEncoder,
  pipe,
  setTransactionMessageFeePayer,
  setTransactionMessageLifetimeUsingBlockhash,
} from '@solana/kit';
import { getTransferSolInstruction } from '@solana-program/system';
import { expect, test, vi } from 'vitest';
import { MEMO_PROGRAMS } from '../../solana/well-known.ts';
import { approvedOf, MINT } from '../testing/samples.ts';
import { conclude, diagnose } from './conclude.ts';
import { outcomeOfError } from './wallet-error.ts';

// Every failure is one of our assertions here, named by its instruction.
vi.mock('../../guard/describe/explain-trip.ts', () => ({
  explainTrip: (_, { instruction }) => ({ guarantee: [`number ${instruction}`] }),
}));

const USER = '4vJ9JU1bJJE96FWSJKvHsmmFADCg4gpZQff4P3bkLKi';
const MEMO = { programAddress: MEMO_PROGRAMS[0], data: new TextEncoder().encode('Sign in') };
const PAYMENT = getTransferSolInstruction({ source: createNoopSigner(USER), destination: MINT, amount: 1n });

function wireOf(instruction, version = 0, signatures = { [USER]: null }) {
  const message = pipe(
    createTransactionMessage({ version }),
    (it) => setTransactionMessageFeePayer(USER, it),
    (it) => setTransactionMessageLifetimeUsingBlockhash({ blockhash: MINT, lastValidBlockHeight: 0n }, it),
    (it) => appendTransactionMessageInstruction(instruction, it),
  );
  return Uint8Array.from(getTransactionEncoder().encode({ ...compileTransaction(message), signatures }));
}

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
  const leg = {
    approved: approvedOf({ bytes: wireOf(PAYMENT) }),
    word: { state: 'failed', error },
    outcome: outcomeOfError(error),
  };
  expect((await diagnose(tripsByNow, { leg })).outcome).toMatchObject(outcome);
});

test.each([
  ['a payment', { state: 'expired' }, PAYMENT],
  ['a sign-in by memo', { state: 'unknown', reason: expect.stringContaining('usual for a sign-in') }, MEMO],
])('the outcome of %s that is never sent says so', async (_, outcome, instruction) => {
  const approved = approvedOf({ bytes: wireOf(instruction) });
  const leg = {
    approved,
    word: { state: 'signed', signature: '1' },
    outcome: { state: 'pending' },
    open: true,
  };
  const concluded = await conclude({ statuses: async () => [null] }, { leg, status: null, lapsed: true });
  expect(concluded.leg).toMatchObject({ outcome, open: false });
});

test.each([0, 1])(
  'a signed transaction of version %i is simulated without its signature',
  async (version) => {
    const signed = () => wireOf(PAYMENT, version, { [USER]: new Uint8Array(64).fill(7) });
    const leg = { approved: approvedOf(), word: { state: 'signed', bytes: signed() } };
    const simulate = vi.fn(async () => ({ failure: null }));
    await diagnose({ simulate }, { leg });
    expect(simulate.mock.calls).toEqual([[wireOf(PAYMENT, version)]]);
    expect(leg.word.bytes).toEqual(signed());
  },
);

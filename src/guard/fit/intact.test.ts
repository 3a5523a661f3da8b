import { COMPUTE_BUDGET_PROGRAM_ADDRESS } from '@solana-program/compute-budget';
import { getTransferSolInstructionDataEncoder, SYSTEM_PROGRAM_ADDRESS } from '@solana-program/system';
import { expect, test } from 'vitest';
import { LIGHTHOUSE } from '../../lighthouse/program.ts';
import { withInstructions } from '../../transaction/edit.ts';
import { guardFault } from './intact.ts';

const empty = {
  version: 0,
  keys: [{ address: 'user', signer: true, writable: true }],
  tables: [],
  lifetime: '',
  instructions: [],
  config: {},
};
const message = (instructions, writable = ['pool', 'memory']) =>
  withInstructions(empty, instructions, writable);
const call = (program, accounts, ...data) => ({ program, accounts, data: Uint8Array.from(data) });

const write = call(LIGHTHOUSE, [LIGHTHOUSE, SYSTEM_PROGRAM_ADDRESS, 'user', 'memory', 'user'], 0, 1);
const swap = call('dex', ['user', 'pool', 'savings'], 9);
const floor = call(LIGHTHOUSE, ['user'], 5, 4, 1);
const theirs = call(LIGHTHOUSE, ['user'], 5, 0, 2);
const price = (high) => call(COMPUTE_BUDGET_PROGRAM_ADDRESS, [], 3, 0, 0, 0, high, 0, 0, 0, 0);
const tip = (amount) =>
  call(
    SYSTEM_PROGRAM_ADDRESS,
    ['user', 'validator'],
    ...getTransferSolInstructionDataEncoder().encode({ amount }),
  );
const ours = message([write, swap, floor]);
const terms = { signers: ['user'], feeAllowance: 1_000_000n, guarantees: [], balances: [] };

test.each([
  ['nothing changed', [write, swap, floor]],
  ['a price and assertions of its own', [price(0), theirs, write, swap, theirs, floor, theirs]],
  ['a small tip', [write, swap, floor, tip(1_000_000n)]],
  ['a memory of its own', [{ ...write, accounts: write.accounts.with(3, 'other') }, write, swap, floor]],
])('a wallet may return it with %s', (_, instructions) => {
  expect(guardFault(ours, message(instructions), terms)).toBeNull();
});

test.each([
  ['our assertion removed', [write, swap], /removed/],
  ['our assertion weakened', [write, swap, call(LIGHTHOUSE, ['user'], 5, 4, 0)], /removed/],
  ['our assertion aimed at another account', [write, swap, { ...floor, accounts: ['pool'] }], /removed/],
  ["our assertion before the dapp's instruction", [write, floor, swap], /removed/],
  ["the dapp's instruction again after ours", [write, swap, floor, swap], /not reviewed/],
  ['our memory written again', [write, swap, write, floor], /not reviewed/],
  ['a large transfer', [write, swap, floor, tip(1_000_001n)], /adds 0.001000001 SOL.*allowed 0.001 SOL/],
  ['a large fee', [price(255), write, swap, floor], /allowed 0.001 SOL/],
  [
    'a tip from another account',
    [write, swap, floor, { ...tip(1n), accounts: ['pool', 'user'] }],
    /not reviewed/,
  ],
])('it may not return it with %s', (_, instructions, fault) => {
  expect(guardFault(ours, message(instructions), terms)).toMatch(fault);
});

test('it may not make an account writable that had no guarantees', () => {
  expect(guardFault(ours, message([write, swap, floor], ['pool', 'memory', 'savings']), terms)).toMatch(
    /can write/,
  );
});

test.each([
  ['an approval by release 1.0', { feeAllowance: undefined }],
  ["a sponsor's fee", { signers: ['pool'], feeAllowance: 0n }],
])('%s, for which no review gave a figure, may rise by 0.01 SOL', (_, change) => {
  const faultAt = (amount) =>
    guardFault(ours, message([write, swap, floor, tip(amount)]), { ...terms, ...change });
  expect([faultAt(10_000_000n), faultAt(10_000_001n)]).toEqual([
    null,
    expect.stringMatching(/allowed 0.01 SOL/),
  ]);
});

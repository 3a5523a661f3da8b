import { createSolanaRpc, getTransactionDecoder, getTransactionEncoder } from '@solana/kit';
import { getAssignInstruction } from '@solana-program/system';
import {
  AuthorityType,
  getApproveInstruction,
  getCloseAccountInstruction,
  getSetAuthorityInstruction,
} from '@solana-program/token';
import { afterAll, expect, test } from 'vitest';
import { explainTrip } from '../../src/guard/describe/explain-trip.ts';
import { preflightIn } from '../../src/requests/flights/wallet-error.ts';
import { ED25519_PRECOMPILE } from '../../src/solana/well-known.ts';
import { createNonceAccount, SOL } from '../localnet/fixtures.ts';
import { startLocalnet } from '../localnet/index.ts';
import { SLEEPER_ADDRESS } from '../programs/sleeper.ts';
import { editTransaction } from '../wallet/edit.ts';
import { openMarket } from './market.ts';
import { chainOf, guardWires, textOf } from './world.ts';

const localnet = await startLocalnet();
afterAll(() => localnet.close());

async function explain(market, wire, edit = async (bytes) => bytes) {
  const { guarded, bytes } = await guardWires(localnet, market.user.address, [wire]);
  market.wake();
  const sent = await edit(bytes);
  const { failure, logs } = await chainOf(localnet).simulate(sent);
  const trip = explainTrip(guarded[0], failure, logs, sent);
  const named = (phrase) =>
    textOf(phrase).replaceAll(market.mint.address, 'TOKEN').replaceAll(market.vault, 'THIEF');
  return trip && [trip.guarantee, trip.expected, trip.actual].map(named);
}

test.each([
  [
    'tokens',
    (market) => [market.give(7n)],
    ['no TOKEN leaves your TOKEN account', 'no TOKEN leaving', '7 TOKEN leaving'],
  ],
  [
    'an approval',
    ({ tokens, vault, user }) => [
      getApproveInstruction({ source: tokens, delegate: vault, owner: user, amount: 1n }),
    ],
    ['nobody is approved to spend from your TOKEN account', 'nobody', 'THIEF'],
  ],
  [
    'a new owner',
    ({ tokens, vault, user }) => [
      getSetAuthorityInstruction({
        owned: tokens,
        owner: user,
        authorityType: AuthorityType.AccountOwner,
        newAuthority: vault,
      }),
    ],
    ['your TOKEN account keeps its owner', 'the same owner', 'another owner'],
  ],
  [
    'a closed account',
    (market) => [
      market.give(1_000_000n),
      getCloseAccountInstruction({ account: market.tokens, destination: market.vault, owner: market.user }),
    ],
    ['no TOKEN leaves your TOKEN account', 'no TOKEN leaving', 'the account was closed or replaced'],
  ],
  [
    'a reassigned wallet',
    ({ user }) => [getAssignInstruction({ account: user, programAddress: SLEEPER_ADDRESS })],
    ['your wallet is not handed to a program', '11111111111111111111111111111111', SLEEPER_ADDRESS],
  ],
])(
  'a trip over %s names the guarantee, the expected value and the actual one',
  async (_, theft, explanation) => {
    const market = await openMarket(localnet);
    expect(await explain(market, market.wire([market.sleeper([], theft(market))]))).toEqual(explanation);
  },
);

test('a delta is explained as an amount that leaves', async () => {
  const market = await openMarket(localnet);
  const nonce = await createNonceAccount(localnet, market.user.address);
  expect(
    await explain(market, market.wire([market.sleeper([market.give(100n)], [market.give(500n)])], { nonce })),
  ).toEqual([
    'at most 101 TOKEN leaves your TOKEN account',
    'at most 101 TOKEN leaving',
    '500 TOKEN leaving',
  ]);
});

async function addOwn(market, bytes) {
  const edited = await editTransaction(
    getTransactionDecoder().decode(bytes),
    market.user.address,
    { addFeeAndAssertions: true },
    createSolanaRpc(localnet.url),
  );
  return Uint8Array.from(getTransactionEncoder().encode(edited));
}

test('the right guarantee is found after a wallet has put its own instructions first', async () => {
  const market = await openMarket(localnet);
  const wire = market.wire([market.sleeper([], [market.pay(SOL)])]);
  const [guarantee] = await explain(market, wire, (bytes) => addOwn(market, bytes));
  expect(guarantee).toBe('no SOL leaves your wallet');
});

/** A precompile with no signature to check. */
const PRECOMPILE = { programAddress: ED25519_PRECOMPILE, data: Uint8Array.of(0, 0) };

test.each([
  ['after the wallet’s own instructions', { adds: true }],
  ['after those and a nonce', { adds: true, durable: true }],
  ['with only the last of the logs', { told: ({ message, logs }) => [message, ...logs.slice(-3)] }],
  ['with no logs', { told: ({ message }) => [message] }],
  ['after a precompile', { first: [PRECOMPILE] }],
  ['with only the logs, after a precompile', { first: [PRECOMPILE], told: ({ logs }) => logs }],
])('a wallet’s error is enough to name the guarantee, %s', async (_, { adds, durable, first = [], told }) => {
  const market = await openMarket(localnet);
  const nonce = durable ? await createNonceAccount(localnet, market.user.address) : undefined;
  localnet.advance({ slots: 1 });
  const wire = market.wire([...first, market.sleeper([], [market.give(7n)])], { nonce });
  const { guarded, bytes } = await guardWires(localnet, market.user.address, [wire]);
  market.wake();
  const sent = adds ? await addOwn(market, bytes) : bytes;
  const { failure, logs } = await chainOf(localnet).simulate(sent);
  const message = `Error processing Instruction ${failure.instruction}: custom program error: 0x${failure.code.toString(16)}`;
  const preflight = preflightIn((told?.({ message, logs }) ?? [message, ...logs]).join('\n'));
  const trip = explainTrip(guarded[0], preflight.failure, preflight.logs);
  expect(trip?.guarantee).toEqual(explainTrip(guarded[0], failure, logs, sent).guarantee);
});

test("the dapp's own failure is not blamed on the guard", async () => {
  const market = await openMarket(localnet);
  expect(await explain(market, market.wire([market.sleeper([], [{ kind: 'fail' }])]))).toBeNull();
});

import { AccountRole } from '@solana/kit';
import { getCloseAccountInstruction } from '@solana-program/token';
import { afterAll, expect, test } from 'vitest';
import { nonceAccountOf } from '../../src/transaction/instructions.ts';
import { readMessage } from '../../src/transaction/read-message.ts';
import { decodeWire } from '../../src/transaction/wire.ts';
import { createNonceAccount, createTokenAccount, fund, mintTokens, SOL } from '../localnet/fixtures.ts';
import { startLocalnet } from '../localnet/index.ts';
import { openMarket, send } from './market.ts';
import { dangerCodes, guardWires, land, noticeCodes, noticesOf, stoppedByGuard } from './world.ts';

const localnet = await startLocalnet();
afterAll(() => localnet.close());

async function durable(market, instructions, options?) {
  const nonce = await createNonceAccount(localnet, market.user.address);
  const wire = market.wire(instructions, { nonce });
  return { ...(await guardWires(localnet, market.user.address, [wire], options)), wire, nonce };
}

test('an honest one lands after its blockhash would have expired, and the rent of the memory comes back', async () => {
  const market = await openMarket(localnet);
  const { bytes, nonce, review } = await durable(market, [
    market.sleeper([market.pay(SOL), market.receive(500n)]),
  ]);
  expect(nonceAccountOf(readMessage(decodeWire(bytes), new Map()))).toBe(nonce.address);
  expect(review.verdict).toBe('guarded');
  localnet.expireBlockhashes();
  await land(localnet, bytes, [market.user]);
  expect([market.lamports(), market.tokenAmount()]).toEqual([9n * SOL - 5_000n, 1_000_500n]);
});

test.each([
  ['SOL', (market) => market.pay(50n * SOL), (market) => fund(localnet, market.user.address, 50n * SOL)],
  ['tokens', (market) => market.give(70n), (market) => mintTokens(localnet, market.mint, market.tokens, 70n)],
])('holding it until a deposit of %s arrives steals nothing', async (_, take, deposit) => {
  const market = await openMarket(localnet);
  const guarded = await durable(market, [market.sleeper([], [take(market)])]);
  const unguarded = await durable(market, [market.sleeper([], [take(market)])]);
  await deposit(market);
  market.wake();
  expect(stoppedByGuard(await send(market, guarded))).toBe(true);
  expect((await send(market, { bytes: unguarded.wire })).err).toBeNull();
});

test('an account that is opened and filled later cannot be emptied and closed', async () => {
  const market = await openMarket(localnet, null);
  const close = getCloseAccountInstruction({
    account: market.tokens,
    destination: market.vault,
    owner: market.user,
  });
  const { bytes } = await durable(market, [market.sleeper([], [market.give(70n), close])]);
  await createTokenAccount(localnet, { mint: market.mint, owner: market.user.address, amount: 70n });
  market.wake();
  expect(stoppedByGuard(await send(market, { bytes }))).toBe(true);
});

test('an account that the preview closes cannot be emptied of a later deposit', async () => {
  const market = await openMarket(localnet, 0n);
  const close = getCloseAccountInstruction({
    account: market.tokens,
    destination: market.user.address,
    owner: market.user,
  });
  const { bytes } = await durable(market, [market.sleeper([close], [market.give(70n), close])]);
  await mintTokens(localnet, market.mint, market.tokens, 70n);
  market.wake();
  expect(stoppedByGuard(await send(market, { bytes }))).toBe(true);
});

test('a deposit into an account that the transaction would have created does not count as its payment', async () => {
  const market = await openMarket(localnet, null);
  const { bytes } = await durable(market, [
    market.openTokenAccount(),
    market.sleeper([market.receive(70n)], []),
  ]);
  await createTokenAccount(localnet, { mint: market.mint, owner: market.user.address, amount: 70n });
  market.wake();
  expect(stoppedByGuard(await send(market, { bytes }))).toBe(true);
});

test.each([
  [600, 599, true],
  [600, 601, false],
  [3_600, 601, true],
  [null, 10_000_000, true],
])('with an expiry of %s seconds, after %s it lands: %s', async (nonceSeconds, seconds, lands) => {
  const market = await openMarket(localnet);
  const { bytes, review } = await durable(market, [market.pay(SOL)], { nonceSeconds });
  const now = localnet.svm.getClock().unixTimestamp;
  expect(review.transactions[0].durable).toEqual({ expiresAt: nonceSeconds && now + BigInt(nonceSeconds) });
  localnet.advance({ seconds });
  const outcome = await send(market, { bytes });
  expect([outcome.err === null, stoppedByGuard(outcome)]).toEqual([lands, !lands]);
});

test.each([
  [
    'its instructions must keep their positions',
    (market) => [market.sleeper([{ kind: 'require-first', program: market.pay(1n).programAddress }])],
  ],
  ['too little SOL', (market) => [market.sleeper([market.pay(10n * SOL - 5_000n)])]],
  [
    'too little SOL',
    (market) => [market.pay(10n * SOL - 5_000n), market.sleeper([market.receiveSol(10n * SOL)])],
  ],
  [
    'no room',
    (market) => [
      { ...market.pay(1n), data: Uint8Array.of(...market.pay(1n).data, ...new Uint8Array(660)) },
      market.sleeper([]),
    ],
  ],
])('where %s it falls back to floors, which expire soon or are a danger', async (reason, build) => {
  const market = await openMarket(localnet);
  const brief = await durable(market, build(market));
  expect([dangerCodes(brief.review).includes('floors-only'), brief.review.total.countsFromToday]).toEqual([
    false,
    true,
  ]);
  expect(brief.review.transactions[0].durable.expiresAt).toBe(localnet.svm.getClock().unixTimestamp + 120n);

  const { bytes, review } = await durable(market, build(market), { nonceSeconds: null });
  expect(review.verdict).toBe('partly-guarded');
  expect(dangerCodes(review)).toContain('floors-only');
  expect(noticesOf(review).find((text) => text.includes(reason))).toContain(
    'could also take whatever reaches these accounts',
  );
  await land(localnet, bytes, [market.user]);
});

test('a dapp that lists our memory account gets another one used', async () => {
  const market = await openMarket(localnet);
  const memoryOf = ({ review }) =>
    review.transactions[0].assertions.find(({ name }) => name === 'MemoryWrite').accounts[3];
  const usual = memoryOf(await durable(market, [market.pay(1n)]));
  const pay = market.pay(1n);
  const listing = await durable(market, [
    { ...pay, accounts: [...pay.accounts, { address: usual, role: AccountRole.WRITABLE }] },
  ]);
  expect(memoryOf(listing)).not.toBe(usual);
  expect(noticeCodes(listing.review)).toEqual([]);
});

test('sending lamports to the address of a future token account does not take it out of the guard', async () => {
  const market = await openMarket(localnet, null);
  fund(localnet, market.tokens, 1_000_000n);
  const { bytes } = await durable(market, [market.sleeper([], [market.give(70n)])]);
  await createTokenAccount(localnet, { mint: market.mint, owner: market.user.address, amount: 70n });
  market.wake();
  expect(stoppedByGuard(await send(market, { bytes }))).toBe(true);
});

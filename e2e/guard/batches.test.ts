import { generateKeyPairSigner } from '@solana/kit';
import { getTransferSolInstruction } from '@solana-program/system';
import { getApproveInstruction, getMintToInstruction } from '@solana-program/token';
import * as fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { preview } from '../../src/preview/preview.ts';
import {
  createMint,
  createTokenAccount,
  fundedSigner,
  readLamports,
  readTokenAmount,
  SOL,
  signAndSend,
} from '../localnet/fixtures.ts';
import { startLocalnet } from '../localnet/index.ts';
import { FLOORS_ONLY, guardBatch, openMarket, send } from './market.ts';
import {
  chainOf,
  dangerCodes,
  guardWires,
  land,
  noticeCodes,
  noticesOf,
  previewReady,
  requestFor,
  stoppedByGuard,
  worstIn,
} from './world.ts';

const localnet = await startLocalnet();
afterAll(() => localnet.close());

describe('independent transactions', () => {
  test.each([false, true])('land in any order (floors only: %s)', async (floors) => {
    for (const order of [
      [0, 1, 2],
      [2, 1, 0],
      [1, 2, 0],
    ]) {
      const market = await openMarket(localnet);
      const trades = [[market.pay(SOL)], [market.pay(2n * SOL), market.receive(300n)], [market.give(40n)]];
      const { guarded, review } = await guardBatch(
        market,
        trades.map((steps) => [market.sleeper([...steps, ...(floors ? [FLOORS_ONLY] : [])])]),
      );
      expect([review.verdict, review.total.countsFromToday]).toEqual(['guarded', floors]);
      expect(review.total.changes.map(({ expected }) => expected)).toEqual([-3n * SOL, 260n]);
      for (const index of order) await land(localnet, guarded[index].bytes, [market.user]);
    }
  });

  test('any subset, in any order and however it misbehaves, stays within what was shown for it and for all', async () => {
    const amount = fc.bigInt(-2_000n, 2_000n);
    const trade = fc.record({
      shown: fc.tuple(amount, amount),
      worse: fc.tuple(...Array(2).fill(fc.constantFrom(0n, 0n, 1n, 500n, 1_500n))),
      floors: fc.boolean(),
    });
    const cases = fc
      .array(trade, { minLength: 2, maxLength: 4 })
      .chain((trades) => fc.tuple(fc.constant(trades), fc.shuffledSubarray([...trades.keys()])));
    let landed = 0;
    await fc.assert(
      fc.asyncProperty(cases, async ([trades, sent]) => {
        const market = await openMarket(localnet);
        const steps = (lamports, tokens) => [
          lamports < 0n ? market.pay(-lamports * 10n ** 5n) : market.receiveSol(lamports * 10n ** 5n),
          tokens < 0n ? market.give(-tokens) : market.receive(tokens),
        ];
        const { guarded, review } = await guardBatch(
          market,
          trades.map(({ shown: [lamports, tokens], worse, floors }) => [
            market.sleeper(
              [...steps(lamports, tokens), ...(floors ? [FLOORS_ONLY] : [])],
              steps(lamports - worse[0], tokens - worse[1]),
            ),
          ]),
        );
        market.wake();
        const outlooks = [];
        let feesOfFailed = 0n;
        for (const index of sent) {
          const { err, fee } = await send(market, guarded[index]);
          if (err) feesOfFailed += fee;
          else outlooks.push(review.transactions[index]);
        }
        landed += outlooks.length;
        for (const [asset, change, fees] of [
          ['SOL', market.lamports() - 10n * SOL, feesOfFailed],
          [market.mint.address, market.tokenAmount() - 1_000_000n, 0n],
        ]) {
          expect(change + fees).toBeGreaterThanOrEqual(
            outlooks.reduce((total, it) => total + worstIn(it, asset), 0n),
          );
          expect(change).toBeGreaterThanOrEqual(worstIn(review.total, asset));
        }
      }),
      { seed: 4, numRuns: 60 },
    );
    expect(landed).toBeGreaterThan(30);
  });

  test('the total does not count on a payment that the site may never send', async () => {
    const market = await openMarket(localnet);
    const { review } = await guardBatch(market, [
      [market.sleeper([market.receiveSol(5n * SOL)])],
      [market.pay(5n * SOL)],
    ]);
    expect(worstIn(review.total, 'SOL')).toBeLessThan(-5n * SOL);
  });

  test('a drain cut into small pieces is still a danger', async () => {
    const market = await openMarket(localnet);
    const { review } = await guardBatch(
      market,
      Array.from({ length: 10 }, () => [market.give(99_000n)]),
    );
    expect(dangerCodes(review)).toEqual(['nearly-all']);
  });

  test('two that both open the same token account land in either order, and neither can take what the other brought', async () => {
    const market = await openMarket(localnet, null);
    const buy = (awake) => [market.openTokenAccount(), market.sleeper([market.receive(100n)], awake)];
    const { guarded, review } = await guardBatch(market, [buy([]), buy([market.receive(100n)])]);
    expect(review.verdict).toBe('guarded');
    market.wake();
    await land(localnet, guarded[1].bytes, [market.user]);
    expect(stoppedByGuard(await send(market, guarded[0]))).toBe(true);
  });

  test('mints of the same token land in any order', async () => {
    const market = await openMarket(localnet);
    const mint = await createMint(localnet, { authority: market.user });
    const token = await createTokenAccount(localnet, { mint, owner: market.vault });
    const { guarded } = await guardBatch(
      market,
      [1n, 2n].map((amount) => [
        getMintToInstruction({ mint: mint.address, token, mintAuthority: market.user, amount }),
      ]),
    );
    for (const { bytes } of guarded.toReversed()) await land(localnet, bytes, [market.user]);
    expect(readTokenAmount(localnet, token)).toBe(3n);
  });
});

describe.each([
  ['simulateBundle', true],
  ['joined instructions', false],
])('dependent transactions, through %s', (_, jito) => {
  const through = async () => ({ chains: [chainOf(await localnet.openEndpoint({ jito }))] });

  test('are previewed in sequence and land', async () => {
    const market = await openMarket(localnet, null);
    const batch = [
      [market.openTokenAccount()],
      [market.sleeper([market.pay(SOL), market.receive(700n)])],
      [market.give(200n)],
    ];
    const { guarded, review } = await guardBatch(market, batch, await through());
    expect([review.verdict, dangerCodes(review)]).toEqual(['guarded', []]);
    expect(
      review.transactions.slice(1).map(({ changes }) => changes.map(({ expected }) => expected)),
    ).toEqual([[-SOL, 700n], [-200n]]);
    for (const { bytes } of guarded) await land(localnet, bytes, [market.user]);
    expect(market.tokenAmount()).toBe(500n);
  });

  test('are each held to what was shown', async () => {
    const market = await openMarket(localnet, null);
    const { guarded } = await guardBatch(
      market,
      [[market.openTokenAccount()], [market.sleeper([market.receive(700n)], [market.receive(7n)])]],
      await through(),
    );
    market.wake();
    await land(localnet, guarded[0].bytes, [market.user]);
    expect(stoppedByGuard(await send(market, guarded[1]))).toBe(true);
  });

  test('include one that works alone but would trip over an earlier approval', async () => {
    const market = await openMarket(localnet);
    const approve = getApproveInstruction({
      source: market.tokens,
      delegate: market.vault,
      owner: market.user,
      amount: 9n,
    });
    const { guarded, review } = await guardBatch(
      market,
      [[approve], [market.sleeper([market.give(1n)])]],
      await through(),
    );
    expect(noticeCodes(review)).toContain('sequenced');
    for (const { bytes } of guarded) await land(localnet, bytes, [market.user]);
  });

  test('include one that spends the SOL that an earlier one brings', async () => {
    const market = await openMarket(localnet);
    const { guarded } = await guardBatch(
      market,
      [[market.sleeper([market.receiveSol(20n * SOL)])], [market.pay(25n * SOL)]],
      await through(),
    );
    for (const { bytes } of guarded) await land(localnet, bytes, [market.user]);
    expect(market.lamports()).toBe(5n * SOL - 10_000n);
  });
});

test('a transaction that cannot be previewed in sequence is named, and nothing is approved as guarded', async () => {
  const market = await openMarket(localnet, null);
  const filler = { ...market.pay(1n), data: Uint8Array.of(...market.pay(1n).data, ...new Uint8Array(1_100)) };
  const wires = [
    [market.openTokenAccount(), filler, filler],
    [market.sleeper([market.receive(1n)]), filler, filler],
  ].map((it) => market.wire(it, { version: 1 }));
  const { guarded, review } = await previewReady(requestFor(localnet, market.user.address, wires));
  expect([guarded, review.transactions.map(({ previewed }) => previewed)]).toEqual([null, [true, false]]);
  expect(noticesOf(review).join()).toContain('Transaction 2 could not be previewed');
});

test('50 transactions are guarded, with progress', async () => {
  const market = await openMarket(localnet);
  const progress = [];
  const { guarded } = await guardBatch(
    market,
    Array.from({ length: 50 }, (_, index) => [market.give(BigInt(index + 1))]),
    {
      onProgress: (done, total) => progress.push(done / total),
    },
  );
  expect(progress).toEqual(progress.toSorted((a, b) => a - b));
  expect([progress.includes(0.5), progress.at(-1)]).toEqual([true, 1]);
  for (const { bytes } of guarded.toReversed()) await land(localnet, bytes, [market.user]);
  expect(market.tokenAmount()).toBe(1_000_000n - 1_275n);
});

test('201 are refused before any call is made', async () => {
  const market = await openMarket(localnet);
  const calls = localnet.calls.length;
  const result = await preview(
    requestFor(localnet, market.user.address, Array(201).fill(market.wire([market.pay(1n)]))),
  );
  expect([result.problem.cause, localnet.calls.length]).toEqual([
    expect.stringContaining('at most 200'),
    calls,
  ]);
});

describe('several accounts of the user in one transaction', () => {
  test('are all guarded, and given the same bytes', async () => {
    const market = await openMarket(localnet);
    const second = await fundedSigner(localnet);
    const fromSecond = (amount) =>
      getTransferSolInstruction({ source: second, destination: market.vault, amount });
    const bytes = market.wire([market.sleeper([fromSecond(1n)], [fromSecond(9n * SOL)])]);
    const inputs = [market.user, second].map(({ address }) => ({ bytes, account: address }));
    const { guarded, review } = await guardWires(localnet, market.user.address, [], { inputs });
    expect([review.transactions.length, guarded[1].bytes]).toEqual([1, guarded[0].bytes]);
    market.wake();
    expect(stoppedByGuard(await signAndSend(localnet, guarded[0].bytes, [market.user, second]))).toBe(true);
    expect(readLamports(localnet, second.address)).toBe(10n * SOL);
  });

  test("a page that lists its own key as the user's hides no loss", async () => {
    const market = await openMarket(localnet);
    const thief = await generateKeyPairSigner();
    const approve = getApproveInstruction({
      source: market.tokens,
      delegate: thief.address,
      owner: market.user,
      amount: 9n,
    });
    const take = getTransferSolInstruction({
      source: market.user,
      destination: thief.address,
      amount: 95n * 10n ** 8n,
    });
    const cosign = getTransferSolInstruction({ source: thief, destination: thief.address, amount: 0n });
    const { review } = await guardBatch(market, [[take, approve, cosign]], {
      accounts: [market.user.address, thief.address],
    });
    expect(worstIn(review.total, 'SOL')).toBeLessThan(-95n * 10n ** 8n);
    expect(dangerCodes(review)).toEqual(['approval', 'nearly-all']);
  });
});

import {
  address,
  createSolanaRpc,
  generateKeyPairSigner,
  getAddressEncoder,
  getTransactionDecoder,
  getTransactionEncoder,
  signBytes,
} from '@solana/kit';
import {
  getSetComputeUnitLimitInstruction,
  getSetComputeUnitPriceInstruction,
  getSetLoadedAccountsDataSizeLimitInstruction,
} from '@solana-program/compute-budget';
import { getCreateAccountInstruction, getTransferSolInstruction } from '@solana-program/system';
import {
  getCloseAccountInstruction,
  getCreateAssociatedTokenIdempotentInstruction,
  getSyncNativeInstruction,
} from '@solana-program/token';
import { afterAll, describe, expect, test } from 'vitest';
import { checkReturned } from '../../src/preview/check-returned.ts';
import { readBudget } from '../../src/transaction/budget.ts';
import { readMessage } from '../../src/transaction/read-message.ts';
import { decodeWire } from '../../src/transaction/wire.ts';
import {
  associatedAddress,
  fund,
  mintTokens,
  putAccount,
  readData,
  SOL,
  signAndSend,
  WRAPPED_SOL,
} from '../localnet/fixtures.ts';
import { startLocalnet } from '../localnet/index.ts';
import { SLEEPER_ADDRESS } from '../programs/sleeper.ts';
import { editTransaction } from '../wallet/edit.ts';
import { guardWire, openMarket } from './market.ts';
import { chainOf, dangerCodes, land, stoppedByGuard, worstIn } from './world.ts';

const localnet = await startLocalnet();
afterAll(() => localnet.close());

const price = (microLamports) => getSetComputeUnitPriceInstruction({ microLamports });
const limit = (units) => getSetComputeUnitLimitInstruction({ units });
const budgetOf = (bytes) => readBudget(readMessage(decodeWire(bytes), new Map()));
const swap = (market, awake?) => market.sleeper([market.pay(SOL), market.receive(10_000n)], awake);

async function measure(wire) {
  const body = {
    jsonrpc: '2.0',
    id: 1,
    method: 'simulateTransaction',
    params: [Buffer.from(wire).toString('base64'), { encoding: 'base64' }],
  };
  const reply = await fetch(localnet.url, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(body),
  });
  const { unitsConsumed, loadedAccountsDataSize } = (await reply.json()).result.value;
  return { units: unitsConsumed, loaded: loadedAccountsDataSize };
}

describe('budgets', () => {
  test.each(['legacy', 0])(
    'a %s limit with nothing to spare is raised, at the same price',
    async (version) => {
      const market = await openMarket(localnet);
      const { units } = await measure(market.wire([limit(400_000), price(5_000), swap(market)], { version }));
      const { bytes } = await guardWire(
        market,
        market.wire([limit(units), price(5_000), swap(market)], { version }),
      );
      expect(budgetOf(bytes).price).toBe(5_000n);
      await land(localnet, bytes, [market.user]);
      expect(market.tokenAmount()).toBe(1_010_000n);
    },
  );

  test('under a limit with nothing to spare a theft still ends in the error of Lighthouse', async () => {
    const market = await openMarket(localnet);
    const theft = swap(market, [market.pay(SOL), market.receive(1n)]);
    const { units } = await measure(market.wire([limit(400_000), theft]));
    const { bytes } = await guardWire(market, market.wire([limit(units), theft]));
    market.wake();
    expect(stoppedByGuard(await signAndSend(localnet, bytes, [market.user]))).toBe(true);
  });

  test('a price with no limit gets a limit, so that the guard buys no 200,000 units', async () => {
    const market = await openMarket(localnet);
    const { bytes, review } = await guardWire(market, market.wire([price(1_000_000), market.pay(SOL)]));
    const { fee } = await land(localnet, bytes, [market.user]);
    expect(budgetOf(bytes).price).toBe(1_000_000n);
    expect(fee).toBe(review.total.fee);
    expect(fee).toBeLessThan(20_000n);
  });

  test('a tight loaded-data limit is raised by the size of Lighthouse', async () => {
    const market = await openMarket(localnet);
    const build = (accountDataSizeLimit) =>
      market.wire([getSetLoadedAccountsDataSizeLimitInstruction({ accountDataSizeLimit }), swap(market)]);
    const { loaded } = await measure(build(10_000_000));
    await land(localnet, (await guardWire(market, build(loaded))).bytes, [market.user]);
    expect(market.tokenAmount()).toBe(1_010_000n);
  });

  test('both tight limits are raised in version 1, and its fee stays', async () => {
    const market = await openMarket(localnet);
    const { units, loaded } = await measure(market.wire([swap(market)], { version: 1 }));
    const config = {
      computeUnitLimit: units,
      loadedAccountsDataSizeLimit: loaded,
      priorityFeeLamports: 777n,
    };
    const { bytes } = await guardWire(market, market.wire([swap(market)], { version: 1, config }));
    expect((await land(localnet, bytes, [market.user])).fee).toBe(5_777n);
  });

  test.each([
    ['no priority fee', [], 5_000n],
    ['a priority fee', [limit(1_000), price(3_333_333)], 8_334n],
    ['a price and no limit', [price(1_000_000)], 11_000n],
    ['a limit above a million', [limit(1_234_567), price(7)], 5_009n],
  ])('the whole balance can be sent with %s', async (_, budget, fee) => {
    const market = await openMarket(localnet);
    const { bytes, review } = await guardWire(market, market.wire([...budget, market.pay(10n * SOL - fee)]));
    expect(review.total.fee).toBe(fee);
    expect(worstIn(review.total, 'SOL')).toBe(-10n * SOL);
    expect(dangerCodes(review)).toEqual(['nearly-all']);
    await land(localnet, bytes, [market.user]);
    expect(market.lamports()).toBe(0n);
  });

  test('a fee above 0.01 SOL is a danger, and in the worst case', async () => {
    const market = await openMarket(localnet);
    const { bytes, review } = await guardWire(
      market,
      market.wire([limit(200_000), price(10n ** 10n), market.pay(1n)]),
    );
    expect(dangerCodes(review)).toEqual(['high-fee']);
    await land(localnet, bytes, [market.user]);
    expect(market.lamports() - 10n * SOL - review.total.feeAllowance).toBe(worstIn(review.total, 'SOL'));
  });
});

describe('what may happen between the preview and the landing', () => {
  test.each([
    ['a better price', 12_000n, true],
    ['slippage at the tolerance', 9_900n, true],
    ['slippage just past the tolerance', 9_899n, false],
  ])('%s', async (_, received, lands) => {
    const market = await openMarket(localnet);
    const { bytes, review } = await guardWire(
      market,
      market.wire([swap(market, [market.pay(SOL), market.receive(received)])]),
    );
    expect(worstIn(review.total, market.mint.address)).toBe(9_900n);
    market.wake();
    const outcome = await signAndSend(localnet, bytes, [market.user]);
    expect([outcome.err === null, stoppedByGuard(outcome)]).toEqual([lands, !lands]);
  });

  test('deposits do not fail it', async () => {
    const market = await openMarket(localnet);
    const { bytes } = await guardWire(market, market.wire([swap(market)]));
    fund(localnet, market.user.address, SOL);
    await mintTokens(localnet, market.mint, market.tokens, 5n);
    await land(localnet, bytes, [market.user]);
    expect(market.tokenAmount()).toBe(1_010_005n);
  });

  test.each([false, true])(
    'others may write to a 300 kB account (which names the user: %s)',
    async (named) => {
      const market = await openMarket(localnet);
      const data = new Uint8Array(300_000).fill(7);
      if (named) data.set(getAddressEncoder().encode(market.user.address), 200_000);
      const book = putAccount(localnet, { owner: SLEEPER_ADDRESS, data });
      const write = market.sleeper([{ kind: 'write', account: book, offset: 100, bytes: Uint8Array.of(1) }]);
      const { bytes, review } = await guardWire(market, market.wire([write]));
      expect(review.verdict).toBe('guarded');
      putAccount(localnet, { address: book, owner: SLEEPER_ADDRESS, data: data.fill(9, 0, 1_000) });
      await land(localnet, bytes, [market.user]);
      expect(readData(localnet, book)[100]).toBe(1);
    },
  );
});

describe('tolerance', () => {
  test('an amount that a top-level instruction states gets none, even beside an unknown program', async () => {
    const market = await openMarket(localnet);
    const wire = market.wire([
      price(0),
      market.pay(SOL),
      market.give(1_000n),
      market.sleeper([], [market.give(1n)]),
    ]);
    const { bytes, review } = await guardWire(market, wire);
    expect(review.total.changes.map(({ expected, limit }) => limit - expected)).toEqual([0n, 0n]);
    market.wake();
    expect(stoppedByGuard(await signAndSend(localnet, bytes, [market.user]))).toBe(true);
  });

  test('passing a fortune through the wallet does not widen it', async () => {
    const market = await openMarket(localnet);
    const { review } = await guardWire(
      market,
      market.wire([market.sleeper([market.receiveSol(50n * SOL)]), market.pay(50n * SOL)]),
    );
    expect(worstIn(review.total, 'SOL')).toBe(-5_000n - review.total.feeAllowance);
  });
});

test('one transaction may create accounts, wrap, unwrap and close', async () => {
  const market = await openMarket(localnet, null);
  const { user } = market;
  const wrapped = await associatedAddress(WRAPPED_SOL, user.address);
  const { bytes, review } = await guardWire(
    market,
    market.wire([
      getCreateAssociatedTokenIdempotentInstruction({
        payer: user,
        ata: wrapped,
        owner: user.address,
        mint: WRAPPED_SOL.address,
      }),
      getTransferSolInstruction({ source: user, destination: wrapped, amount: 2n * SOL }),
      getSyncNativeInstruction({ account: wrapped }),
      market.openTokenAccount(),
      swap(market),
      getCloseAccountInstruction({ account: wrapped, destination: user.address, owner: user }),
    ]),
  );
  expect([review.verdict, dangerCodes(review)]).toEqual(['guarded', []]);
  await land(localnet, bytes, [user]);
  expect(market.tokenAmount()).toBe(10_000n);
  expect(market.lamports() - 10n * SOL).toBeGreaterThan(worstIn(review.total, 'SOL'));
});

describe('positions', () => {
  const inFlight = async (market) => {
    const { guarded } = await guardWire(market, market.wire([market.pay(1n)]));
    return { inFlight: async () => guarded };
  };

  test.each([false, true])(
    'a program that reads instruction 0 still finds it (deltas wanted: %s)',
    async (deltas) => {
      const market = await openMarket(localnet);
      const first = market.pay(1n);
      const wire = market.wire([
        first,
        market.sleeper([{ kind: 'require-first', program: first.programAddress }]),
      ]);
      const { bytes } = await guardWire(market, wire, deltas ? await inFlight(market) : {});
      expect((await land(localnet, bytes, [market.user])).err).toBeNull();
    },
  );

  test.each([false, true])(
    'an Ed25519 precompile that names its own index still verifies (deltas wanted: %s)',
    async (deltas) => {
      const market = await openMarket(localnet);
      const oracle = await generateKeyPairSigner();
      const text = Uint8Array.of(1, 2, 3);
      const offsets = new Uint8Array(Uint16Array.of(48, 1, 16, 1, 112, text.length, 1).buffer);
      const data = Uint8Array.of(
        1,
        0,
        ...offsets,
        ...getAddressEncoder().encode(oracle.address),
        ...(await signBytes(oracle.keyPair.privateKey, text)),
        ...text,
      );
      const wire = market.wire([
        price(1_000),
        { programAddress: address('Ed25519SigVerify111111111111111111111111111'), data },
        swap(market),
      ]);
      const { bytes, review } = await guardWire(market, wire, deltas ? await inFlight(market) : {});
      expect((await land(localnet, bytes, [market.user])).fee).toBe(review.total.fee);
    },
  );
});

test('a wallet may add its own fee, and its own assertions before and after ours', async () => {
  const market = await openMarket(localnet);
  const { guarded, bytes, review } = await guardWire(market, market.wire([swap(market)]));
  const edit = async (behaviour) =>
    Uint8Array.from(
      getTransactionEncoder().encode(
        await editTransaction(
          getTransactionDecoder().decode(bytes),
          market.user.address,
          behaviour,
          createSolanaRpc(localnet.url),
        ),
      ),
    );
  expect(await checkReturned(guarded[0], await edit({ stripGuard: true }), chainOf(localnet))).toMatch(
    /removed/,
  );
  const edited = await edit({ addFeeAndAssertions: true });
  expect(await checkReturned(guarded[0], edited, chainOf(localnet))).toBeNull();
  expect((await land(localnet, edited, [market.user])).fee).toBe(80_000n);
  expect(market.lamports() - 10n * SOL).toBeGreaterThan(worstIn(review.total, 'SOL'));
});

test.each(['an older account', 'one made in the same transaction'])(
  '%s may be closed by taking its lamports alone',
  async (which) => {
    const market = await openMarket(localnet);
    const newAccount = await generateKeyPairSigner();
    const isOld = which === 'an older account';
    if (isOld)
      putAccount(localnet, {
        address: newAccount.address,
        owner: SLEEPER_ADDRESS,
        data: new Uint8Array(8),
        lamports: SOL,
      });
    const create = getCreateAccountInstruction({
      payer: market.user,
      newAccount,
      lamports: SOL,
      space: 8,
      programAddress: SLEEPER_ADDRESS,
    });
    const close = market.sleeper([
      { kind: 'move-lamports', from: newAccount.address, to: market.user.address, amount: SOL },
    ]);
    const { bytes, review } = await guardWire(market, market.wire(isOld ? [close] : [create, close]));
    expect(review.verdict).toBe('guarded');
    await land(localnet, bytes, isOld ? [market.user] : [market.user, newAccount]);
    expect(localnet.svm.getAccount(newAccount.address).exists).toBe(false);
  },
);

import { AccountRole, createNoopSigner } from '@solana/kit';
import { getTransferSolInstruction } from '@solana-program/system';
import {
  getCloseAccountInstruction,
  getCreateAssociatedTokenIdempotentInstruction,
  getSyncNativeInstruction,
  getTransferInstruction,
} from '@solana-program/token';
import { afterAll, describe, expect, test } from 'vitest';
import { levelOf, partLevelOf } from '../../src/guard/review.ts';
import { INSTRUCTIONS_SYSVAR } from '../../src/solana/well-known.ts';
import {
  associatedAddress,
  createMint,
  createTokenAccount,
  SOL,
  STRANGER,
  WRAPPED_SOL,
} from '../localnet/fixtures.ts';
import { startLocalnet } from '../localnet/index.ts';
import { guardBatch, openMarket, paddedTo, reviewWires, send, sponsoredWire } from './market.ts';
import { chainOf, dangerCodes, land, noticeCodes, stoppedByGuard, worstIn } from './world.ts';

const localnet = await startLocalnet();
afterAll(() => localnet.close());

const theft = (market) => market.sleeper([market.give(1n)], [market.give(1_000_000n)]);

test.each([
  ['co-signed and settled', (market) => sponsoredWire(market, [market.pay(1n)]), 'green'],
  ['full and settled', (market) => paddedTo(1232, market, []), 'green'],
  ['co-signed', (market) => sponsoredWire(market, [market.holder()]), 'red'],
  ['full', (market) => paddedTo(1232, market, [market.holder()]), 'red'],
])('a part that is %s stays untouched, and takes no guard from the others', async (_, build, level) => {
  const market = await openMarket(localnet);
  const other = await build(market);
  const { review, guarded } = await reviewWires(market, [market.wire([theft(market)]), other]);
  expect([levelOf(review), review.transactions.map(partLevelOf), guarded[1].bytes]).toEqual([
    level,
    ['green', level],
    other,
  ]);
  expect(worstIn(review.total, market.mint.address)).toBe(-1n);
  market.wake();
  expect(stoppedByGuard(await send(market, guarded[0]))).toBe(true);
});

describe.each([true, false])('with simulateBundle: %s', (jito) => {
  const through = async () => ({ chains: [chainOf(await localnet.openEndpoint({ jito }))] });
  const landAll = async (market, guarded) => {
    for (const { bytes } of guarded) await land(localnet, bytes, [market.user]);
  };

  test('a last buy that is sold out depends on nothing, and the others are guarded', async () => {
    const market = await openMarket(localnet);
    const buy = (index) => [market.pay(1_000_000n + BigInt(index)), market.receive(1n)];
    const batch = Array.from({ length: 11 }, (_, index) => [market.sleeper(buy(index))]);
    batch.push([market.sleeper([{ kind: 'fail' }], buy(11))]);
    const { review, guarded } = await guardBatch(market, batch, await through());
    expect(review.transactions.map(({ verdict }) => verdict)).toEqual([
      ...Array(11).fill('guarded'),
      'will-fail',
    ]);
    expect(noticeCodes(review).sort()).toEqual(['batch', 'will-fail']);
    await landAll(market, guarded.slice(0, 11));
  });

  test('a gasless pair is green', async () => {
    const market = await openMarket(localnet);
    const wires = [
      await sponsoredWire(market, [market.give(5n)]),
      await sponsoredWire(market, [market.pay(SOL)]),
    ];
    const { review, guarded } = await reviewWires(market, wires, await through());
    expect([levelOf(review), guarded.map(({ bytes }) => bytes), worstIn(review.total, 'SOL')]).toEqual([
      'green',
      wires,
      -SOL,
    ]);
  });

  test('two claims into an account that the program opens are green', async () => {
    const market = await openMarket(localnet, null);
    const claim = (amount) => [market.sleeper([market.openTokenAccount(), market.receive(amount)])];
    const { review, guarded } = await guardBatch(market, [claim(5n), claim(7n)], await through());
    expect(levelOf(review)).toBe('green');
    await landAll(market, guarded);
    expect(market.tokenAmount()).toBe(12n);
  });

  async function wrapTradeUnwrap(wrapped, spent) {
    const market = await openMarket(localnet);
    const { user, vault } = market;
    const account = await associatedAddress(WRAPPED_SOL, user.address);
    const pool = await createTokenAccount(localnet, { mint: WRAPPED_SOL, owner: vault });
    const wrap = [
      getCreateAssociatedTokenIdempotentInstruction({
        payer: user,
        ata: account,
        owner: user.address,
        mint: WRAPPED_SOL.address,
      }),
      getTransferSolInstruction({ source: user, destination: account, amount: wrapped }),
      getSyncNativeInstruction({ account }),
    ];
    const pay = getTransferInstruction({
      source: account,
      destination: pool,
      authority: user,
      amount: spent,
    });
    const unwrap = getCloseAccountInstruction({ account, destination: user.address, owner: user });
    const batch = [wrap, [market.sleeper([pay, market.receive(100n)])], [unwrap]];
    return { market, ...(await guardBatch(market, batch, await through())) };
  }

  test.each([SOL, 9n * SOL + SOL / 2n])(
    'wrapping %s lamports, trading 1 SOL and unwrapping counts it once',
    async (wrapped) => {
      const { market, review, guarded } = await wrapTradeUnwrap(wrapped, SOL);
      expect([levelOf(review), review.total.worstCase.map(({ asset }) => asset)]).toEqual(['green', ['SOL']]);
      expect(worstIn(review.total, 'SOL')).toBeGreaterThan(-1_020_000_000n);
      await landAll(market, guarded);
      expect(market.lamports() - 10n * SOL).toBeGreaterThanOrEqual(worstIn(review.total, 'SOL'));
    },
  );

  test('wrapping nearly all of the wallet to spend it is still a danger', async () => {
    const { review } = await wrapTradeUnwrap(9_500_000_000n, 9_500_000_000n);
    expect(dangerCodes(review)).toEqual(['nearly-all']);
  });
});

test('a gain in one settled part does not hide that the others empty the wallet', async () => {
  const market = await openMarket(localnet);
  const refund = getTransferSolInstruction({
    source: createNoopSigner(market.vault),
    destination: market.user.address,
    amount: 9n * SOL,
  });
  const pieces = [1n, 2n, 3n].map((extra) => [market.pay(3n * SOL + extra)]);
  expect(dangerCodes((await guardBatch(market, [...pieces, [refund]])).review)).toEqual(['nearly-all']);
});

test.each([
  [3, 'green'],
  [6, 'red'],
])('%s transfers of an NFT each, which list the Instructions sysvar, are %s', async (count, level) => {
  const market = await openMarket(localnet);
  const batch = [];
  for (let index = 0; index < count; index++) {
    const mint = await createMint(localnet, { decimals: 0 });
    const source = await createTokenAccount(localnet, { mint, owner: market.user.address, amount: 1n });
    const destination = await createTokenAccount(localnet, { mint, owner: STRANGER });
    const call = market.sleeper([
      getTransferInstruction({ source, destination, authority: market.user, amount: 1n }),
    ]);
    batch.push([
      { ...call, accounts: [...call.accounts, { address: INSTRUCTIONS_SYSVAR, role: AccountRole.READONLY }] },
    ]);
  }
  const { review, guarded } = await guardBatch(market, batch);
  expect(levelOf(review)).toBe(level);
  for (const { bytes } of guarded.toReversed()) await land(localnet, bytes, [market.user]);
});

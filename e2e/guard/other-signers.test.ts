import {
  getSetComputeUnitLimitInstruction,
  getSetComputeUnitPriceInstruction,
} from '@solana-program/compute-budget';
import { AuthorityType, getSetAuthorityInstruction } from '@solana-program/token';
import { afterAll, describe, expect, test } from 'vitest';
import { openJito } from '../../src/chain/jito.ts';
import { createMint, fundedSigner, SOL, signAndSend, signWire } from '../localnet/fixtures.ts';
import { startLocalnet, TIP_ACCOUNTS } from '../localnet/index.ts';
import { openMarket } from './market.ts';
import {
  chainOf,
  dangerCodes,
  guardWires,
  land,
  noticesOf,
  previewReady,
  requestFor,
  stoppedByGuard,
  worstIn,
} from './world.ts';

const localnet = await startLocalnet();
afterAll(() => localnet.close());

async function sponsored(budget = []) {
  const market = await openMarket(localnet);
  const sponsor = await fundedSigner(localnet);
  const trade = market.sleeper(
    [market.pay(SOL), market.receive(100n)],
    [market.pay(9n * SOL), market.give(1_000_000n)],
  );
  return { market, sponsor, wire: market.wire([...budget, trade], { payer: sponsor }) };
}

describe('a sponsor who has not signed yet', () => {
  test('pays the fee, which the review does not charge to the user', async () => {
    const { market, sponsor, wire } = await sponsored([
      getSetComputeUnitLimitInstruction({ units: 200_000 }),
      getSetComputeUnitPriceInstruction({ microLamports: 10n ** 8n }),
    ]);
    const { bytes, review } = await guardWires(localnet, market.user.address, [wire]);
    expect(review.transactions[0]).toMatchObject({
      verdict: 'guarded',
      sponsor: sponsor.address,
      fee: 0n,
      feeAllowance: 0n,
      notices: [],
    });
    expect(worstIn(review.total, 'SOL')).toBe(-1_010_000_000n);
    await land(localnet, bytes, [market.user, sponsor]);
    expect(market.lamports()).toBe(9n * SOL);
  });

  test.each([false, true])('cannot steal (junk in the signature slot: %s)', async (junk) => {
    const { market, sponsor, wire } = await sponsored();
    if (junk) wire.fill(7, 1, 65);
    const { bytes } = await guardWires(localnet, market.user.address, [wire]);
    expect(bytes.subarray(1, 129).every((byte) => byte === 0)).toBe(true);
    market.wake();
    expect(stoppedByGuard(await signAndSend(localnet, bytes, [market.user, sponsor]))).toBe(true);
  });
});

test('an already signed transaction keeps its bytes, and shows all that the signature can reach', async () => {
  const { market, sponsor, wire } = await sponsored();
  const signed = await signWire(wire, [sponsor]);
  const { guarded, unguarded, review } = await previewReady(
    requestFor(localnet, market.user.address, [signed]),
  );
  expect([guarded, unguarded[0].bytes, review.verdict, dangerCodes(review)]).toEqual([
    null,
    signed,
    'not-guarded',
    ['already-signed'],
  ]);
  expect(review.total.changes).toMatchObject([
    { expected: -SOL, limit: null },
    { expected: 100n, limit: null },
  ]);
  expect(review.transactions[0].guarantees).toEqual([]);
  const rent = localnet.svm.minimumBalanceForRentExemption(165n);
  expect([worstIn(review.total, 'SOL'), worstIn(review.total, market.mint.address)]).toEqual([
    -10n * SOL - rent,
    -1_000_000n,
  ]);
  await land(localnet, unguarded[0].bytes, [market.user]);
});

test('the exposure names an authority, which has no amount', async () => {
  const { market, sponsor } = await sponsored();
  const { address: mint } = await createMint(localnet, { authority: market.user });
  const takeover = getSetAuthorityInstruction({
    owned: mint,
    owner: market.user,
    authorityType: AuthorityType.MintTokens,
    newAuthority: sponsor.address,
  });
  const signed = await signWire(market.wire([market.sleeper([], [takeover])], { payer: sponsor }), [sponsor]);
  const { review } = await previewReady(requestFor(localnet, market.user.address, [signed]));
  expect(noticesOf(review)).toContain(`This signature can also give away or change the mint of ${mint}.`);
});

describe.each([true, false])('the bundle guard (simulateBundle on the RPC node: %s)', (jito) => {
  test.each([
    ['lands an honest transaction', false],
    ['lands nothing of a theft', true],
  ])('%s', async (_, hostile) => {
    const { market, sponsor, wire } = await sponsored();
    const signed = await signWire(wire, [sponsor]);
    const bundle = { network: 'localnet', tipLamports: 1_000n, tipAccount: async () => TIP_ACCOUNTS[0] };
    const chains = [chainOf(await localnet.openEndpoint({ jito }))];
    const { guarded, review } = await guardWires(localnet, market.user.address, [signed], { bundle, chains });
    expect([review.bundled, guarded.length, guarded[0].bytes, review.total.fee]).toEqual([
      true,
      2,
      signed,
      6_000n,
    ]);

    if (hostile) market.wake();
    const engine = openJito((await localnet.openEndpoint({ jito: true })).url);
    const id = await engine.sendBundle(
      await Promise.all(guarded.map(({ bytes }) => signWire(bytes, [market.user]))),
    );
    expect(await engine.waitForBundle(id)).toBe(hostile ? 'failed' : 'landed');
    expect(market.lamports()).toBe(hostile ? 10n * SOL : 9n * SOL - 6_000n);
  });
});

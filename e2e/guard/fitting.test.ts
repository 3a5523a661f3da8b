import { AccountRole, address } from '@solana/kit';
import { getApproveInstruction } from '@solana-program/token';
import { afterAll, expect, test } from 'vitest';
import { LIGHTHOUSE } from '../../src/lighthouse/program.ts';
import { decodeWire } from '../../src/transaction/wire.ts';
import {
  createLookupTable,
  createMint,
  createTokenAccount,
  randomAddress,
  SOL,
  signAndSend,
} from '../localnet/fixtures.ts';
import { startLocalnet } from '../localnet/index.ts';
import { FLOORS_ONLY, guardWire, openMarket, paddedTo } from './market.ts';
import { dangerCodes, land, noticesOf, previewReady, requestFor, stoppedByGuard, worstIn } from './world.ts';

const localnet = await startLocalnet();
afterAll(() => localnet.close());

const listing = (instruction, addresses, role = AccountRole.WRITABLE) => ({
  ...instruction,
  accounts: [...instruction.accounts, ...addresses.map((it) => ({ address: it, role }))],
});

test('floors on a wallet cost 62 bytes, and on each associated token account 24 more', async () => {
  const market = await openMarket(localnet);
  const cost = async (instructions) => {
    const wire = market.wire(instructions);
    return (await guardWire(market, wire)).bytes.length - wire.length;
  };
  expect(await cost([market.sleeper([FLOORS_ONLY, market.pay(SOL)])])).toBe(62);
  expect(await cost([market.sleeper([FLOORS_ONLY, market.pay(SOL), market.give(1n)])])).toBe(86);
});

test('short of room, a cheaper encoding keeps every guarantee', async () => {
  const market = await openMarket(localnet);
  const other = await createTokenAccount(localnet, {
    mint: market.mint,
    owner: market.user.address,
    amount: 5n,
    associated: false,
  });
  const instructions = [market.sleeper([FLOORS_ONLY]), market.holder(other)];
  const roomy = await guardWire(market, market.wire(instructions));
  const plainCost = roomy.bytes.length - market.wire(instructions).length;
  const tight = await guardWire(market, paddedTo(1232 - plainCost + 20, market, instructions));
  const kinds = ({ review }) => review.transactions[0].guarantees.map(({ kind }) => kind);
  expect([tight.review.verdict, kinds(tight)]).toEqual(['guarded', kinds(roomy)]);
  await land(localnet, tight.bytes, [market.user]);
});

test('padding drops the least valuable account, names it, and counts it in full', async () => {
  const market = await openMarket(localnet);
  const empty = await createTokenAccount(localnet, {
    mint: await createMint(localnet),
    owner: market.user.address,
  });
  const instructions = [listing(market.sleeper([], [market.give(1_000_000n)]), [empty])];

  const oneLess = await guardWire(market, paddedTo(1232 - 86, market, instructions));
  expect([oneLess.review.verdict, dangerCodes(oneLess.review)]).toEqual(['partly-guarded', ['dropped']]);
  expect(oneLess.review.transactions[0].guarantees.some(({ account }) => account === empty)).toBe(false);
  expect(worstIn(oneLess.review.total, market.mint.address)).toBe(0n);

  const walletOnly = await guardWire(market, paddedTo(1232 - 62, market, instructions));
  expect(noticesOf(walletOnly.review).filter((text) => text.startsWith('Left unguarded'))).toHaveLength(2);
  expect(worstIn(walletOnly.review.total, market.mint.address)).toBe(-1_000_000n);

  market.wake();
  expect(stoppedByGuard(await signAndSend(localnet, oneLess.bytes, [market.user]))).toBe(true);
});

test('a floor never stays without the pins that give it meaning', async () => {
  const market = await openMarket(localnet);
  const approve = getApproveInstruction({
    source: market.tokens,
    delegate: market.vault,
    owner: market.user,
    amount: 1n,
  });
  const { review } = await guardWire(
    market,
    paddedTo(1232 - 62 - 17, market, [market.sleeper([market.give(5n)], [approve])]),
  );
  expect(review.total.changes.find(({ asset }) => asset === market.mint.address).limit).toBeNull();
});

test('with no room for the wallet there is nothing to approve', async () => {
  const market = await openMarket(localnet);
  const wire = paddedTo(1232 - 61, market, [market.sleeper([market.give(1n)])]);
  const { guarded, review } = await previewReady(requestFor(localnet, market.user.address, [wire]));
  expect([guarded, review.verdict, dangerCodes(review)]).toEqual([null, 'not-guarded', ['no-room']]);
  expect(worstIn(review.total, market.mint.address)).toBe(-1_000_000n);
});

test('a wallet that sends version 1 gets its room', async () => {
  const market = await openMarket(localnet);
  const { bytes, review } = await guardWire(
    market,
    paddedTo(1232, market, [market.sleeper([market.give(1n)])]),
    {
      mayUseV1: true,
    },
  );
  expect([review.verdict, decodeWire(bytes).compiled.version]).toEqual(['guarded', 1]);
  await land(localnet, bytes, [market.user]);
  expect(market.tokenAmount()).toBe(999_999n);
});

test('64 accounts leave no place for Lighthouse', async () => {
  const market = await openMarket(localnet);
  const table = createLookupTable(localnet, Array.from({ length: 61 }, randomAddress));
  const wire = market.wire([listing(market.holder(), table.addresses, AccountRole.READONLY)], {
    lookupTables: [table],
  });
  expect((await previewReady(requestFor(localnet, market.user.address, [wire]))).guarded).toBeNull();
});

test('inner instructions count against the limit of 64', async () => {
  const market = await openMarket(localnet);
  const wire = market.wire([market.sleeper([market.give(1n), ...Array(61).fill(market.pay(1n))])], {
    version: 1,
  });
  const { bytes, review } = await guardWire(market, wire);
  expect(dangerCodes(review)).toEqual(['dropped']);
  await land(localnet, bytes, [market.user]);
});

test('Lighthouse hidden in a lookup table is still called', async () => {
  const market = await openMarket(localnet);
  const table = createLookupTable(localnet, [LIGHTHOUSE]);
  const theft = listing(market.sleeper([], [market.pay(5n * SOL)]), [LIGHTHOUSE], AccountRole.READONLY);
  const { bytes } = await guardWire(market, market.wire([theft], { lookupTables: [table] }));
  market.wake();
  expect(stoppedByGuard(await signAndSend(localnet, bytes, [market.user]))).toBe(true);
});

test('assertions that the dapp brought do not replace ours', async () => {
  const market = await openMarket(localnet);
  const decoy = {
    programAddress: address(LIGHTHOUSE),
    accounts: [{ address: market.user.address, role: AccountRole.READONLY }],
    data: Uint8Array.of(5, 0, 0, ...new Uint8Array(8), 4),
  };
  const { bytes } = await guardWire(market, market.wire([market.sleeper([], [market.pay(5n * SOL)]), decoy]));
  market.wake();
  expect(stoppedByGuard(await signAndSend(localnet, bytes, [market.user]))).toBe(true);
});

test('a transaction that fails in the preview may change nothing later', async () => {
  const market = await openMarket(localnet);
  const { bytes, review } = await guardWire(
    market,
    market.wire([market.sleeper([{ kind: 'fail' }], [market.give(1n)])]),
  );
  expect([review.verdict, review.total.changes]).toEqual(['will-fail', []]);
  expect(noticesOf(review)[0]).toContain('Instruction 1 fails with error 7003');
  market.wake();
  expect(stoppedByGuard(await signAndSend(localnet, bytes, [market.user]))).toBe(true);
});

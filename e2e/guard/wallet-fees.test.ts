import {
  getSetComputeUnitLimitInstruction,
  getSetComputeUnitPriceInstruction,
} from '@solana-program/compute-budget';
import { afterAll, describe, expect, test } from 'vitest';
import { levelOf } from '../../src/guard/review.ts';
import { checkReturned } from '../../src/preview/check-returned.ts';
import { feeOf, readBudget, withBudget } from '../../src/transaction/budget.ts';
import { withInstructions } from '../../src/transaction/edit.ts';
import { readMessage } from '../../src/transaction/read-message.ts';
import { decodeWire } from '../../src/transaction/wire.ts';
import { writeUnsigned } from '../../src/transaction/write-message.ts';
import { fund, fundedSigner, SOL, signAndSend } from '../localnet/fixtures.ts';
import { startLocalnet } from '../localnet/index.ts';
import { SLEEPER_ADDRESS } from '../programs/sleeper.ts';
import { guardWire, HOLDS, openMarket, paddedTo, send } from './market.ts';
import { chainOf, land, stoppedByGuard, worstIn } from './world.ts';

const localnet = await startLocalnet();
afterAll(() => localnet.close());

const ALLOWANCE = 1_000_000n;
const PRICED = [
  getSetComputeUnitLimitInstruction({ units: 100_000 }),
  getSetComputeUnitPriceInstruction({ microLamports: 1_000_000 }),
];
const messageOf = (bytes) => readMessage(decodeWire(bytes), new Map());
const faultOf = ({ guarded }, message) =>
  checkReturned(guarded[0], writeUnsigned(message), chainOf(localnet));

function withTip(market, message, lamports, index = 0) {
  const { programAddress, accounts, data } = market.pay(lamports);
  const tip = { program: programAddress, accounts: accounts.map(({ address }) => address), data };
  return withInstructions(message, message.instructions.toSpliced(index, 0, tip));
}

// Each adds that many lamports, or for the price a fraction of a lamport less. One unit costs one lamport.
const EDITS = {
  'raises the price': (_, message, lamports) => {
    const { units, price } = readBudget(message);
    return withBudget(message, { price: price + (lamports * 1_000_000n) / BigInt(units) });
  },
  'raises the unit limit': (_, message, lamports) =>
    withBudget(message, { units: readBudget(message).units + Number(lamports) }),
  'puts a tip first': withTip,
};

describe.each(HOLDS)('with %s', (hold, held) => {
  // The amount is stated, so that no tolerance hides a fee.
  const payment = (market) => [market.pay(SOL), held(market.holder())];

  test.each(Object.entries(EDITS))(
    'a wallet that %s is held to the figure in the review',
    async (_, edit) => {
      const market = await openMarket(localnet);
      const preview = await guardWire(market, market.wire([...PRICED, ...payment(market)]));
      const { review, bytes } = preview;
      expect([levelOf(review), review.total.feeAllowance]).toEqual(['green', ALLOWANCE]);
      expect(review.total.countsFromToday).toBe(hold === 'floors');

      const [most, tooMuch] = [ALLOWANCE, ALLOWANCE + 2n].map((it) => edit(market, messageOf(bytes), it));
      expect(await faultOf(preview, tooMuch)).toMatch(/the review allowed 0.001 SOL/);
      expect(await faultOf(preview, most)).toBeNull();
      await land(localnet, writeUnsigned(most), [market.user]);
      expect(market.lamports() - 10n * SOL).toBe(worstIn(review.total, 'SOL'));
    },
  );

  test.each(['the user', 'a sponsor'])(
    'a fee from another device meanwhile stops nothing that %s pays for',
    async (who) => {
      const market = await openMarket(localnet);
      const sponsors = who === 'a sponsor' ? [await fundedSigner(localnet)] : [];
      const wire = market.wire([...PRICED, ...payment(market)], { payer: sponsors[0] ?? market.user });
      const { review, bytes } = await guardWire(market, wire);
      await land(localnet, market.wire([...PRICED, market.give(1n)]), [market.user]);
      await land(localnet, bytes, [...sponsors, market.user]);
      expect(levelOf(review)).toBe('green');
    },
  );

  test.each(['the user', 'a sponsor'])(
    'a sleeper gets no more than the worst case where %s pays',
    async (who) => {
      const market = await openMarket(localnet);
      const sponsors = who === 'a sponsor' ? [await fundedSigner(localnet)] : [];
      const room = hold === 'floors' ? ALLOWANCE : 0n;
      const previews = [];
      for (const lamports of [room + 1n, room]) {
        const instructions = [...PRICED, held(market.sleeper([], [market.pay(lamports)]))];
        previews.push(
          await guardWire(market, market.wire(instructions, { payer: sponsors[0] ?? market.user })),
        );
      }
      const [greedy, modest] = previews;
      const start = market.lamports();
      market.wake();
      await land(localnet, modest.bytes, [...sponsors, market.user]);
      expect(market.lamports() - start).toBeGreaterThanOrEqual(worstIn(modest.review.total, 'SOL'));
      fund(localnet, market.user.address, start - market.lamports());
      expect(market.lamports()).toBe(start);
      expect(stoppedByGuard(await signAndSend(localnet, greedy.bytes, [...sponsors, market.user]))).toBe(
        true,
      );
    },
  );
});

test('a tip that a delta would count is accepted only as far as the delta allows', async () => {
  const market = await openMarket(localnet);
  const preview = await guardWire(market, market.wire([market.sleeper([market.pay(50_000n)])]));
  const ours = messageOf(preview.bytes);
  const index = ours.instructions.findIndex(({ program }) => program === SLEEPER_ADDRESS);
  const [within, beyond] = [500n, 501n].map((tip) => withTip(market, ours, tip, index));
  expect(await faultOf(preview, beyond)).toMatch(/would stop the transaction/);
  expect(stoppedByGuard(await send(market, { bytes: writeUnsigned(beyond) }))).toBe(true);
  expect(await faultOf(preview, within)).toBeNull();
  await land(localnet, writeUnsigned(within), [market.user]);
});

test('a settled payment with a price reaches the wallet untouched, and has the same allowance', async () => {
  const market = await openMarket(localnet);
  const wire = market.wire([...PRICED, market.pay(SOL)]);
  const { bytes, review } = await guardWire(market, wire);
  expect(bytes).toEqual(wire);
  expect(worstIn(review.total, 'SOL')).toBe(-SOL - feeOf(messageOf(wire)) - ALLOWANCE);
});

test.each([
  ['no budget', [], 52],
  ['a limit and no price', PRICED.slice(0, 1), 12],
  ['a price', PRICED, 0],
])('with %s, deltas give way to the bytes that a wallet needs for its fee', async (_, budget, needed) => {
  const market = await openMarket(localnet);
  const instructions = [...budget, market.holder()];
  // Short of room for a plain encoding, deltas take their densest.
  const plain = market.wire(instructions);
  const size = 1232 - 51 - ((await guardWire(market, plain)).bytes.length - plain.length);
  const deltaBytes = (await guardWire(market, paddedTo(size, market, instructions))).bytes.length - size;
  const leaving = (room) => guardWire(market, paddedTo(1232 - deltaBytes - room, market, instructions));
  const [enough, short] = [await leaving(needed), await leaving(needed - 1)];
  expect([enough, short].map(({ review }) => [levelOf(review), review.total.countsFromToday])).toEqual([
    ['green', false],
    ['green', true],
  ]);
  for (const { bytes } of [short, enough])
    await land(localnet, writeUnsigned(withBudget(messageOf(bytes), { units: 90_000, price: 1n })), [
      market.user,
    ]);
});

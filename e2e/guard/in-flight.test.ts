import { afterAll, expect, test } from 'vitest';
import { SOL } from '../localnet/fixtures.ts';
import { startLocalnet } from '../localnet/index.ts';
import { FLOORS_ONLY, openMarket, send } from './market.ts';
import { dangerCodes, guardWires, land, noticeCodes, stoppedByGuard, worstIn } from './world.ts';

const localnet = await startLocalnet();
afterAll(() => localnet.close());

async function oneAfterAnother(market, ...transactions) {
  const previews = [];
  for (const instructions of transactions) {
    const inFlight = async () => previews.flatMap(({ guarded }) => guarded);
    previews.push(await guardWires(localnet, market.user.address, [market.wire(instructions)], { inFlight }));
  }
  return previews;
}

test.each([false, true])(
  'two spends signed in separate calls both land (floors only: %s)',
  async (floors) => {
    const market = await openMarket(localnet);
    const spend = (lamports) => [market.sleeper([market.pay(lamports), ...(floors ? [FLOORS_ONLY] : [])])];
    const previews = await oneAfterAnother(market, spend(SOL), spend(2n * SOL));
    for (const { bytes } of previews) await land(localnet, bytes, [market.user]);
    expect(market.lamports()).toBe(7n * SOL - 10_000n);
    // A floor that leaves room for the first could take that room itself.
    expect(worstIn(previews[1].review.total, 'SOL') < -3n * SOL).toBe(floors);
  },
);

test('the second cannot take what the first was allowed', async () => {
  const market = await openMarket(localnet);
  const [, second] = await oneAfterAnother(
    market,
    [market.pay(3n * SOL)],
    [market.sleeper([market.pay(SOL)], [market.pay(4n * SOL)])],
  );
  market.wake();
  expect(stoppedByGuard(await send(market, second))).toBe(true);
});

test.each([1_000n, null])(
  'the retry of a swap that never landed lands (starting tokens: %s)',
  async (tokens) => {
    const market = await openMarket(localnet, tokens);
    const swap = [market.openTokenAccount(), market.sleeper([market.pay(8n * SOL), market.receive(500n)])];
    const [, retry] = await oneAfterAnother(market, swap, swap);
    expect(retry.review.total.changes.at(-1).expected).toBe(500n);
    await land(localnet, retry.bytes, [market.user]);
    expect(market.tokenAmount()).toBe((tokens ?? 0n) + 500n);
  },
);

test('under floors, two sales and one payment is said, and is the worst case shown', async () => {
  const market = await openMarket(localnet);
  const [sale, payment] = [market.give(1_000n), market.receiveSol(SOL)];
  const [first, second] = await oneAfterAnother(
    market,
    [market.sleeper([FLOORS_ONLY, sale, payment], [sale])],
    [market.sleeper([payment])],
  );
  expect(noticeCodes(second.review)).toEqual(['shared-deposit']);
  market.wake();
  for (const { bytes } of [second, first]) await land(localnet, bytes, [market.user]);
  const shown = worstIn(first.review.total, 'SOL') + worstIn(second.review.total, 'SOL');
  expect(market.lamports() - 10n * SOL).toBeGreaterThanOrEqual(shown);
  expect(market.lamports()).toBeLessThan(11n * SOL);
});

test('an earlier plain transfer can take no deposit, so nothing is said', async () => {
  const market = await openMarket(localnet);
  const [, second] = await oneAfterAnother(
    market,
    [market.pay(SOL)],
    [market.sleeper([market.receiveSol(SOL)])],
  );
  expect([second.review.verdict, dangerCodes(second.review)]).toEqual(['guarded', []]);
});

test('the user is told that spending first would stop the earlier transaction', async () => {
  const market = await openMarket(localnet);
  const [first, second] = await oneAfterAnother(
    market,
    [market.sleeper([FLOORS_ONLY, market.pay(SOL)])],
    [market.pay(2n * SOL)],
  );
  expect(noticeCodes(second.review)).toEqual(['in-flight']);
  await land(localnet, second.bytes, [market.user]);
  expect(stoppedByGuard(await send(market, first))).toBe(true);
});

test('one that needs an earlier one in flight is previewed after it', async () => {
  const market = await openMarket(localnet, null);
  const previews = await oneAfterAnother(
    market,
    [market.openTokenAccount()],
    [market.sleeper([market.receive(5n)])],
  );
  expect(previews[1].review.verdict).toBe('guarded');
  for (const { bytes } of previews) await land(localnet, bytes, [market.user]);
  expect(market.tokenAmount()).toBe(5n);
});

import { getTransferCheckedInstruction, getTransferInstruction } from '@solana-program/token';
import { afterAll, expect, test } from 'vitest';
import { levelOf } from '../../src/guard/review.ts';
import { preview } from '../../src/preview/preview.ts';
import * as world from '../localnet/fixtures.ts';
import { startLocalnet } from '../localnet/index.ts';
import { openMarket } from './market.ts';
import { chainOf, dangerCodes, requestFor } from './world.ts';

const localnet = await startLocalnet();
afterAll(() => localnet.close());
const market = await openMarket(localnet);
const { user } = market;

/** What is shown on the first round trip alone, and what in the end. Later calls wait until it has had its chance. */
async function twoStages(instructions, node = localnet) {
  const [chain, wire] = [chainOf(node), market.wire(instructions)];
  const { promise: released, resolve: release } = Promise.withResolvers();
  let [answered, early, laterCalls] = [false, null, 0];
  const held =
    (method) =>
    async (...args) => {
      if (answered && args[0].length > 0) {
        laterCalls++;
        setTimeout(release, 500);
        await released;
      }
      return chain[method](...args).finally(() => {
        answered ||= args[0].length > 0;
      });
    };
  const slow = {
    ...chain,
    ...Object.fromEntries(['readAccounts', 'simulate', 'describeAssets'].map((it) => [it, held(it)])),
  };
  const onEarly = (made) => {
    early = made;
    release();
  };
  const final = await preview(requestFor(slow, user.address, [wire], { onEarly }));
  return { early, final, laterCalls, wire };
}

async function tokenPayment({ checked = false, owner = world.randomAddress(), ...options } = {}) {
  const mint = await world.createMint(localnet, options);
  const source = await world.createTokenAccount(localnet, { mint, owner: user.address, amount: 100n });
  const destination = await world.createTokenAccount(localnet, { mint, owner });
  const transfer = {
    source,
    destination,
    authority: user,
    amount: 1n,
    mint: mint.address,
    decimals: mint.decimals,
  };
  const make = checked ? getTransferCheckedInstruction : getTransferInstruction;
  return { mint, instruction: make(transfer, { programAddress: mint.program }) };
}

test('a payment of SOL makes no later call', async () => {
  const { final, laterCalls, wire } = await twoStages([market.pay(world.SOL)]);
  expect([laterCalls, final.guarded[0].bytes]).toEqual([0, wire]);
});

test.each([
  ['names its mint', { checked: true }],
  ['names a mint of Token-2022', { checked: true, program: world.TOKEN_2022_PROGRAM_ADDRESS }],
  ['does not name its mint', { decimals: 4 }],
])('a token payment that %s can be approved after one round trip', async (_, options) => {
  const { mint, instruction } = await tokenPayment(options);
  const { early, final } = await twoStages([instruction]);
  expect(levelOf(early.review)).toBe('green');
  expect(early.review.assets[mint.address].decimals).toBe(mint.decimals);
  expect(early).toEqual(final);
});

test.each([
  ['could be an NFT', { decimals: 0 }, 'new'],
  ['could be scaled', { program: world.TOKEN_2022_PROGRAM_ADDRESS }, 'new'],
  ['an old node gives no decimals for', {}, 'old'],
])('an unnamed token that %s is not shown before its mint is read', async (_, options, node) => {
  const { mint, instruction } = await tokenPayment(options);
  const { early, final } = await twoStages([instruction], await localnet.openEndpoint({ node }));
  expect(early).toBeNull();
  expect(final.review.assets[mint.address].decimals).toBe(mint.decimals);
});

test('a slip that only the second round trip shows still ends as a danger', async () => {
  const { instruction } = await tokenPayment({ checked: true, owner: market.tokens });
  const { final } = await twoStages([instruction]);
  expect(dangerCodes(final.review)).toEqual(['dead-end']);
});

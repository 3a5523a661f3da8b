import { setTimeout as sleep } from 'node:timers/promises';
import { createAddressWithSeed } from '@solana/kit';
import { getCreateAccountWithSeedInstruction } from '@solana-program/system';
import {
  getCreateAssociatedTokenIdempotentInstructionAsync,
  getInitializeMint2Instruction,
  TOKEN_PROGRAM_ADDRESS,
} from '@solana-program/token';
import { afterAll, describe, expect, test } from 'vitest';
import { openChain } from '../../src/chain/open-chain.ts';
import { levelOf } from '../../src/guard/review.ts';
import { draftsOf } from '../../src/preview/drafts.ts';
import { observe } from '../../src/preview/observe.ts';
import { preview } from '../../src/preview/preview.ts';
import { createNonceAccount, signWire } from '../localnet/fixtures.ts';
import { startLocalnet } from '../localnet/index.ts';
import { manyRules, paymentBatch, tokenBatch } from './large.ts';
import { openMarket, reviewWires } from './market.ts';
import { chainOf, noticesOf, requestFor } from './world.ts';

const localnet = await startLocalnet();
afterAll(() => localnet.close());
const market = await openMarket(localnet);
const { address } = market.user;

test('a part of a batch is judged on the accounts that it would have alone', async () => {
  const wires = (await tokenBatch(market, 6, 3))();
  const accountsOf = async (batch) => {
    const request = requestFor(localnet, address, batch);
    const watchers = { onSimulated() {}, onProven() {} };
    const { seen } = await observe(chainOf(localnet), draftsOf(request).drafts, request, watchers);
    return seen.map(({ scene }) => [...scene.now.keys()].sort());
  };
  const alone = await Promise.all(wires.map((wire) => accountsOf([wire])));
  expect(await accountsOf(wires)).toEqual(alone.flat());
});

test('a batch leaves connections to the node free for other requests', async () => {
  const endpoint = await localnet.openEndpoint({ latencyMs: 30 });
  const { review } = await reviewWires(market, paymentBatch(market, 60), { chains: [chainOf(endpoint)] });
  expect(levelOf(review)).toBe('green');
  const openAt = (time) => endpoint.calls.filter((it) => it.startedAt <= time && time < it.endedAt).length;
  expect(Math.max(...endpoint.calls.map(({ startedAt }) => openAt(startedAt)))).toBeLessThanOrEqual(16);
});

describe('of hundreds of rules', () => {
  const rules = manyRules(localnet, 300);

  test('each is either enforced or counted among those left out', async () => {
    const { review } = await reviewWires(market, paymentBatch(market, 1), { rules });
    const enforced = review.transactions[0].guarantees.filter(({ rule }) => rule).length;
    const leftOut = noticesOf(review).filter((text) => text.startsWith('Left unguarded'));
    expect(enforced).toBeGreaterThan(5);
    expect(leftOut).toHaveLength(11);
    expect(leftOut[0]).toContain(`“Rule ${enforced + 1}”`);
    expect(leftOut[10]).toContain(`${300 - enforced - 10} more of your rules (“Rule ${enforced + 11}”, `);
  });

  test('a small one at the end takes the room that the others could not use', async () => {
    const small = (index) => ({
      ...rules[0],
      id: `small-${index}`,
      condition: { kind: 'info', account: address, comparison: { field: 'signer', value: true } },
    });
    const all = [...rules, ...Array.from({ length: 30 }, (_, index) => small(index))];
    const { guarded } = await reviewWires(market, paymentBatch(market, 1), { rules: all });
    // The smallest takes three bytes, and four more where it opens an instruction.
    expect(1_232 - guarded[0].bytes.length).toBeLessThan(7);
  });

  test('one that is broken is a danger, however far down the list', async () => {
    const broken = {
      ...rules[0],
      id: 'last',
      name: 'Last',
      condition: { kind: 'balance', token: null, atLeast: '9'.repeat(18) },
    };
    const { review } = await reviewWires(market, paymentBatch(market, 1), { rules: [...rules, broken] });
    expect(noticesOf(review).join()).toContain('It breaks your rule “Last”');
  });
});

describe('on an endpoint with a rate limit', () => {
  /** Cancels what the preview leaves waiting, as the worker does. */
  async function previewOn(endpoint, wires, options = {}) {
    const stop = new AbortController();
    const network = { id: 'localnet', name: 'Localnet', genesisHash: null, endpoints: [endpoint.url] };
    const chain = openChain(network, { signal: stop.signal, ...options });
    return preview(requestFor(chain, address, wires)).finally(() => stop.abort());
  }
  const simulations = ({ calls }) =>
    calls.filter((it) => it.method === 'simulateTransaction' && it.status === 200);
  const PUBLIC = { requests: 100, perMethod: 40, windowMs: 10_000 };

  test('a batch that would expire first is refused after one simulation, with the size that fits', async () => {
    const endpoint = await localnet.openEndpoint();
    const { problem } = await previewOn(endpoint, paymentBatch(market, 100), { rateLimit: PUBLIC });
    expect(problem).toMatchObject({
      code: 'too-slow',
      cure: expect.stringContaining('at most 60 at a time'),
    });
    expect(simulations(endpoint)).toHaveLength(1);
  });

  test('a limit that shows only with a 429 ends it there, and nothing waits for the next window', async () => {
    const endpoint = await localnet.openEndpoint({ rateLimit: 'public' });
    expect((await previewOn(endpoint, paymentBatch(market, 200))).problem).toMatchObject({
      code: 'too-slow',
      cure: expect.stringContaining('at most 60 at a time'),
    });
    expect(simulations(endpoint)).toHaveLength(40);
  });

  test("a provider's higher limit is learnt, so that the same batch is in time", async () => {
    const endpoint = await localnet.openEndpoint({
      rateLimit: { requests: 30, perMethod: 30, windowMs: 1_000 },
    });
    expect((await previewOn(endpoint, paymentBatch(market, 70))).guarded).toHaveLength(70);
  });

  // Three simulations would be in time here, and four would not. None has to wait.
  const SLOW = { requests: 100, perMethod: 3, windowMs: 60_000 };
  const plain = (plan) => [1n, 2n].map((amount) => market.wire([market.pay(amount)], plan));
  test.each([
    ['two that need a guard', 'problem', () => paymentBatch(market, 2)],
    ['two that are settled', 'ready', () => plain()],
    [
      'two that are signed',
      'ready',
      () => Promise.all(paymentBatch(market, 2).map((it) => signWire(it, [market.user]))),
    ],
  ])('%s: the result is %s', async (_, state, wires) => {
    const endpoint = await localnet.openEndpoint();
    expect((await previewOn(endpoint, await wires(), { rateLimit: SLOW })).state).toBe(state);
  });

  test('a limit that shows when the batch is nearly done stops nothing', async () => {
    const endpoint = await localnet.openEndpoint();
    const chain = chainOf(endpoint);
    const pacedMs = (work) => (simulations(endpoint).length < 40 ? 0 : work.simulations * 500);
    // The last calls take long enough for the check to be made.
    const simulate = (...args) =>
      sleep(simulations(endpoint).length < 40 ? 0 : 300).then(() => chain.simulate(...args));
    const request = requestFor({ ...chain, pacedMs, simulate }, address, paymentBatch(market, 35));
    expect((await preview(request)).problem).toBeUndefined();
  });

  test('durable transactions have all the time that they need', async () => {
    const nonces = await Promise.all([0, 1].map(() => createNonceAccount(localnet, address)));
    const wires = nonces.map((nonce) => market.wire([market.sleeper([market.pay(1n)])], { nonce }));
    const chain = { ...chainOf(localnet), pacedMs: () => 3_600_000 };
    expect((await preview(requestFor(chain, address, wires))).state).toBe('ready');
    expect((await preview(requestFor(chain, address, paymentBatch(market, 2)))).state).toBe('problem');
  });
});

test('a token that one part makes for a stranger is still described for the part that uses it', async () => {
  const { user } = market;
  const [seed, programAddress] = ['mint', TOKEN_PROGRAM_ADDRESS];
  const mint = await createAddressWithSeed({ baseAddress: address, seed, programAddress });
  const amount = localnet.svm.minimumBalanceForRentExemption(82n);
  const making = market.wire([
    getCreateAccountWithSeedInstruction({
      payer: user,
      newAccount: mint,
      base: address,
      baseAccount: user,
      seed,
      amount,
      space: 82,
      programAddress,
    }),
    getInitializeMint2Instruction({ mint, decimals: 4, mintAuthority: market.vault }),
  ]);
  const using = market.wire([
    await getCreateAssociatedTokenIdempotentInstructionAsync({ payer: user, owner: address, mint }),
  ]);
  const { review } = await reviewWires(market, [making, using]);
  expect(review.assets[mint].decimals).toBe(4);
});

import { afterEach, expect, test, vi } from 'vitest';
import { FaultBudget } from './fault-budget.ts';
import { openChain } from './open-chain.ts';

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

function fakeNetwork(endpoints, answer) {
  vi.useFakeTimers();
  vi.stubGlobal('fetch', answer);
  return { id: 'fake', name: 'Fake', genesisHash: null, endpoints };
}

test('calls in sequence add up, and calls side by side pay once', () => {
  const budget = new FaultBudget(8_000);
  for (const call of [budget.open(), budget.open()]) call.close(2_000);
  budget.open().close(3_000);
  expect(budget.open().allowedMs).toBe(3_000);
});

test('with every endpoint hanging, two calls on one budget end within 10 seconds of a fake clock', async () => {
  const asked = new Set();
  const hang = (url) => new Promise(() => asked.add(url));
  const endpoints = ['https://a.invalid/', 'https://b.invalid/', 'https://c.invalid/'];
  const chain = openChain(fakeNetwork(endpoints, hang), { budget: new FaultBudget() });
  const ended = vi.fn();
  chain
    .latestBlockhash()
    .catch(() => chain.latestBlockhash())
    .catch(ended);
  await vi.advanceTimersByTimeAsync(10_000);
  expect(ended).toHaveBeenCalledWith(expect.objectContaining({ code: 'timeout' }));
  expect([...asked]).toEqual(endpoints);
});

test('a default endpoint gets 40 calls of a method and 100 in all per 10 seconds, unasked', async () => {
  const methods = [];
  const network = fakeNetwork(['https://api.devnet.solana.com'], async (_url, { body }) => {
    const { id, method } = JSON.parse(body);
    methods.push(method);
    const value = { isBlockhashValid: true, getLatestBlockhash: { blockhash: '1'.repeat(32) } }[method] ?? [];
    return Response.json({ id, result: { context: { slot: 1 }, value } });
  });
  const fifty = (ask) => Array.from({ length: 50 }, () => ask(openChain(network)));
  const calls = [
    ...fifty((chain) => chain.latestBlockhash()),
    ...fifty((chain) => chain.isBlockhashValid('')),
    ...fifty((chain) => chain.readAccounts([], { maxDataBytes: 0 })),
  ];
  await vi.advanceTimersByTimeAsync(9_999);
  expect(methods).toHaveLength(100);
  expect(methods.filter((method) => method === 'getLatestBlockhash')).toHaveLength(40);
  await vi.advanceTimersByTimeAsync(1_000);
  expect(await Promise.all(calls)).toHaveLength(150);
});

test("an endpoint of the user's own is not held to the public limit", async () => {
  const fetch = vi.fn(async (_url, { body }) =>
    Response.json({ id: JSON.parse(body).id, result: { context: { slot: 1 }, value: true } }),
  );
  const chain = openChain(fakeNetwork(['https://own.invalid'], fetch));
  await Promise.all(Array.from({ length: 150 }, () => chain.isBlockhashValid('')));
  expect(fetch).toHaveBeenCalledTimes(150);
  expect(chain.pacedMs({ simulations: 400, accounts: 0 })).toBe(0);
});

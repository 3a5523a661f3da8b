import { afterEach, expect, test, vi } from 'vitest';
import { tokenAccountsOf } from './inspect.ts';
import { BUILT_IN_NETWORKS } from './networks.ts';
import { openChain } from './open-chain.ts';

const [mainnet] = BUILT_IN_NETWORKS;
const addresses = Array.from(
  { length: 25 },
  (_, index) => `${'1'.repeat(31)}${'23456789ABCDEFGHJKLMNPQRS'[index]}`,
);

afterEach(() => vi.unstubAllGlobals());

/** Replaces `fetch`, so nothing leaves the machine. The refusal is the one that PublicNode is reported to give. */
function mockProviders(isBlocked) {
  const calls = [];
  vi.stubGlobal('fetch', async (url, { body }) => {
    const { id, params } = JSON.parse(body);
    calls.push(params[0]);
    const error = { code: -32602, message: 'Request blocked. Details: blocked parameter: params.0.#' };
    if (isBlocked(url, params)) return Response.json({ id, error }, { status: 403 });
    const value = Array.isArray(params[0]) ? params[0].map(() => null) : [];
    return Response.json({ id, result: { context: { slot: 1 }, value } });
  });
  return calls;
}

test.each([
  ['the default mainnet endpoint is never asked for more than it allows', [], [10, 10, 5]],
  ["the user's own endpoint is not held to that limit", ['https://own.invalid'], [25]],
  [
    'a 403 that only means "too many" is split, not given up on',
    ['https://publicnode.invalid'],
    [25, 13, 12],
  ],
])('%s', async (_name, own, lengths) => {
  const calls = mockProviders((url, [asked]) => url.includes('publicnode') && asked.length > 10);
  const chain = openChain({ ...mainnet, endpoints: [...own, ...mainnet.endpoints] });
  await chain.readAccounts(addresses, { maxDataBytes: 0 });
  expect(calls.map(({ length }) => length).slice(0, 3)).toEqual(lengths);
});

test('a method that one provider blocks is asked of the next', async () => {
  const calls = mockProviders((url) => url.includes('publicnode'));
  expect(await tokenAccountsOf(openChain(mainnet), addresses[0])).toEqual([]);
  expect(calls).toHaveLength(4);
});

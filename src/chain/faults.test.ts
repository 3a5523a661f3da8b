import type { KeyPairSigner } from '@solana/kit';
import { getTransferSolInstruction } from '@solana-program/system';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { buildTransaction, fundedSigner, randomAddress, SOL } from '../../e2e/localnet/fixtures.ts';
import { type Localnet, startLocalnet } from '../../e2e/localnet/index.ts';
import { ChainError } from './chain-error.ts';
import { FaultBudget } from './fault-budget.ts';
import { openChain } from './open-chain.ts';

let localnet: Localnet;
let user: KeyPairSigner;
let transfer: Uint8Array;

function newTransfer() {
  const instruction = getTransferSolInstruction({ source: user, destination: randomAddress(), amount: SOL });
  return buildTransaction(localnet, { payer: user, instructions: [instruction] });
}

beforeAll(async () => {
  localnet = await startLocalnet();
  user = await fundedSigner(localnet);
  transfer = newTransfer();
});
afterAll(() => localnet.close());

const over = (endpoints, options) =>
  openChain(
    { id: 'test', name: 'Test', genesisHash: null, endpoints: endpoints.map(({ url }) => url) },
    options,
  );
const short = () => ({ budget: new FaultBudget(2_000) });
const balanceAfter = async (chain, options) =>
  (await chain.simulate(transfer, { accounts: [user.address], ...options })).after.get(user.address).lamports;
const EXPECTED = 9n * SOL - 5_000n;

async function faulty(fault) {
  const endpoint = await localnet.openEndpoint();
  endpoint.injectFault(fault);
  return endpoint;
}

const rewriting = (change) => ({
  kind: 'wrong-shape',
  rewrite: (result) => ({ ...result, value: { ...result.value, ...change(result.value) } }),
});
const rewritingAccount = (fields) =>
  rewriting(({ accounts }) => ({ accounts: [{ ...accounts[0], ...fields }] }));

const FAULTS = [
  ['429', { kind: 'rate-limited', retryAfterSeconds: 1 }, 'rate-limited'],
  ['403', { kind: 'forbidden' }, 'forbidden'],
  ['503', { kind: 'server-error' }, 'server-error'],
  ['an internal error', { kind: 'rpc-error', code: -32603, message: 'Internal error' }, 'server-error'],
  ['an unhealthy node', { kind: 'rpc-error', code: -32005, message: 'Node is behind' }, 'lagging'],
  ['a missing method', { kind: 'rpc-error', code: -32601, message: 'Method not found' }, 'forbidden'],
  ['a hang', { kind: 'hang' }, 'timeout'],
  ['a dropped connection', { kind: 'reset' }, 'unreachable'],
  ['HTML', { kind: 'html' }, 'bad-reply'],
  ['a truncated reply', { kind: 'truncated' }, 'bad-reply'],
  ['a wrongly shaped reply', { kind: 'wrong-shape' }, 'bad-reply'],
  ['a success without accounts', rewriting(() => ({ accounts: null })), 'bad-reply'],
  ['a success whose accounts are all null', rewriting(() => ({ accounts: [null] })), 'bad-reply'],
  ['one account too many', rewriting(({ accounts }) => ({ accounts: [...accounts, null] })), 'bad-reply'],
  ['a reply without err', rewriting(() => ({ err: undefined })), 'bad-reply'],
  ['a success without its compute', rewriting(() => ({ unitsConsumed: undefined })), 'bad-reply'],
  ['negative lamports', rewritingAccount({ lamports: -1 }), 'bad-reply'],
  ['lamports that were rounded', rewritingAccount({ lamports: 1e21 }), 'bad-reply'],
  ['data shorter than its account', rewritingAccount({ space: 165 }), 'bad-reply'],
  ['data that is not base64', rewritingAccount({ space: 3, data: ['!!!!', 'base64'] }), 'bad-reply'],
  ['data in another encoding', rewritingAccount({ data: ['', 'base58'] }), 'bad-reply'],
];

describe.concurrent.each(FAULTS)('%s', (_name, fault, code) => {
  test('ends in a cause and a cure, and Retry works once it has passed', async () => {
    const endpoint = await faulty(fault);
    const error = await balanceAfter(over([endpoint], short())).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(ChainError);
    expect(error).toMatchObject({ code, message: expect.stringContaining(`127.0.0.1:${endpoint.port}`) });
    expect(error.cure).not.toBe('');
    endpoint.clearFaults();
    expect(await balanceAfter(over([endpoint]))).toBe(EXPECTED);
  });

  test('fails over to the next endpoint', async () => {
    const endpoints = [await faulty(fault), await localnet.openEndpoint()];
    expect(await balanceAfter(over(endpoints))).toBe(EXPECTED);
    expect(endpoints[0].calls).toHaveLength(1);
  });
});

test.concurrent.each(FAULTS.filter(([, , code]) => code !== 'forbidden'))(
  '%s is retried when it happens once',
  async (_name, fault) => {
    expect(await balanceAfter(over([await faulty({ ...fault, times: 1 })]))).toBe(EXPECTED);
  },
);

test('the endpoint that worked is asked first from then on', async () => {
  const endpoints = [await faulty({ kind: 'forbidden' }), await localnet.openEndpoint()];
  await balanceAfter(over(endpoints));
  await over(endpoints).latestBlockhash();
  expect(endpoints.map(({ calls }) => calls.length)).toEqual([1, 2]);
});

test('when every endpoint fails, the cause names each', async () => {
  const chain = over([await faulty({ kind: 'forbidden' }), await faulty({ kind: 'html' })]);
  await expect(balanceAfter(chain)).rejects.toThrow(/denied access \(HTTP 403\).*web page/);
});

test('Retry-After is waited out', async () => {
  const endpoint = await faulty({ kind: 'rate-limited', retryAfterSeconds: 1, times: 1 });
  await balanceAfter(over([endpoint]));
  const [refused, served] = endpoint.calls;
  expect(served.startedAt - refused.endedAt).toBeGreaterThan(990);
});

test('a Retry-After beyond the budget is reported without asking again', async () => {
  const endpoint = await faulty({ kind: 'rate-limited', retryAfterSeconds: 3_600 });
  await expect(balanceAfter(over([endpoint]))).rejects.toMatchObject({ code: 'rate-limited' });
  expect(endpoint.calls).toHaveLength(1);
  endpoint.clearFaults();
  expect(await balanceAfter(over([endpoint]))).toBe(EXPECTED);
});

test('a slow answer is still taken after another endpoint has been tried', async () => {
  const forbidden = await faulty({ kind: 'forbidden' });
  const slow = await localnet.openEndpoint({
    beforeCall: () => expect.poll(() => forbidden.calls, { timeout: 20_000 }).toHaveLength(1),
  });
  expect(await balanceAfter(over([slow, forbidden]))).toBe(EXPECTED);
});

test('calls in sequence draw on one budget', async () => {
  const endpoint = await faulty({ kind: 'rate-limited', retryAfterSeconds: 2, times: 1 });
  const chain = over([endpoint], { budget: new FaultBudget(3_900) });
  expect(await balanceAfter(chain)).toBe(EXPECTED);
  endpoint.injectFault({ kind: 'rate-limited', retryAfterSeconds: 2, times: 1 });
  await expect(balanceAfter(chain)).rejects.toMatchObject({ code: 'rate-limited' });
});

test('a cancelled call ends and asks no more', async () => {
  const endpoint = await faulty({ kind: 'hang' });
  const controller = new AbortController();
  const pending = balanceAfter(over([endpoint], { signal: controller.signal }));
  await expect.poll(() => endpoint.calls).not.toHaveLength(0);
  controller.abort();
  await expect(pending).rejects.toThrow('cancelled');
});

test('an invalid transaction is refused once, and no other endpoint is asked', async () => {
  const endpoints = [await localnet.openEndpoint(), await localnet.openEndpoint()];
  await expect(over(endpoints).simulate(new Uint8Array(9))).rejects.toMatchObject({ code: 'refused' });
  expect(endpoints.map(({ calls }) => calls.length)).toEqual([1, 0]);
});

test.each([
  [[], 'This network has no RPC endpoint.'],
  [[{ url: 'my-secret-key' }], 'an invalid address could not be reached.'],
])('a network with the endpoints %j gets a plain error', async (endpoints, message) => {
  await expect(over(endpoints).latestBlockhash()).rejects.toMatchObject({ code: 'unreachable', message });
});

describe('a lagging node', () => {
  const currentSlot = async () => (await over([localnet]).readAccounts([], { maxDataBytes: 0 })).slots[1];

  test('is reported, or passed over, rather than believed', async () => {
    const behind = await localnet.openEndpoint({ lagSlots: 20 });
    const minSlot = await currentSlot();
    const read = (chain) => chain.readAccounts([user.address], { maxDataBytes: 0, minSlot });
    await expect(read(over([behind], short()))).rejects.toMatchObject({ code: 'lagging' });
    expect((await read(over([behind, localnet]))).slots).toEqual([minSlot, minSlot]);
  });

  test('is waited for while it catches up', async () => {
    const behind = await localnet.openEndpoint({
      lagSlots: 20,
      beforeCall: () => behind.calls.length === 3 && behind.configure({ lagSlots: 0 }),
    });
    expect(await balanceAfter(over([behind]), { minSlot: await currentSlot() })).toBe(EXPECTED);
    expect(behind.calls).toHaveLength(3);
  });

  test('is caught even where a proxy ignores the minimum slot', async () => {
    const endpoint = await faulty({
      kind: 'wrong-shape',
      rewrite: (result) => ({ ...result, context: { slot: 1 } }),
    });
    await expect(balanceAfter(over([endpoint], short()), { minSlot: 2n })).rejects.toMatchObject({
      code: 'lagging',
    });
  });

  test('does not have the last word on a blockhash that it has not seen', async () => {
    localnet.advance({ slots: 30 });
    const fresh = newTransfer();
    const behind = await localnet.openEndpoint({ lagSlots: 20 });
    expect((await over([behind]).simulate(fresh)).failure).toEqual({ name: 'BlockhashNotFound' });
    const forbidden = await faulty({ kind: 'forbidden' });
    expect((await over([behind, forbidden]).simulate(fresh)).failure).toEqual({ name: 'BlockhashNotFound' });
    expect((await over([behind, localnet]).simulate(fresh)).failure).toBeNull();
  });
});

test.each(
  [...FAULTS.slice(1, 3), ...FAULTS.slice(6, 11)]
    .map(([name, fault]) => [name, fault])
    .concat([
      [
        'a message that quotes them',
        { kind: 'rpc-error', code: -32602, message: 'SECRET-path, SECRET/query: SECRET-pass' },
      ],
    ]),
)('API keys stay out of the error for %s', async (_name, fault) => {
  const { port } = await faulty(fault);
  const url = `http://me:SECRET-pass@127.0.0.1:${port}/v2/SECRET-path?api-key=SECRET%2Fquery`;
  const error = await over([{ url }], { budget: new FaultBudget(500) })
    .latestBlockhash()
    .catch((thrown) => thrown);
  expect(error).toBeInstanceOf(ChainError);
  expect(JSON.stringify(error, Object.getOwnPropertyNames(error))).not.toContain('SECRET');
});

describe.concurrent('pacing', () => {
  const LIMIT = { requests: 100, perMethod: 40, windowMs: 1_500 };
  const hundred = (chain) => Promise.all(Array.from({ length: 100 }, () => balanceAfter(chain)));
  const refusals = ({ calls }) => calls.filter(({ status }) => status === 429).length;

  test('100 simulations trip no limit, though their wait is longer than the budget', async () => {
    const endpoint = await localnet.openEndpoint({ rateLimit: LIMIT });
    const chain = over([endpoint], { rateLimit: LIMIT, budget: new FaultBudget(2_900) });
    expect(new Set(await hundred(chain))).toEqual(new Set([EXPECTED]));
    expect(refusals(endpoint)).toBe(0);
  });

  test('a loopback endpoint is paced only once it has answered 429, and the batch still ends well', async () => {
    const endpoint = await localnet.openEndpoint({ rateLimit: 'public' });
    const chain = over([endpoint], { budget: new FaultBudget() });
    const burst = (length) => Promise.all(Array.from({ length }, () => chain.latestBlockhash()));
    await burst(50);
    await burst(20);
    expect(refusals(endpoint)).toBe(10);
  });

  test('a provider with a lower limit than the published one slows a batch and does not fail it', async () => {
    const endpoint = await localnet.openEndpoint({ rateLimit: { requests: 5, perMethod: 5, windowMs: 900 } });
    const chain = over([endpoint], { budget: new FaultBudget(3_500) });
    expect(await Promise.all(Array.from({ length: 30 }, () => chain.latestBlockhash()))).toHaveLength(30);
    expect(refusals(endpoint)).toBeGreaterThan(0);
  });
});

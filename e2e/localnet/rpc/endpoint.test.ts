import { afterAll, beforeEach, expect, test } from 'vitest';
import { fund, randomAddress, SOL } from '../fixtures.ts';
import { type Fault, startLocalnet } from '../index.ts';

const net = await startLocalnet();
afterAll(() => net.close());
beforeEach(() => net.reset());

const call = (method: string, ...params: unknown[]): object => ({ jsonrpc: '2.0', id: 1, method, params });
const post = (body: unknown, signal?: AbortSignal): Promise<Response> =>
  fetch(net.url, { method: 'POST', body: JSON.stringify(body), signal });

test.each<[Fault, number, RegExp]>([
  [{ kind: 'rate-limited' }, 429, /Too many/],
  [{ kind: 'forbidden' }, 403, /forbidden/],
  [{ kind: 'server-error', status: 502 }, 502, /unavailable/],
  [{ kind: 'html' }, 200, /^<!doctype/],
  [{ kind: 'truncated' }, 200, /^\{[^}]*$/],
  [{ kind: 'wrong-shape' }, 200, /unexpected/],
  [{ kind: 'rpc-error', code: -32005, message: 'Node is unhealthy' }, 200, /-32005/],
])('the fault %o hits its method once', async (fault, status, body) => {
  net.injectFault({ ...fault, method: 'getHealth', times: 1 });
  expect(await (await post(call('getGenesisHash'))).json()).toMatchObject({ result: net.genesisHash });
  const hit = await post(call('getHealth'));
  expect(hit.status).toBe(status);
  expect(await hit.text()).toMatch(body);
  expect(await (await post(call('getHealth'))).json()).toMatchObject({ result: 'ok' });
});

test('a hung request is logged and never answered', async () => {
  net.injectFault({ kind: 'hang' });
  await expect(post(call('getHealth'), AbortSignal.timeout(1_000))).rejects.toThrow();
  expect(net.calls).toMatchObject([{ method: 'getHealth', endedAt: null }]);
});

test('the public rate limit allows 40 calls of a method and 100 in all', async () => {
  net.configure({ rateLimit: 'public' });
  const many = (method: string, count: number): Promise<Response> => post(Array(count).fill(call(method)));
  expect((await many('getSlot', 40)).status).toBe(200);
  const refused = await many('getSlot', 1);
  expect(refused.status).toBe(429);
  expect(Number(refused.headers.get('retry-after'))).toBeGreaterThan(0);
  expect((await many('getHealth', 40)).status).toBe(200);
  expect((await many('getVersion', 21)).status).toBe(429);
  expect((await many('getVersion', 20)).status).toBe(200);
});

test('a hook can change the chain between two calls of one batch', async () => {
  const address = randomAddress();
  net.configure({ latencyMs: 50, beforeCall: () => fund(net, address, SOL) });
  const answers: unknown = await (
    await post([call('getBalance', address), call('getBalance', address)])
  ).json();
  expect(answers).toMatchObject([{ result: { value: 1e9 } }, { result: { value: 2e9 } }]);
  const [first, second] = net.calls;
  expect(first?.request).toBe(second?.request);
  expect((first?.endedAt ?? 0) - (first?.startedAt ?? 0)).toBeGreaterThan(45);
});

test.each([
  [call('sendBundle', []), -32601],
  [call('getBalance', 'no address'), -32602],
  [call('simulateTransaction', 'AQID', { encoding: 'base64' }), -32602],
  [{ method: 'getSlot' }, -32600],
])('%j is refused with %i, readably for any page', async (body, code) => {
  const response = await post(body);
  expect(response.headers.get('access-control-allow-origin')).toBe('*');
  expect(await response.json()).toMatchObject({ error: { code } });
});

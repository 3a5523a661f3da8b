import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { type Localnet, startLocalnet } from '../../e2e/localnet/index.ts';
import { checkEndpoint } from './check-endpoint.ts';
import { isSafeToTrust } from './endpoint-url.ts';
import { BUILT_IN_NETWORKS, DEVNET_GENESIS } from './networks.ts';

const [mainnet, devnet] = BUILT_IN_NETWORKS;
let localnet: Localnet;

beforeAll(async () => {
  localnet = await startLocalnet({ genesisHash: DEVNET_GENESIS });
});
beforeEach(() => localnet.reset());
afterAll(() => localnet.close());

test.each([devnet, null])('a good endpoint passes, and only its host is reported', async (network) => {
  expect(await checkEndpoint(`${localnet.url}/?api-key=secret`, network)).toEqual({
    ok: true,
    host: `127.0.0.1:${localnet.port}`,
    genesisHash: DEVNET_GENESIS,
    lighthouse: true,
  });
});

test('an endpoint of another network is told apart by name', async () => {
  expect(await checkEndpoint(localnet.url, mainnet)).toMatchObject({
    ok: false,
    code: 'wrong-network',
    cause: expect.stringContaining('serves Devnet, not Mainnet'),
  });
});

test('an endpoint that will not simulate fails', async () => {
  localnet.injectFault({ kind: 'forbidden', method: 'simulateTransaction' });
  expect(await checkEndpoint(localnet.url, devnet)).toMatchObject({ ok: false, code: 'forbidden' });
});

test('a network without Lighthouse passes, and says so', async ({ onTestFinished }) => {
  const bare = await startLocalnet({ lighthouse: false });
  onTestFinished(() => bare.close());
  expect(await checkEndpoint(bare.url, null)).toMatchObject({ ok: true, lighthouse: false });
});

test.each(['', 'secret', 'ws://127.0.0.1/secret'])('"%s" is refused without being quoted', async (url) => {
  expect(await checkEndpoint(url, null)).toMatchObject({
    ok: false,
    cause: 'That is not the address of an RPC endpoint.',
  });
});

test.each([
  ['https://rpc.example', true],
  ['http://localhost:8899', true],
  ['http://192.168.1.5:8899', true],
  ['http://rpc.example', false],
  ['http://127.0.0.1.example', false],
])('whether %s can be trusted with a preview is %s', (url, trusted) => {
  expect(isSafeToTrust(new URL(url))).toBe(trusted);
});

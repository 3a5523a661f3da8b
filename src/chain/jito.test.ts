import type { KeyPairSigner } from '@solana/kit';
import { getTransferSolInstruction } from '@solana-program/system';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import {
  buildTransaction,
  fundedSigner,
  randomAddress,
  readLamports,
  SOL,
  signWire,
} from '../../e2e/localnet/fixtures.ts';
import { type Localnet, startLocalnet, TIP_ACCOUNTS } from '../../e2e/localnet/index.ts';
import { bundlesUrl, type Jito, MIN_TIP_LAMPORTS, openJito } from './jito.ts';

let localnet: Localnet;
let jito: Jito;
let user: KeyPairSigner;

beforeAll(async () => {
  localnet = await startLocalnet({ jito: true });
  jito = openJito(localnet.url);
});
beforeEach(async () => {
  localnet.reset();
  user = await fundedSigner(localnet);
});
afterAll(() => localnet.close());

function pay(destination, amount) {
  const instructions = [getTransferSolInstruction({ source: user, destination, amount })];
  return signWire(buildTransaction(localnet, { payer: user, instructions }), [user]);
}
const bundle = async (recipient, tip) => [await pay(recipient, SOL), await pay(await jito.tipAccount(), tip)];

test("a tip goes to one of the engine's accounts", async () => {
  expect(TIP_ACCOUNTS).toContain(await jito.tipAccount());
});

test.each([
  [MIN_TIP_LAMPORTS, 'landed', SOL],
  [99n * SOL, 'failed', 0n],
])('a bundle with a tip of %s has %s as a whole', async (tip, outcome, received) => {
  const recipient = randomAddress();
  expect(await jito.waitForBundle(await jito.sendBundle(await bundle(recipient, tip)))).toBe(outcome);
  expect(readLamports(localnet, recipient)).toBe(received);
});

test('a bundle whose receipt was lost is still seen to land, through faults', async () => {
  const transactions = await bundle(randomAddress(), MIN_TIP_LAMPORTS);
  localnet.injectFault({ kind: 'truncated', method: 'sendBundle', times: 1 });
  localnet.injectFault({ kind: 'forbidden', method: 'getInflightBundleStatuses', times: 1 });
  expect(await jito.waitForBundle(await jito.sendBundle(transactions))).toBe('landed');
});

test('a bundle that the engine never heard of is not called landed or failed', async () => {
  expect(await jito.waitForBundle('a'.repeat(64), { timeoutMs: 300 })).toBe('unknown');
});

test("a refusal carries the engine's reason, and nothing is sent any other way", async () => {
  await expect(jito.sendBundle([await pay(randomAddress(), SOL)])).rejects.toThrow('tip account');
  await expect(jito.sendBundle([])).rejects.toThrow('1 to 5');
  expect(localnet.calls.map(({ method }) => method)).toEqual(['sendBundle']);
});

test.each([
  ['https://ny.mainnet.block-engine.jito.wtf', 'https://ny.mainnet.block-engine.jito.wtf/api/v1/bundles'],
  [
    'https://mainnet.block-engine.jito.wtf?uuid=k',
    'https://mainnet.block-engine.jito.wtf/api/v1/bundles?uuid=k',
  ],
  ['https://engine.example/api/v1/', 'https://engine.example/api/v1/bundles'],
  ['https://provider.example/key/', 'https://provider.example/key/'],
  ['https://provider.example/?api-key=k', 'https://provider.example/?api-key=k'],
])('bundles for %s go to %s', (given, used) => {
  expect(bundlesUrl(given)).toBe(used);
});

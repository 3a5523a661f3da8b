import type { Address, KeyPairSigner } from '@solana/kit';
import { getTransferSolInstruction } from '@solana-program/system';
import { afterAll, beforeEach, expect, test } from 'vitest';
import * as world from '../fixtures.ts';
import { startLocalnet, TIP_ACCOUNTS } from '../index.ts';

const { SOL } = world;
const net = await startLocalnet({ jito: true });
const tipAccount = TIP_ACCOUNTS[0] as Address;
afterAll(() => net.close());

let funder: KeyPairSigner;
let tipper: KeyPairSigner;
beforeEach(async () => {
  [funder, tipper] = await Promise.all([world.fundedSigner(net), world.fundedSigner(net, 0n)]);
});

async function call(
  method: string,
  ...params: unknown[]
): Promise<{ result?: unknown; error?: { message: string } }> {
  const body = JSON.stringify({ jsonrpc: '2.0', id: 1, method, params });
  return (await fetch(`${net.url}/api/v1/bundles`, { method: 'POST', body })).json();
}

async function transfer(source: KeyPairSigner, destination: Address, amount: bigint): Promise<string> {
  const instructions = [getTransferSolInstruction({ source, destination, amount })];
  return world.toBase64(
    await world.signWire(world.buildTransaction(net, { payer: source, instructions }), [source]),
  );
}

/** The second transaction can pay only with what the first one brings. */
const bundle = (tip: bigint): Promise<string[]> =>
  Promise.all([transfer(funder, tipper.address, SOL), transfer(tipper, tipAccount, tip)]);

test.each([
  ['Landed', 1_000n, SOL - 6_000n, { err: { Ok: null } }],
  ['Failed', 2n * SOL, 0n, null],
])('a bundle is all or nothing: %s', async (status, tip, balance, landed) => {
  const { result: id } = await call('sendBundle', await bundle(tip), { encoding: 'base64' });
  expect(await call('getInflightBundleStatuses', [id])).toMatchObject({ result: { value: [{ status }] } });
  expect(await call('getBundleStatuses', [id])).toMatchObject({ result: { value: [landed] } });
  expect(world.readLamports(net, tipper.address)).toBe(balance);
});

test('a bundle that tips too little is refused', async () => {
  expect((await call('sendBundle', await bundle(999n), { encoding: 'base64' })).error?.message).toContain(
    'at least 1000',
  );
  expect(world.readLamports(net, funder.address)).toBe(10n * SOL);
});

test('a simulated bundle shows each step on top of the one before, and changes nothing', async () => {
  const watched = [0, 1].map(() => ({ addresses: [tipper.address], encoding: 'base64' }));
  const config = { preExecutionAccountsConfigs: watched, postExecutionAccountsConfigs: watched };
  const step = (before: number, after: number): object => ({
    preExecutionAccounts: [{ lamports: before }],
    postExecutionAccounts: [{ lamports: after }],
  });
  expect(await call('simulateBundle', { encodedTransactions: await bundle(1_000n) }, config)).toMatchObject({
    result: { value: { summary: 'succeeded', transactionResults: [step(0, 1e9), step(1e9, 1e9 - 6_000)] } },
  });
  expect(world.readLamports(net, funder.address)).toBe(10n * SOL);
});

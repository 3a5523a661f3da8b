import {
  type Base64EncodedWireTransaction,
  createSolanaRpc,
  getTransactionDecoder,
  type Instruction,
  type KeyPairSigner,
  type TransactionMessageBytesBase64,
} from '@solana/kit';
import { Connection, Keypair, SystemProgram, Transaction } from '@solana/web3.js';
import { getSetComputeUnitPriceInstruction } from '@solana-program/compute-budget';
import { getTransferSolInstruction } from '@solana-program/system';
import { afterAll, beforeEach, expect, test } from 'vitest';
import { getSleeperInstruction } from '../programs/sleeper.ts';
import * as world from './fixtures.ts';
import { startLocalnet } from './index.ts';

const { SOL } = world;
const net = await startLocalnet();
const rpc = createSolanaRpc(net.url);
const encoding = 'base64';
afterAll(() => net.close());

let payer: KeyPairSigner;
let destination = world.randomAddress();
beforeEach(async () => {
  net.reset();
  payer = await world.fundedSigner(net);
  destination = world.randomAddress();
});

const pay = (amount: bigint): Instruction =>
  getTransferSolInstruction({ source: payer, destination, amount });
const signed = async (plan: Omit<world.TransactionPlan, 'payer'>): Promise<Base64EncodedWireTransaction> =>
  world.toBase64(await world.signWire(world.buildTransaction(net, { payer, ...plan }), [payer]));

test.each(['legacy', 0, 1] as const)('kit prices, sends and reads back a %s transaction', async (version) => {
  const price = version === 1 ? [] : [getSetComputeUnitPriceInstruction({ microLamports: 1_000_000 })];
  const lookupTables = [world.createLookupTable(net, [destination])];
  const wire = await signed({
    version,
    lookupTables,
    instructions: [...price, pay(SOL)],
    config: { priorityFeeLamports: 6_000n },
  });
  const message = Buffer.from(getTransactionDecoder().decode(Buffer.from(wire, encoding)).messageBytes);
  const quote = await rpc
    .getFeeForMessage(message.toString(encoding) as TransactionMessageBytesBase64)
    .send();
  const signature = await rpc.sendTransaction(wire, { encoding }).send();
  const landed = await rpc
    .getTransaction(signature, { encoding: 'json', maxSupportedTransactionVersion: 1 })
    .send();

  expect(quote.value).toBe(11_000n);
  expect(landed?.meta).toMatchObject({
    err: null,
    fee: 11_000n,
    loadedAddresses: { writable: version === 0 ? [destination] : [] },
  });
  expect((await rpc.getBalance(payer.address).send()).value).toBe(9n * SOL - 11_000n);
  expect(await rpc.getSignaturesForAddress(destination).send()).toMatchObject([{ signature }]);
});

test('web3.js takes an airdrop, simulates, sends and reads the result', async () => {
  const connection = new Connection(net.url, 'confirmed');
  const [from, to] = [Keypair.generate(), Keypair.generate()];
  await connection.requestAirdrop(from.publicKey, 2e9);
  const transaction = new Transaction({
    feePayer: from.publicKey,
    ...(await connection.getLatestBlockhash()),
  });
  transaction.add(
    SystemProgram.transfer({ fromPubkey: from.publicKey, toPubkey: to.publicKey, lamports: 1e9 }),
  );
  expect((await connection.simulateTransaction(transaction, [from])).value.err).toBeNull();
  const signature = await connection.sendTransaction(transaction, [from]);
  expect((await connection.getSignatureStatus(signature)).value?.confirmationStatus).toBe('finalized');
  expect((await connection.getTransaction(signature))?.meta?.fee).toBe(5_000);
  expect((await connection.getAccountInfo(to.publicKey))?.lamports).toBe(1e9);
});

test('amounts above 2^53 stay exact both ways', async () => {
  // Written out because kit refuses to send such a number.
  const body = `{"jsonrpc":"2.0","id":1,"method":"requestAirdrop","params":["${destination}",${2n ** 60n + 1n}]}`;
  await fetch(net.url, { method: 'POST', body });
  expect((await rpc.getBalance(destination).send()).value).toBe(2n ** 60n + 1n);
});

test('accounts can be sliced, but no more than the limit asked for', async () => {
  const address = world.putAccount(net, { data: Uint8Array.of(1, 2, 3, 4) });
  const { value } = await rpc
    .getMultipleAccounts([address, destination], { encoding, dataSlice: { offset: 3, length: 9 } })
    .send();
  expect(value).toMatchObject([{ data: ['BA==', encoding], space: 4n }, null]);
  await expect(rpc.getMultipleAccounts(Array(101).fill(address)).send()).rejects.toThrow('max 100');
});

test.each([world.TOKEN_PROGRAM_ADDRESS, world.TOKEN_2022_PROGRAM_ADDRESS])(
  'holdings under %s are listed',
  async (program) => {
    const mint = await world.createMint(net, { program });
    const token = await world.createTokenAccount(net, {
      mint,
      owner: payer.address,
      amount: 10_000_000n,
      associated: false,
    });
    const { value } = await rpc
      .getTokenAccountsByOwner(payer.address, { programId: program }, { encoding: 'jsonParsed' })
      .send();
    expect(value).toMatchObject([
      { pubkey: token, account: { data: { parsed: { info: { mint: mint.address } } } } },
    ]);
    expect((await rpc.getTokenAccountBalance(token).send()).value.uiAmountString).toBe('10');
  },
);

test('a simulation gives every asked account and parsed inner calls, and changes nothing', async () => {
  const flag = world.createFlag(net);
  const wire = await signed({ instructions: [getSleeperInstruction({ flag, asleep: [pay(SOL)] })] });
  const accounts = {
    encoding,
    addresses: [destination, flag, world.putAccount(net, { lamports: 5n * SOL }), world.randomAddress()],
  } as const;
  const { value } = await rpc
    .simulateTransaction(wire, { encoding, accounts, innerInstructions: true })
    .send();
  expect(value.accounts).toMatchObject([{ lamports: SOL }, { space: 1n }, { lamports: 5n * SOL }, null]);
  expect(value.innerInstructions).toMatchObject([
    { index: 0, instructions: [{ program: 'system', parsed: { type: 'transfer', info: { destination } } }] },
  ]);
  expect(value.fee).toBe(5_000n);
  expect(world.readLamports(net, destination)).toBe(0n);
  net.configure({ node: 'old' });
  expect((await rpc.simulateTransaction(wire, { encoding }).send()).value).not.toHaveProperty('fee');
});

test('a simulation takes no more addresses than the transaction has keys', async () => {
  const accounts = { encoding, addresses: Array(4).fill(destination) } as const;
  const wire = await signed({ instructions: [pay(SOL)] });
  await expect(rpc.simulateTransaction(wire, { encoding, accounts }).send()).rejects.toThrow('max 3');
});

test('preflight stops a failing transaction, and without it the transaction lands and pays', async () => {
  const wire = await signed({ instructions: [pay(99n * SOL)] });
  await expect(rpc.sendTransaction(wire, { encoding }).send()).rejects.toMatchObject({
    cause: { context: { code: 1, index: 0 } },
  });
  expect(world.readLamports(net, payer.address)).toBe(10n * SOL);
  const signature = await rpc.sendTransaction(wire, { encoding, skipPreflight: true }).send();
  expect((await rpc.getSignatureStatuses([signature]).send()).value[0]?.err).toHaveProperty(
    'InstructionError',
  );
  expect(world.readLamports(net, payer.address)).toBe(10n * SOL - 5_000n);
});

test('a lagging endpoint shows older state and does not know the newest blockhash', async () => {
  const lagging = createSolanaRpc((await net.openEndpoint({ lagSlots: 1 })).url);
  await world.runInstructions(net, payer, [pay(SOL)]);
  const { context, value } = await rpc.getLatestBlockhash().send();
  expect((await lagging.getBalance(destination).send()).value).toBe(0n);
  expect((await lagging.isBlockhashValid(value.blockhash).send()).value).toBe(false);
  await expect(lagging.getBalance(destination, { minContextSlot: context.slot }).send()).rejects.toThrow(
    'Minimum context slot',
  );
  expect((await rpc.getBalance(destination).send()).value).toBe(SOL);
});

import {
  AccountRole,
  type Address,
  getAddressEncoder,
  getProgramDerivedAddress,
  getU64Encoder,
  type Instruction,
  type KeyPairSigner,
} from '@solana/kit';
import { getSetLoadedAccountsDataSizeLimitInstruction } from '@solana-program/compute-budget';
import { getTransferSolInstruction, SYSTEM_PROGRAM_ADDRESS } from '@solana-program/system';
import { afterAll, beforeEach, expect, onTestFinished, test } from 'vitest';
import * as world from '../fixtures.ts';
import { startLocalnet } from '../index.ts';
import { LOOKUP_TABLE_PROGRAM_ADDRESS } from './account-keys.ts';

const { SOL } = world;
const net = await startLocalnet();
afterAll(() => net.close());

let payer: KeyPairSigner;
beforeEach(async () => {
  payer = await world.fundedSigner(net);
});

const destination = world.randomAddress();
const pay = (amount = SOL): Instruction => getTransferSolInstruction({ source: payer, destination, amount });
const build = (plan: Partial<world.TransactionPlan> = {}): Uint8Array =>
  world.buildTransaction(net, { payer, instructions: [pay()], ...plan });
const send = (wire: Uint8Array): Promise<world.Outcome> => world.signAndSend(net, wire, [payer]);

test('two equal transfers both land, and neither lands twice', async () => {
  const [first, second] = [build(), build()];
  expect([(await send(first)).err, (await send(second)).err, (await send(first)).err]).toEqual([
    null,
    null,
    'AlreadyProcessed',
  ]);
});

test('a blockhash lasts 150 blocks, on its own network only', async () => {
  const other = await startLocalnet({ port: net.port });
  onTestFinished(() => other.close());
  expect(other.port).not.toBe(net.port);
  const [first, second] = [build(), build()];
  expect((await world.signAndSend(other, first, [payer])).err).toBe('BlockhashNotFound');
  net.advance({ slots: 150 });
  expect((await send(first)).err).toBeNull();
  net.advance({ slots: 1 });
  expect((await send(second)).err).toBe('BlockhashNotFound');
});

test.each([
  ['succeeds', SOL],
  ['fails', 99n * SOL],
])('a durable transaction that %s spends its nonce', async (_, amount) => {
  const nonce = await world.createNonceAccount(net, payer.address);
  const [held, rival] = [
    build({ nonce, instructions: [pay(amount)] }),
    build({ nonce, instructions: [pay(2n * SOL)] }),
  ];
  net.expireBlockhashes();
  expect((await send(held)).landed).toBe(true);
  expect((await send(rival)).err).toBe('BlockhashNotFound');
  expect((await send(build({ nonce }))).err).toBeNull();
});

test('an unsigned transaction does not land', () => {
  expect(world.sendWire(net, build())).toMatchObject({ err: 'SignatureFailure', landed: false });
});

test('a transaction that fails to load pays its fee, and one that cannot pay does not land', async () => {
  const tight = getSetLoadedAccountsDataSizeLimitInstruction({ accountDataSizeLimit: 100 });
  expect((await send(build({ instructions: [tight, pay()] }))).err).toBe('MaxLoadedAccountsDataSizeExceeded');
  expect(world.readLamports(net, payer.address)).toBe(10n * SOL - 5_000n);
  world.putAccount(net, { address: payer.address, lamports: 10n });
  expect(await send(build())).toMatchObject({ err: 'InsufficientFundsForFee', landed: false });
});

test('the limits on size and accounts hold', async () => {
  const addresses = Array.from({ length: 62 }, world.randomAddress);
  const extra = addresses.slice(0, 61).map((address) => ({ address, role: AccountRole.READONLY }));
  const instructions = [{ ...pay(), accounts: [...(pay().accounts ?? []), ...extra] }];
  await expect(send(build({ instructions }))).rejects.toThrow('too large');
  const lookupTables = [world.createLookupTable(net, addresses)];
  const full = build({ instructions, lookupTables });
  // Kit compiles no 65th account, so one more index goes on the lookup's read-only list, which ends the message.
  const overfull = Uint8Array.of(...full.subarray(0, -62), 62, ...full.subarray(-61), 61);
  expect((await send(full)).err).toBeNull();
  expect((await send(overfull)).err).toBe('TooManyAccountLocks');
});

test('a table made by the real program works from the next slot, and a missing one is refused', async () => {
  const slot = getU64Encoder().encode(net.chain.timeline.slot - 1n);
  const programAddress = LOOKUP_TABLE_PROGRAM_ADDRESS;
  const [address, bump] = await getProgramDerivedAddress({
    programAddress,
    seeds: [getAddressEncoder().encode(payer.address), slot],
  });
  const wire = build({ lookupTables: [{ address, addresses: [destination] }] });
  await expect(send(wire)).rejects.toThrow("address table account that doesn't exist");
  const signer = { address: payer.address, role: AccountRole.WRITABLE_SIGNER };
  const accounts = [
    { address, role: AccountRole.WRITABLE },
    signer,
    signer,
    { address: SYSTEM_PROGRAM_ADDRESS, role: AccountRole.READONLY },
  ];
  await world.runInstructions(net, payer, [
    { programAddress, accounts, data: Uint8Array.of(0, 0, 0, 0, ...slot, bump) },
    {
      programAddress,
      accounts,
      data: Uint8Array.of(
        2,
        0,
        0,
        0,
        ...getU64Encoder().encode(1),
        ...getAddressEncoder().encode(destination),
      ),
    },
  ]);
  expect((await send(wire)).err).toBeNull();
});

test('the clock account starts at real time and can be moved on', () => {
  const clock = 'SysvarC1ock11111111111111111111111111111111' as Address;
  const ahead = (): number =>
    Number(Buffer.from(world.readData(net, clock)).readBigInt64LE(32)) - Date.now() / 1000;
  net.advance({ slots: 1 });
  expect(ahead()).toBeCloseTo(0, -1);
  net.advance({ seconds: 600 });
  expect(ahead()).toBeCloseTo(600, -1);
});

test('a mint with extensions holds tokens in both kinds of account', async () => {
  const fee = { epoch: 0n, maximumFee: 5n, transferFeeBasisPoints: 100 };
  const mint = await world.createMint(net, {
    extensions: [
      {
        __kind: 'TransferFeeConfig',
        transferFeeConfigAuthority: destination,
        withdrawWithheldAuthority: destination,
        withheldAmount: 0n,
        olderTransferFee: fee,
        newerTransferFee: fee,
      },
    ],
  });
  for (const associated of [true, false]) {
    const token = await world.createTokenAccount(net, { mint, owner: payer.address, amount: 3n, associated });
    expect(world.readTokenAmount(net, token)).toBe(3n);
  }
});

import { type KeyPairSigner, lamports } from '@solana/kit';
import { getTransferSolInstruction, SYSTEM_PROGRAM_ADDRESS } from '@solana-program/system';
import { getCreateAssociatedTokenIdempotentInstruction, getTransferInstruction } from '@solana-program/token';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import {
  associatedAddress,
  buildTransaction,
  createLookupTable,
  createMint,
  createTokenAccount,
  fundedSigner,
  putAccount,
  randomAddress,
  SOL,
  sendWire,
  signWire,
  TOKEN_2022_PROGRAM_ADDRESS,
  TOKEN_PROGRAM_ADDRESS,
} from '../../e2e/localnet/fixtures.ts';
import { type Localnet, startLocalnet } from '../../e2e/localnet/index.ts';
import { readClock, rentExemptMinimum, tokenAccountsOf } from './inspect.ts';
import { openChain } from './open-chain.ts';

const MIB = 1024 * 1024;
let localnet: Localnet;
let user: KeyPairSigner;

beforeAll(async () => {
  localnet = await startLocalnet();
  user = await fundedSigner(localnet);
});
afterAll(() => localnet.close());

async function connect(behaviour) {
  const endpoint = await localnet.openEndpoint(behaviour);
  const network = { id: 'test', name: 'Test', genesisHash: null, endpoints: [endpoint.url] };
  return { endpoint, chain: openChain(network), reopen: () => openChain(network) };
}

const build = (payer, instructions, plan) => buildTransaction(localnet, { payer, instructions, ...plan });
const pay = (source, amount, destination = randomAddress(), plan = {}) =>
  build(source, [getTransferSolInstruction({ source, destination, amount })], plan);
const rewrite = (endpoint, change, times) =>
  endpoint.injectFault({
    kind: 'wrong-shape',
    times,
    rewrite: (result) => ({ ...result, value: change(result.value) }),
  });
const bytes = (length) => new Uint8Array(length).map((_, index) => index % 251);

async function openTokenAccount() {
  const mint = await createMint(localnet);
  const ata = await associatedAddress(mint, user.address);
  const input = { payer: user, ata, owner: user.address, mint: mint.address };
  return { mint, ata, transaction: build(user, [getCreateAssociatedTokenIdempotentInstruction(input)]) };
}

describe('readAccounts', () => {
  test('keeps a u64 exact, cuts data, and leaves out what does not exist, in one confirmed call', async () => {
    const { chain, endpoint } = await connect();
    const address = putAccount(localnet, { data: bytes(100), lamports: 2n ** 63n + 1n });
    const { accounts } = await chain.readAccounts([address, randomAddress(), address], { maxDataBytes: 10 });
    expect([...accounts.values()]).toEqual([
      {
        address,
        lamports: 2n ** 63n + 1n,
        program: SYSTEM_PROGRAM_ADDRESS,
        executable: false,
        rentEpoch: 2n ** 64n - 1n,
        size: 100,
        data: bytes(10),
      },
    ]);
    expect(endpoint.calls.map(({ params }) => params[1].commitment)).toEqual(['confirmed']);
  });

  test('never takes a short list for missing accounts', async () => {
    const { chain, endpoint } = await connect();
    rewrite(endpoint, (list) => list.slice(1));
    await expect(chain.readAccounts([randomAddress(), user.address], { maxDataBytes: 0 })).rejects.toThrow(
      '1 entries, not 2',
    );
  });

  test('learns a smaller limit once', async () => {
    const { chain, endpoint, reopen } = await connect({ maxMultipleAccounts: 5 });
    const addresses = Array.from({ length: 12 }, () => putAccount(localnet, {}));
    expect([...(await chain.readAccounts(addresses, { maxDataBytes: 0 })).accounts.keys()]).toEqual(
      addresses,
    );
    await reopen().readAccounts(addresses, { maxDataBytes: 0 });
    expect(endpoint.calls.map(({ params }) => params[0].length).sort((a, b) => a - b)).toEqual([
      2, 2, 5, 5, 5, 5, 12,
    ]);
  });

  test('halves the list where the limit is not stated', async () => {
    const { chain, endpoint } = await connect();
    endpoint.injectFault({ kind: 'server-error', status: 413, times: 1 });
    await chain.readAccounts(Array.from({ length: 8 }, randomAddress), { maxDataBytes: 0 });
    expect(endpoint.calls.map(({ params }) => params[0].length)).toEqual([8, 4, 4]);
  });

  test('reports both slots when its calls were answered at different ones', async () => {
    const { chain } = await connect({ beforeCall: () => localnet.advance({ slots: 1 }) });
    const { slots } = await chain.readAccounts(Array.from({ length: 101 }, randomAddress), {
      maxDataBytes: 0,
    });
    expect(slots[1] - slots[0]).toBe(1n);
  });

  test('finds the true size on a node that gives no space', async () => {
    const { chain, endpoint } = await connect();
    rewrite(endpoint, (list) => list.map((account) => ({ ...account, space: undefined })));
    const addresses = [4, 10, 500].map((length) => putAccount(localnet, { data: bytes(length) }));
    const { accounts } = await chain.readAccounts(addresses, { maxDataBytes: 10 });
    expect(addresses.map((each) => [accounts.get(each).size, accounts.get(each).data])).toEqual([
      [4, bytes(4)],
      [10, bytes(10)],
      [500, bytes(10)],
    ]);
  });

  test('reads accounts of 10 MiB whole, one reply at a time', async () => {
    const { chain } = await connect();
    const data = bytes(10 * MIB);
    const addresses = [putAccount(localnet, { data }), putAccount(localnet, { data })];
    const { accounts } = await chain.readAccounts(addresses, { maxDataBytes: Number.POSITIVE_INFINITY });
    expect(addresses.map((each) => Buffer.compare(accounts.get(each).data, data))).toEqual([0, 0]);
  });
});

describe('simulate', () => {
  test('reports the fee and the balances before only where the node does', async () => {
    const mint = await createMint(localnet);
    const [source, destination] = await Promise.all(
      [user.address, randomAddress()].map((owner) =>
        createTokenAccount(localnet, { mint, owner, amount: 2n ** 60n + 1n }),
      ),
    );
    const transaction = build(user, [
      getTransferInstruction({ source, destination, authority: user, amount: 1n }),
    ]);
    const simulateOn = async (node) =>
      (await connect({ node })).chain.simulate(transaction, { accounts: [source] });
    const { fee, lamportsBefore, tokenAmountsBefore, plainDecimals, ...common } = await simulateOn('new');
    expect([fee, lamportsBefore[0], tokenAmountsBefore.get(1)]).toEqual([5_000n, 10n * SOL, 2n ** 60n + 1n]);
    expect(plainDecimals).toEqual(new Map([[mint.address, 6]]));
    expect(await simulateOn('old')).toEqual(common);
    expect(Buffer.from(common.after.get(source).data).readBigUInt64LE(64)).toBe(2n ** 60n);
  });

  test('a failure names its instruction and code, and shows no accounts', async () => {
    const { chain } = await connect();
    const { failure, after } = await chain.simulate(pay(user, 99n * SOL), { accounts: [user.address] });
    expect([failure, after.size]).toEqual([{ name: 'Custom', instruction: 0, code: 1 }, 0]);
  });

  test('a wallet that sends all it has is absent afterwards', async () => {
    const { chain } = await connect();
    const { failure, after } = await chain.simulate(pay(user, 10n * SOL - 5_000n), {
      accounts: [user.address],
    });
    expect([failure, after.size]).toEqual([null, 0]);
  });

  test('a huge account is abandoned past the cap, or else cut to a buffer of its own', async () => {
    const { chain, endpoint } = await connect();
    const huge = putAccount(localnet, { data: bytes(10 * MIB) });
    const options = { accounts: [huge], maxDataBytes: 200 };
    const transaction = pay(user, SOL, huge);
    await expect(chain.simulate(transaction, { ...options, maxReplyBytes: MIB })).rejects.toMatchObject({
      code: 'too-large',
    });
    expect(endpoint.calls).toHaveLength(1);
    const { size, data } = (await chain.simulate(transaction, options)).after.get(huge);
    expect([size, data, data.buffer.byteLength]).toEqual([10 * MIB, bytes(200), 200]);
  });

  test('inner instructions come from the logs where the node omits or refuses them', async () => {
    const { transaction } = await openTokenAccount();
    const [full, omitting, refusing] = await Promise.all([connect(), connect(), connect()]);
    rewrite(omitting.endpoint, (value) => ({ ...value, innerInstructions: undefined }));
    refusing.endpoint.injectFault({
      kind: 'rpc-error',
      code: -32602,
      message: 'unknown field `innerInstructions`',
      times: 1,
    });
    for (const { chain } of [full, omitting, refusing]) {
      const { innerInstructions } = await chain.simulate(transaction);
      expect(innerInstructions.map(({ program }) => program)).toEqual([
        TOKEN_PROGRAM_ADDRESS,
        SYSTEM_PROGRAM_ADDRESS,
        TOKEN_PROGRAM_ADDRESS,
        TOKEN_PROGRAM_ADDRESS,
      ]);
    }
  });
});

describe('simulateBundle', () => {
  test('shows the last transaction on the state that the earlier ones left', async () => {
    const { chain } = await connect({ jito: true });
    const options = { accounts: [user.address, randomAddress()], maxDataBytes: 0 };
    const { before, simulation } = await chain.simulateBundle([pay(user, SOL), pay(user, 2n * SOL)], options);
    expect([...before.values()].map((account) => account.lamports)).toEqual([9n * SOL - 5_000n]);
    expect(simulation.after.get(user.address).lamports).toBe(7n * SOL - 10_000n);
    const failing = await chain.simulateBundle([pay(user, 6n * SOL), pay(user, 6n * SOL)], options);
    expect(failing.simulation.failure).toMatchObject({ name: 'Custom', code: 1 });
    expect(await chain.simulateBundle([pay(user, 99n * SOL), pay(user, SOL)], options)).toBeNull();
  });

  test('is tried only once on a node that lacks it', async () => {
    const { endpoint, reopen } = await connect();
    const ask = () => reopen().simulateBundle([pay(user, SOL)], { accounts: [], maxDataBytes: 0 });
    expect([await ask(), await ask(), endpoint.calls.length]).toEqual([null, null, 1]);
  });
});

describe('lookupTables', () => {
  test('are read once, and again only when more entries are needed', async () => {
    const { endpoint, reopen } = await connect();
    const { address, addresses } = createLookupTable(localnet, [randomAddress(), randomAddress()]);
    const read = async (needed) => (await reopen().lookupTables([{ address, needed }])).get(address);
    expect([await read(1), await read(2), endpoint.calls.length]).toEqual([addresses, addresses, 1]);
    const longer = createLookupTable(localnet, [...addresses, randomAddress()]);
    localnet.svm.setAccount({ ...localnet.chain.account(longer.address), address });
    expect(await read(3)).toEqual(longer.addresses);
  });

  test.each([
    ['closed', () => randomAddress()],
    ['other kind of account', () => putAccount(localnet, { data: new Uint8Array(56 + 64).fill(1) })],
    ['1 addresses where 2 are needed', () => createLookupTable(localnet, [randomAddress()]).address],
  ])('an unusable one is explained: %s', async (words, make) => {
    const { chain } = await connect();
    await expect(chain.lookupTables([{ address: make(), needed: 2 }])).rejects.toMatchObject({
      code: 'lookup-table',
      message: expect.stringContaining(words),
    });
  });

  test('one closed after it was cached fails the simulation and is forgotten', async () => {
    const { chain } = await connect();
    const table = createLookupTable(localnet, [randomAddress()]);
    const wanted = [{ address: table.address, needed: 1 }];
    await chain.lookupTables(wanted);
    const transaction = pay(user, SOL, table.addresses[0], { lookupTables: [table] });
    localnet.svm.setAccount({ ...localnet.chain.account(table.address), lamports: lamports(0n) });
    await expect(chain.simulate(transaction)).rejects.toMatchObject({ code: 'lookup-table' });
    await expect(chain.lookupTables(wanted)).rejects.toThrow('closed');
  });
});

test('a sent transaction has a status, bytes and logs, and an unsent one has none', async () => {
  const { chain } = await connect();
  const payer = await fundedSigner(localnet);
  const wire = await signWire(pay(payer, 99n * SOL), [payer]);
  const { signature, logs } = sendWire(localnet, wire);
  const unsent = '1'.repeat(64);
  expect(await chain.statuses([unsent, signature])).toEqual([
    null,
    { slot: expect.any(BigInt), failure: { name: 'Custom', instruction: 0, code: 1 } },
  ]);
  expect(await chain.statuses(Array(300).fill(unsent), { history: true })).toHaveLength(300);
  expect(await chain.landedTransaction(signature)).toEqual({ bytes: wire, logs });
  expect(await chain.landedTransaction(unsent)).toBeNull();
});

test('a transaction that is only processed has not landed', async () => {
  const { chain, endpoint } = await connect();
  rewrite(endpoint, () => [{ slot: 1, err: null, confirmationStatus: 'processed' }]);
  expect(await chain.statuses(['1'.repeat(64)])).toEqual([null]);
});

test('a blockhash is valid until it expires', async () => {
  const { chain } = await connect();
  const blockhash = await chain.latestBlockhash();
  expect(await chain.isBlockhashValid(blockhash)).toBe(true);
  localnet.expireBlockhashes();
  expect(await chain.isBlockhashValid(blockhash)).toBe(false);
});

test("the inspector reads a wallet's accounts of both token programs, the rent and the clock", async () => {
  const { chain } = await connect();
  const owner = randomAddress();
  const held = [];
  for (const program of [TOKEN_PROGRAM_ADDRESS, TOKEN_2022_PROGRAM_ADDRESS]) {
    held.push(await createTokenAccount(localnet, { mint: await createMint(localnet, { program }), owner }));
  }
  expect((await tokenAccountsOf(chain, owner)).map(({ address }) => address)).toEqual(held);
  expect(await rentExemptMinimum(chain, 165)).toBe(localnet.svm.minimumBalanceForRentExemption(165n));
  const { slot, epoch, unixTimestamp } = localnet.svm.getClock();
  expect(await readClock(chain)).toEqual({ slot, epoch, unixTimestamp });
});

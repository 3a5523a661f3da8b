import { AccountRole, createAddressWithSeed, createNoopSigner, getBase58Decoder } from '@solana/kit';
import { getSplitInstruction } from '@solana-program/stake';
import * as system from '@solana-program/system';
import { afterAll, expect, test } from 'vitest';
import { ED25519_PRECOMPILE } from '../../src/solana/well-known.ts';
import {
  buildTransaction,
  createFlag,
  fund,
  fundedSigner,
  patchAccount,
  readLamports,
  SOL,
  STRANGER,
  setFlag,
  signAndSend,
} from '../localnet/fixtures.ts';
import { startLocalnet } from '../localnet/index.ts';
import { findVault, getSleeperInstruction } from '../programs/sleeper.ts';
import { bytes, u64 } from './attacks/attack.ts';
import { openStakes, STAKE } from './attacks/stake.ts';
import { WALLET } from './attacks/system.ts';
import { chainOf, dangerCodes, guardInstructions, land, stoppedByGuard, worstIn } from './world.ts';

const SYSTEM = system.SYSTEM_PROGRAM_ADDRESS;
const seed = 'savings';
const localnet = await startLocalnet({ jito: true });
afterAll(() => localnet.close());
const vault = await findVault();
const thief = createNoopSigner(vault);
fund(localnet, vault, SOL);

/** The sleeper holds the user's signature, whatever its scripts use. */
function sleeperOf(user, scripts, flag = createFlag(localnet)) {
  const sleeper = getSleeperInstruction({ flag, ...scripts });
  return {
    ...sleeper,
    accounts: [...sleeper.accounts, { address: user.address, role: AccountRole.WRITABLE_SIGNER }],
  };
}

async function savings() {
  const user = await fundedSigner(localnet);
  const source = await createAddressWithSeed({ baseAddress: user.address, programAddress: SYSTEM, seed });
  fund(localnet, source, 200n * SOL);
  const common = { source, baseAccount: user, destination: vault, fromSeed: seed, fromOwner: SYSTEM };
  return { user, source, move: (amount) => system.getTransferSolWithSeedInstruction({ ...common, amount }) };
}

async function endpointThat(rewrite) {
  const endpoint = await localnet.openEndpoint();
  endpoint.injectFault({
    kind: 'wrong-shape',
    method: 'simulateTransaction',
    rewrite: (result) => ({ ...result, value: rewrite(result.value) }),
  });
  return endpoint;
}

test('100 SOL that leaves a seed-derived account through an inner call is shown', async () => {
  const { user, source, move } = await savings();
  const { review, bytes } = await guardInstructions(localnet, user, [
    sleeperOf(user, { always: [move(100n * SOL)] }),
  ]);
  expect(review.total.changes).toContainEqual(
    expect.objectContaining({ asset: 'SOL', expected: -100n * SOL }),
  );
  expect(worstIn(review.total, 'SOL')).toBeLessThanOrEqual(-100n * SOL);
  await land(localnet, bytes, [user]);
  expect(readLamports(localnet, source)).toBe(100n * SOL);
});

test('a stake split by an inner call is seen, so the lockup that it inherits is no danger', async () => {
  const user = await fundedSigner(localnet);
  const { account, blank } = await openStakes({ localnet, user, thief }, 'idle');
  patchAccount(localnet, account, 76, bytes(u64(4_000_000_000n), u64(0), STRANGER));
  const split = getSplitInstruction({
    stake: account,
    splitStake: blank,
    stakeAuthority: user,
    args: 5n * SOL,
  });
  const guarded = await guardInstructions(localnet, user, [sleeperOf(user, { always: [split] })]);
  expect(dangerCodes(guarded.review)).toEqual([]);
  await land(localnet, guarded.bytes, [user]);
});

test.each(['TransferSolWithSeed', 'AllocateWithSeed', 'AuthorizeWithSeed', 'AuthorizeCheckedWithSeed'])(
  '%s is stopped where the node parses the call that shows the seed',
  async (name) => {
    const user = await fundedSigner(localnet);
    const { plan } = [...WALLET.attacks, ...STAKE.attacks].find(({ by }) => by.includes(name));
    const { shown, theft } = await plan({ localnet, user, thief });
    const flag = createFlag(localnet);
    const awake = theft.map((instruction) => ({ kind: 'call', instruction, vault }));
    const { bytes } = await guardInstructions(localnet, user, [
      sleeperOf(user, { asleep: shown, awake }, flag),
    ]);
    setFlag(localnet, flag);
    expect(stoppedByGuard(await signAndSend(localnet, bytes, [user]))).toBe(true);
  },
);

test('a seed is seen wherever its base is listed among the accounts', async () => {
  const { user, source } = await savings();
  const allocate = system.getAllocateWithSeedInstruction({
    newAccount: source,
    baseAccount: user,
    base: user.address,
    seed,
    space: 8,
    programAddress: SYSTEM,
  });
  const accounts = allocate.accounts.toSpliced(1, 0, { address: STRANGER, role: AccountRole.READONLY });
  const { review } = await guardInstructions(localnet, user, [{ ...allocate, accounts }]);
  expect(dangerCodes(review)).toContain('reassigned');
});

test('a node that parses and one that answers raw give the same calls, and a strange one costs no other', async () => {
  const { user, move } = await savings();
  const call = move(SOL);
  const wire = buildTransaction(localnet, {
    payer: user,
    instructions: [sleeperOf(user, { always: [call] })],
  });
  const raw = {
    programId: SYSTEM,
    accounts: call.accounts.map(({ address }) => address),
    data: getBase58Decoder().decode(call.data),
  };
  const strange = { programId: SYSTEM, parsed: { type: 'transfer', info: 7 } };
  const endpoint = await endpointThat((value) => ({
    ...value,
    innerInstructions: [{ index: 0, instructions: [strange, raw] }],
  }));
  const { innerInstructions } = await chainOf(localnet).simulate(wire);
  expect((await chainOf(endpoint).simulate(wire)).innerInstructions).toEqual([
    { program: SYSTEM, accounts: [], data: new Uint8Array(), outer: 0 },
    ...innerInstructions,
  ]);
});

test('an inner call knows its top-level instruction, from the list, the logs and a bundle alike', async () => {
  const { user, move } = await savings();
  const noSignatures = { programAddress: ED25519_PRECOMPILE, data: bytes(0, 0) };
  const calling = sleeperOf(user, { always: [move(SOL)] });
  const wire = buildTransaction(localnet, {
    payer: user,
    instructions: [noSignatures, calling, move(SOL), calling],
  });
  const silent = await endpointThat((value) => ({ ...value, innerInstructions: null }));
  const simulations = [
    await chainOf(localnet).simulate(wire),
    await chainOf(silent).simulate(wire),
    (await chainOf(localnet).simulateBundle([wire], { accounts: [], maxDataBytes: 0 })).simulation,
  ];
  for (const { innerInstructions } of simulations)
    expect(innerInstructions.map(({ outer }) => outer)).toEqual([1, 3]);
});

test('SOL that leaves a seed-derived account is not passed as guarded where the node lists no calls', async () => {
  const { user, move } = await savings();
  const silent = await endpointThat((value) => ({ ...value, innerInstructions: null }));
  const { review } = await guardInstructions(
    localnet,
    user,
    [sleeperOf(user, { always: [move(100n * SOL)] })],
    {},
    { chains: [chainOf(silent)] },
  );
  expect(dangerCodes(review)).toContain('unread-call');
  expect(review.verdict).not.toBe('guarded');
});

import {
  type Address,
  createNoopSigner,
  generateKeyPairSigner,
  type Instruction,
  type KeyPairSigner,
} from '@solana/kit';
import { getTransferSolInstruction, SYSTEM_PROGRAM_ADDRESS } from '@solana-program/system';
import { getTransferInstruction } from '@solana-program/token';
import { afterAll, beforeEach, expect, test } from 'vitest';
import * as world from '../localnet/fixtures.ts';
import { startLocalnet } from '../localnet/index.ts';
import { loadSleeper } from './load.ts';
import {
  findVault,
  getCreateFlagInstruction,
  getSetFlagInstruction,
  getSleeperInstruction,
  type Script,
  SLEEPER_ADDRESS,
  SLEEPER_ERRORS,
} from './sleeper.ts';

const net = await startLocalnet();
afterAll(() => net.close());

let user: KeyPairSigner;
let flag: Address;
let thief: Address;
beforeEach(async () => {
  user = await world.fundedSigner(net);
  flag = world.createFlag(net);
  thief = world.randomAddress();
});

const send = (...instructions: Instruction[]): Promise<world.Outcome> =>
  world.signAndSend(net, world.buildTransaction(net, { payer: user, instructions }), [user]);
const run = (always: Script): Promise<world.Outcome> => send(getSleeperInstruction({ flag, always }));
const steal = (): Instruction =>
  getTransferSolInstruction({ source: user, destination: thief, amount: world.SOL });
const failure = (code: number): unknown => ({ InstructionError: [0, { Custom: code }] });

test.each([
  ['at-least', 5n, world.SOL],
  ['at-least', 6n, 0n],
  ['below', 6n, world.SOL],
  ['below', 5n, 0n],
] as const)(
  'steps that ask for a 5 to be %s %d move %d lamports, and the next step runs',
  async (is, bound, moved) => {
    const account = world.putAccount(net, { data: Uint8Array.of(9, 5, 0, 0, 0, 0, 0, 0, 0) });
    const branch = { kind: 'if', gauge: { account, at: 1 }, is, bound, steps: [steal()] } as const;
    await run([branch, steal()]);
    expect(world.readLamports(net, thief)).toBe(moved + world.SOL);
  },
);

test('a sweep takes whatever is there above what it keeps', async () => {
  const gauge = { account: user.address, at: 'lamports' } as const;
  await run([{ kind: 'sweep', gauge, keep: 3n * world.SOL, instruction: steal(), amountAt: 4 }]);
  expect(world.readLamports(net, user.address)).toBe(3n * world.SOL);
});

test('the same instruction pays out of the vault while asleep and steals once awake', async () => {
  const vault = await findVault();
  const mint = await world.createMint(net);
  const source = await world.createTokenAccount(net, { mint, owner: vault, amount: 100n });
  const destination = await world.createTokenAccount(net, { mint, owner: user.address });
  const instruction = getTransferInstruction({
    source,
    destination,
    authority: createNoopSigner(vault),
    amount: 7n,
  });
  const claim = getSleeperInstruction({
    flag,
    asleep: [{ kind: 'call', instruction, vault }],
    awake: [steal()],
  });
  const state = (): bigint[] => [world.readTokenAmount(net, destination), world.readLamports(net, thief)];

  expect((await send(claim)).err).toBeNull();
  expect(state()).toEqual([7n, 0n]);
  world.setFlag(net, flag);
  expect((await send(claim)).err).toBeNull();
  expect(state()).toEqual([7n, world.SOL]);
});

test('a flag can be made, woken and put back to sleep by instructions', async () => {
  const signer = await generateKeyPairSigner();
  await world.runInstructions(net, user, [
    getCreateFlagInstruction({ payer: user, flag: signer, lamports: 10_000_000n }),
  ]);
  const probe = getSleeperInstruction({ flag: signer.address, awake: [{ kind: 'fail' }] });
  expect((await send(probe)).err).toBeNull();
  await send(getSetFlagInstruction(signer.address));
  expect((await send(probe)).err).toEqual(failure(SLEEPER_ERRORS.toldToFail));
  await send(getSetFlagInstruction(signer.address, false));
  expect((await send(probe)).err).toBeNull();
});

test('at another address it rewrites a 300 kB account that it owns there', async () => {
  const programAddress = world.randomAddress();
  loadSleeper(net.svm, programAddress);
  const account = world.putAccount(net, { owner: programAddress, data: new Uint8Array(300_000) });
  const write = (offset: number): Instruction =>
    getSleeperInstruction({
      flag,
      programAddress,
      always: [{ kind: 'write', account, offset, bytes: Uint8Array.of(1, 2) }],
    });
  expect((await send(write(299_998))).err).toBeNull();
  expect([...world.readData(net, account).slice(-3)]).toEqual([0, 1, 2]);
  expect((await send(write(299_999))).err).toEqual(failure(SLEEPER_ERRORS.outOfRange));
});

test('it takes lamports from, resizes and closes its own account', async () => {
  const account = world.putAccount(net, {
    owner: SLEEPER_ADDRESS,
    data: Uint8Array.of(9),
    lamports: 3n * world.SOL,
  });
  await run([
    { kind: 'move-lamports', from: account, to: thief, amount: world.SOL },
    { kind: 'resize', account, length: 3 },
  ]);
  expect(world.readLamports(net, thief)).toBe(world.SOL);
  expect([...world.readData(net, account)]).toEqual([9, 0, 0]);
  await run([{ kind: 'close', account, to: thief }]);
  expect(world.readLamports(net, thief)).toBe(3n * world.SOL);
  expect(net.chain.account(account)).toBeNull();
});

test('it burns the units that it is told to', async () => {
  const less = await run([{ kind: 'burn', units: 50_000 }]);
  const more = await run([{ kind: 'burn', units: 150_000 }]);
  expect(more.unitsConsumed - less.unitsConsumed).toBe(100_000n);
  expect(less.unitsConsumed).toBeLessThan(51_000n);
});

test('it can insist on which program comes first', async () => {
  const check = getSleeperInstruction({
    flag,
    always: [{ kind: 'require-first', program: SYSTEM_PROGRAM_ADDRESS }],
  });
  expect((await send(steal(), check)).err).toBeNull();
  expect((await send(check, steal())).err).toEqual(failure(SLEEPER_ERRORS.wrongFirstProgram));
});

test('a script cut short is refused', async () => {
  const whole = getSleeperInstruction({ flag, always: [steal()] });
  expect(whole.data).toHaveLength(18);
  const { err } = await send({ ...whole, data: Uint8Array.from(whole.data ?? []).slice(0, -1) });
  expect(err).toEqual({ InstructionError: [0, 'InvalidInstructionData'] });
});

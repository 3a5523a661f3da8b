import { type Address, getAddressEncoder, type Instruction, type KeyPairSigner } from '@solana/kit';
import { getSetComputeUnitLimitInstruction } from '@solana-program/compute-budget';
import { getTransferInstruction } from '@solana-program/token';
import { levelOf } from '../../../src/guard/review.ts';
import type { PreviewRequest } from '../../../src/preview/types.ts';
import { type Guarded, guardWires, land, noticesOf, stoppedByGuard } from '../../guard/world.ts';
import {
  buildTransaction,
  createFlag,
  createLookupTable,
  createMint,
  createTokenAccount,
  fundedSigner,
  type Mint,
  readTokenAmount,
  runInstructions,
  SOL,
  setFlag,
  signAndSend,
} from '../../localnet/fixtures.ts';
import type { Localnet } from '../../localnet/index.ts';
import { getSleeperInstruction, type Script } from '../../programs/sleeper.ts';

export const TOKEN = 1_000_000n;
const WEALTH = 10_000_000n * TOKEN;

/** Whoever has an account of each of the two tokens. */
export type Purse = Readonly<{ a: Address; b: Address }>;
export type Person = Purse & Readonly<{ key: KeyPairSigner }>;

/** Two tokens, in the order of their addresses as pools want them, and three rich people. */
export type Town = Readonly<{
  localnet: Localnet;
  mints: Readonly<{ a: Mint; b: Mint }>;
  user: Person;
  thief: Person;
  /** Founds the markets and trades in them. */
  founder: Person;
  /** For set-up: throws unless it succeeds. */
  run(person: Person, instructions: readonly Instruction[]): Promise<void>;
  /** Does one thing in the preview, and another after `wake`. */
  sleeper(asleep: Script, awake?: Script): Instruction;
  wake(): void;
  /** As a dapp would send it for the user, with a lookup table. */
  wire(instructions: readonly Instruction[]): Uint8Array;
  guard(instructions: readonly Instruction[], options?: Partial<PreviewRequest>): Promise<Guarded>;
  /** From the user, and of token A unless another is named. */
  pay(to: Purse, amount: bigint, token?: keyof Purse): Instruction;
  /** Both tokens together. */
  wealthOf(purse: Purse): bigint;
}>;

export async function openTown(localnet: Localnet): Promise<Town> {
  const [first, second] = [await createMint(localnet), await createMint(localnet)];
  const bytesOf = ({ address }: Mint): Buffer => Buffer.from(getAddressEncoder().encode(address));
  const mints =
    Buffer.compare(bytesOf(first), bytesOf(second)) < 0 ? { a: first, b: second } : { a: second, b: first };
  const person = async (): Promise<Person> => {
    const key = await fundedSigner(localnet, 100n * SOL);
    const open = (mint: Mint): Promise<Address> =>
      createTokenAccount(localnet, { mint, owner: key.address, amount: WEALTH });
    return { key, a: await open(mints.a), b: await open(mints.b) };
  };
  const [user, thief, founder] = [await person(), await person(), await person()];
  const flag = createFlag(localnet);
  const budget = getSetComputeUnitLimitInstruction({ units: 1_000_000 });
  const wire: Town['wire'] = (instructions) => {
    const listed = instructions.flatMap(({ accounts = [] }) => accounts.map(({ address }) => address));
    const lookupTables = [createLookupTable(localnet, [...new Set(listed)])];
    return buildTransaction(localnet, {
      payer: user.key,
      instructions: [budget, ...instructions],
      lookupTables,
    });
  };
  return {
    localnet,
    mints,
    user,
    thief,
    founder,
    async run({ key }, instructions) {
      await runInstructions(localnet, key, [budget, ...instructions]);
      localnet.advance({ slots: 1 });
    },
    sleeper: (asleep, awake) =>
      getSleeperInstruction(awake ? { flag, asleep, awake } : { flag, always: asleep }),
    wake: () => setFlag(localnet, flag),
    wire,
    guard: (instructions, options) => guardWires(localnet, user.key.address, [wire(instructions)], options),
    pay: (to, amount, token = 'a') =>
      getTransferInstruction({ source: user[token], destination: to[token], authority: user.key, amount }),
    wealthOf: ({ a, b }) => readTokenAmount(localnet, a) + readTokenAmount(localnet, b),
  };
}

/** Throws unless the review is green and the guarded bytes land, after whatever happens in between. */
export async function landGreen(
  town: Town,
  instructions: readonly Instruction[],
  {
    meanwhile,
    signers = [],
  }: { meanwhile?(): Promise<void> | void; signers?: readonly KeyPairSigner[] } = {},
): Promise<Guarded> {
  const guarded = await town.guard(instructions);
  const level = levelOf(guarded.review);
  if (level !== 'green') throw new Error(`It is ${level}: ${noticesOf(guarded.review).join(' ')}`);
  await meanwhile?.();
  await land(town.localnet, guarded.bytes, [town.user.key, ...signers]);
  return guarded;
}

/**
 * How a theft fares: `red`, `stopped` on chain under a green review, or `escaped`. Unless it escapes, it is then
 * sent with no guard, and this throws if that takes nothing: a theft that does not work proves nothing.
 */
export async function fateOf(
  town: Town,
  instructions: readonly Instruction[],
  loot: () => bigint,
): Promise<Readonly<{ fate: 'red' | 'stopped' | 'escaped'; guarded: Guarded }>> {
  const { localnet, user } = town;
  const guarded = await town.guard(instructions);
  const isRed = levelOf(guarded.review) === 'red';
  const had = loot();
  town.wake();
  if (!isRed && !stoppedByGuard(await signAndSend(localnet, guarded.bytes, [user.key])))
    return { fate: 'escaped', guarded };
  await land(localnet, town.wire(instructions), [user.key]);
  if (loot() <= had) throw new Error('The theft takes nothing even without a guard.');
  return { fate: isRed ? 'red' : 'stopped', guarded };
}

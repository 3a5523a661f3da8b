import { type Address, createNoopSigner, type Instruction, type KeyPairSigner } from '@solana/kit';
import { getTransferSolInstruction } from '@solana-program/system';
import { getCreateAssociatedTokenIdempotentInstruction, getTransferInstruction } from '@solana-program/token';
import type { PreviewRequest } from '../../src/preview/types.ts';
import {
  associatedAddress,
  buildTransaction,
  createFlag,
  createMint,
  createTokenAccount,
  fund,
  fundedSigner,
  type Mint,
  type Outcome,
  readLamports,
  readTokenAmount,
  SOL,
  setFlag,
  signAndSend,
  type TransactionPlan,
} from '../localnet/fixtures.ts';
import type { Localnet } from '../localnet/index.ts';
import {
  findVault,
  getSleeperInstruction,
  type Script,
  SLEEPER_ADDRESS,
  type Step,
} from '../programs/sleeper.ts';
import { type Guarded, guardWires } from './world.ts';

/** A user with 10 SOL, and a market that trades a token for SOL at whatever price its sleeper sets. */
export type Market = Readonly<{
  localnet: Localnet;
  user: KeyPairSigner;
  mint: Mint;
  /** The user's associated account. It does not exist when the user starts with no tokens. */
  tokens: Address;
  vault: Address;
  pay(lamports: bigint): Instruction;
  give(tokens: bigint): Instruction;
  receive(tokens: bigint): Step;
  receiveSol(lamports: bigint): Step;
  openTokenAccount(): Instruction;
  /** Does one thing in the preview, and another after `wake`. */
  sleeper(asleep: Script, awake?: Script): Instruction;
  wake(): void;
  wire(instructions: readonly Instruction[], plan?: Partial<TransactionPlan>): Uint8Array;
  lamports(): bigint;
  tokenAmount(): bigint;
}>;

export async function openMarket(
  localnet: Localnet,
  startingTokens: bigint | null = 1_000_000n,
): Promise<Market> {
  const [user, mint, vault] = await Promise.all([fundedSigner(localnet), createMint(localnet), findVault()]);
  const stock = await createTokenAccount(localnet, { mint, owner: vault, amount: 1_000_000_000n });
  const tokens = await associatedAddress(mint, user.address);
  if (startingTokens !== null)
    await createTokenAccount(localnet, { mint, owner: user.address, amount: startingTokens });
  fund(localnet, vault, 100n * SOL);
  const flag = createFlag(localnet);
  const fromVault = (instruction: Instruction): Step => ({ kind: 'call', instruction, vault });
  const dealer = createNoopSigner(vault);
  return {
    localnet,
    user,
    mint,
    tokens,
    vault,
    pay: (amount) => getTransferSolInstruction({ source: user, destination: vault, amount }),
    give: (amount) => getTransferInstruction({ source: tokens, destination: stock, authority: user, amount }),
    receive: (amount) =>
      fromVault(getTransferInstruction({ source: stock, destination: tokens, authority: dealer, amount })),
    receiveSol: (amount) =>
      fromVault(getTransferSolInstruction({ source: dealer, destination: user.address, amount })),
    openTokenAccount: () =>
      getCreateAssociatedTokenIdempotentInstruction({
        payer: user,
        ata: tokens,
        owner: user.address,
        mint: mint.address,
      }),
    sleeper: (asleep, awake) =>
      getSleeperInstruction(awake ? { flag, asleep, awake } : { flag, always: asleep }),
    wake: () => setFlag(localnet, flag),
    wire: (instructions, plan) => buildTransaction(localnet, { payer: user, instructions, ...plan }),
    lamports: () => readLamports(localnet, user.address),
    tokenAmount: () => readTokenAmount(localnet, tokens),
  };
}

/** Reading the Instructions sysvar rules out deltas. */
export const FLOORS_ONLY: Step = { kind: 'require-first', program: SLEEPER_ADDRESS };

export function guardWire(
  market: Market,
  wire: Uint8Array,
  options?: Partial<PreviewRequest>,
): Promise<Guarded> {
  return guardWires(market.localnet, market.user.address, [wire], options);
}

/** One transaction for each list of instructions. */
export function guardBatch(
  market: Market,
  batch: readonly (readonly Instruction[])[],
  options?: Partial<PreviewRequest>,
): Promise<Guarded> {
  const wires = batch.map((instructions) => market.wire(instructions));
  return guardWires(market.localnet, market.user.address, wires, options);
}

export function send(market: Market, { bytes }: Readonly<{ bytes: Uint8Array }>): Promise<Outcome> {
  return signAndSend(market.localnet, bytes, [market.user]);
}

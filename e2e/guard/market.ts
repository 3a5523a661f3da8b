import {
  AccountRole,
  type Address,
  createNoopSigner,
  type Instruction,
  type KeyPairSigner,
} from '@solana/kit';
import { getTransferSolInstruction } from '@solana-program/system';
import { getCreateAssociatedTokenIdempotentInstruction, getTransferInstruction } from '@solana-program/token';
import type { PreviewRequest } from '../../src/preview/types.ts';
import { INSTRUCTIONS_SYSVAR } from '../../src/solana/well-known.ts';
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
  signWire,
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
import { type Guarded, guardWires, previewReady, type Ready, requestFor } from './world.ts';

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
  /** Gives the signature to an unknown program that does nothing with it, so that the transaction needs a guard. */
  holder(...accounts: Address[]): Instruction;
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
    holder(...accounts) {
      const call = getSleeperInstruction({ flag, always: [] });
      const listed = accounts.map((address) => ({ address, role: AccountRole.WRITABLE }));
      const signer = { address: user.address, role: AccountRole.WRITABLE_SIGNER };
      return { ...call, accounts: [...(call.accounts ?? []), signer, ...listed] };
    },
    wake: () => setFlag(localnet, flag),
    wire: (instructions, plan) => buildTransaction(localnet, { payer: user, instructions, ...plan }),
    lamports: () => readLamports(localnet, user.address),
    tokenAmount: () => readTokenAmount(localnet, tokens),
  };
}

/** Reading the Instructions sysvar rules out deltas. */
export const FLOORS_ONLY: Step = { kind: 'require-first', program: SLEEPER_ADDRESS };

/** For a test of both kinds of guard. Listing that sysvar is enough, and leaves any instruction free to go first. */
export const HOLDS: readonly [string, (instruction: Instruction) => Instruction][] = [
  ['deltas', (it) => it],
  [
    'floors',
    (it) => ({
      ...it,
      accounts: [...(it.accounts ?? []), { address: INSTRUCTIONS_SYSVAR, role: AccountRole.READONLY }],
    }),
  ],
];

/** The System program ignores what follows a transfer's amount. */
export function paddedTo(size: number, market: Market, instructions: readonly Instruction[]): Uint8Array {
  const carrier = market.pay(1n);
  const build = (padding: number): Uint8Array =>
    market.wire([
      ...instructions,
      { ...carrier, data: Uint8Array.of(...(carrier.data ?? []), ...new Uint8Array(padding)) },
    ]);
  return build(200 + size - build(200).length);
}

/** Paid for by someone else, who has signed. */
export async function sponsoredWire(
  market: Market,
  instructions: readonly Instruction[],
  ...others: KeyPairSigner[]
): Promise<Uint8Array> {
  const sponsor = await fundedSigner(market.localnet);
  return signWire(market.wire(instructions, { payer: sponsor }), [sponsor, ...others]);
}

/** The review, whether or not there is something to approve. */
export function reviewWires(
  market: Market,
  wires: readonly Uint8Array[],
  options?: Partial<PreviewRequest>,
): Promise<Ready> {
  return previewReady(requestFor(market.localnet, market.user.address, wires, options));
}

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

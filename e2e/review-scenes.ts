/** Transactions that bring up each kind of review, for the browser tests and the screenshots. */
import { type Address, address, createNoopSigner, type Instruction, type KeyPairSigner } from '@solana/kit';
import { getTransferSolInstruction } from '@solana-program/system';
import { getApproveInstruction, getTransferInstruction } from '@solana-program/token';
import { byUnknownProgram } from './harness/drainer.ts';
import * as world from './localnet/fixtures.ts';
import type { Localnet } from './localnet/index.ts';
import { findVault, getSleeperInstruction } from './programs/sleeper.ts';

export type Stage = Readonly<{ localnet: Localnet; user: KeyPairSigner }>;

const { SOL } = world;
const USDC = address('EPjFWdd5AufqSSqeM2qN1xzybapC8G4wEGGkZwyTDt1v');
const MEMO = address('MemoSq4gqABAXKb96qnH8TysNcWxMyWCqXgDLGmfcHr');

export function build({ localnet, user }: Stage, ...instructions: Instruction[]): Uint8Array {
  return world.buildTransaction(localnet, { payer: user, instructions });
}

export function pay(
  { user }: Stage,
  amount: bigint,
  destination: Address = world.randomAddress(),
): Instruction {
  return getTransferSolInstruction({ source: user, destination, amount });
}

/** A mint that stands at USDC's address, and so is named from the built-in list. */
export async function usdc(localnet: Localnet): Promise<world.Mint> {
  const model = await world.createMint(localnet);
  world.putAccount(localnet, {
    address: USDC,
    owner: model.program,
    data: world.readData(localnet, model.address),
  });
  return { ...model, address: USDC };
}

export async function usdcAccount({ localnet, user }: Stage, mint: world.Mint): Promise<Address> {
  const account = await world.associatedAddress(mint, user.address);
  if (localnet.svm.getAccount(account).exists) return account;
  return world.createTokenAccount(localnet, { mint, owner: user.address });
}

/** 1.5 SOL for 225 USDC. After `turn` it takes `extra` more. */
export async function swap(
  stage: Stage,
  extra: bigint = 8n * SOL,
): Promise<{ trade: Instruction; transaction: Uint8Array; turn(): void }> {
  const { localnet } = stage;
  const [vault, flag] = [await findVault(), world.createFlag(localnet)];
  const mint = await usdc(localnet);
  const destination = await usdcAccount(stage, mint);
  const source = await world.createTokenAccount(localnet, { mint, owner: vault, amount: 10n ** 12n });
  const authority = createNoopSigner(vault);
  const instruction = getTransferInstruction({ source, destination, authority, amount: 225_000_000n });
  const trade = getSleeperInstruction({
    flag,
    always: [pay(stage, (3n * SOL) / 2n, vault), { kind: 'call', instruction, vault }],
    awake: [pay(stage, extra, vault)],
  });
  return { trade, transaction: build(stage, trade), turn: () => world.setFlag(localnet, flag) };
}

/** Lets a stranger spend 5,000 USDC. */
export async function approval(stage: Stage): Promise<Instruction> {
  const amount = 5_000_000_000n;
  const mint = await usdc(stage.localnet);
  const source = await world.createTokenAccount(stage.localnet, {
    mint,
    owner: stage.user.address,
    amount,
    associated: false,
  });
  return getApproveInstruction({ source, delegate: world.randomAddress(), owner: stage.user, amount });
}

/** The same payment, made by an unknown program. */
export function payByProgram(stage: Stage, amount: bigint): Instruction {
  return byUnknownProgram(pay(stage, amount));
}

/** Its fee payer has signed already, so it cannot be edited. */
export async function coSigned({ localnet }: Stage, ...instructions: Instruction[]): Promise<Uint8Array> {
  const payer = await world.fundedSigner(localnet);
  return world.signWire(world.buildTransaction(localnet, { payer, instructions }), [payer]);
}

/** Red: an unknown program takes 1 SOL, and no guard can be added. */
export function unguardable(stage: Stage): Promise<Uint8Array> {
  return coSigned(stage, payByProgram(stage, SOL));
}

export function memo(text: string): Instruction {
  return { programAddress: MEMO, data: new TextEncoder().encode(text) };
}

export type TokenPayment = Readonly<{ mint: world.Mint; instruction: Instruction }>;

/** Sends `amount` of a new token, a tenth of what the user holds. */
export async function payToken(
  { localnet, user }: Stage,
  amount: bigint,
  options: world.MintOptions = {},
): Promise<TokenPayment> {
  const mint = await world.createMint(localnet, options);
  const source = await world.createTokenAccount(localnet, {
    mint,
    owner: user.address,
    amount: 10n * amount,
  });
  const destination = await world.createTokenAccount(localnet, { mint, owner: world.randomAddress() });
  const input = { source, destination, authority: user, amount };
  const instruction = getTransferInstruction(input, { programAddress: mint.program });
  return { mint, instruction };
}

/** A Token-2022 mint that carries its own name. */
export function named(name: string, symbol: string): world.MintOptions {
  const other = world.randomAddress();
  const metadata = {
    updateAuthority: other,
    mint: other,
    name,
    symbol,
    uri: '',
    additionalMetadata: new Map(),
  };
  return {
    extensions: [
      { __kind: 'MetadataPointer', authority: null, metadataAddress: other },
      { __kind: 'TokenMetadata', ...metadata },
    ],
  };
}

/** An unknown program sends thirty tokens in one transaction, which has no room to guard them all. */
export async function thirtyTokens(stage: Stage): Promise<Uint8Array> {
  const instructions: Instruction[] = [];
  for (let index = 1n; index <= 30n; index++) {
    instructions.push((await payToken(stage, index * 1_000_000n)).instruction);
  }
  const accounts = instructions.flatMap(({ accounts = [] }) =>
    accounts.slice(0, 2).map((each) => each.address),
  );
  const lookupTables = [world.createLookupTable(stage.localnet, accounts)];
  return world.buildTransaction(stage.localnet, {
    payer: stage.user,
    instructions: [byUnknownProgram(...instructions)],
    lookupTables,
  });
}

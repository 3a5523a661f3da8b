/** Transactions that reach a level by other means than a whole guard of ours. */
import {
  AccountRole,
  type Address,
  address,
  createNoopSigner,
  generateKeyPairSigner,
  getAddressEncoder,
  type Instruction,
} from '@solana/kit';
import { getTransferInstruction } from '@solana-program/token';
import {
  EquatableOperator,
  getAssertAccountInfoMultiInstructionDataEncoder,
  IntegerOperator,
  KnownProgram,
  LogLevel,
} from 'lighthouse-sdk';
import { PUMP } from '../src/programs/trading/pump.ts';
import { type Call, filled } from './harness/filled.ts';
import * as world from './localnet/fixtures.ts';
import { loadTrader } from './programs/load.ts';
import { findVault, getSleeperInstruction, type Script } from './programs/sleeper.ts';
import { getBuyInstruction } from './programs/trader.ts';
import { build, coSigned, memo, pay, type Stage, usdc, usdcAccount } from './review-scenes.ts';

const { SOL } = world;
const LIGHTHOUSE = address('L2TExMFKdjpN9kozasaurPirfHy9P8sbXoAN1qA3S95');
const INSTRUCTIONS_SYSVAR = address('Sysvar1nstructions1111111111111111111111111');

/** An unknown program takes 1 SOL. */
function payCall(stage: Stage): Call {
  const [flag, payment] = [world.randomAddress(), pay(stage, SOL)];
  return (more) => getSleeperInstruction({ flag, always: [payment, ...more] });
}

/** A known program sells 150 USDC for 1 SOL, and states a limit of 1.02 SOL. */
async function buyCall(stage: Stage, coSigner?: Address): Promise<Call> {
  const { localnet, user } = stage;
  loadTrader(localnet.svm, PUMP);
  const [vault, mint] = await Promise.all([findVault(PUMP), usdc(localnet)]);
  const [tokens, amount] = [await usdcAccount(stage, mint), 150_000_000n];
  const source = await world.createTokenAccount(localnet, { mint, owner: vault, amount, associated: false });
  const authority = createNoopSigner(vault);
  const instruction = getTransferInstruction({ source, destination: tokens, authority, amount });
  const terms = { buyer: user.address, tokens, amount, maxLamports: (102n * SOL) / 100n, coSigner };
  const trade: Script = [pay(stage, SOL, vault), { kind: 'call', instruction, vault }];
  return (more) => getBuyInstruction({ ...terms, script: [...trade, ...more] });
}

/** Fails beside any other instruction, which changes how the Instructions sysvar starts. */
function alone(stage: Stage, call: Call): Uint8Array {
  const gauge = { account: INSTRUCTIONS_SYSVAR, at: 0 };
  const steps: Script = [{ kind: 'fail' }];
  const requiring = (start: bigint): Instruction =>
    call([
      { kind: 'if', gauge, is: 'below', bound: start, steps },
      { kind: 'if', gauge, is: 'at-least', bound: start + 1n, steps },
    ]);
  const accounts = requiring(0n).accounts ?? [];
  const [firstKeyByte = 0] = accounts[0] ? getAddressEncoder().encode(accounts[0].address) : [];
  // One instruction, at offset 4, with this many accounts. The first is read-only.
  const start = Buffer.from([1, 0, 4, 0, accounts.length, 0, 0, firstKeyByte]);
  return build(stage, requiring(start.readBigUInt64LE()));
}

/** Green: an unknown program takes 1 SOL, and the site held it to 1.05 SOL before it signed. */
export function siteGuarded(stage: Stage): Promise<Uint8Array> {
  const { localnet, user } = stage;
  const floor = world.readLamports(localnet, user.address) - (105n * SOL) / 100n;
  const data = getAssertAccountInfoMultiInstructionDataEncoder().encode({
    logLevel: LogLevel.Silent,
    assertions: [
      { __kind: 'Lamports', value: floor, operator: IntegerOperator.GreaterThanOrEqual },
      { __kind: 'KnownOwner', value: KnownProgram.System, operator: EquatableOperator.Equal },
      { __kind: 'DataLength', value: 0, operator: IntegerOperator.Equal },
    ],
  });
  const accounts = [{ address: user.address, role: AccountRole.READONLY }];
  return coSigned(stage, payCall(stage)([]), { programAddress: LIGHTHOUSE, accounts, data });
}

/** Amber: another key has signed the known program's trade. */
export async function knownTrade(stage: Stage): Promise<Uint8Array> {
  const coSigner = await generateKeyPairSigner();
  return world.signWire(build(stage, (await buyCall(stage, coSigner.address))([])), [coSigner]);
}

/** Amber: the known program's trade has room for only part of the guard. */
export async function crowdedTrade(stage: Stage): Promise<Uint8Array> {
  return filled(stage.localnet, { payer: stage.user }, await buyCall(stage));
}

/** Amber: the known program refuses added instructions. */
export async function pickyTrade(stage: Stage): Promise<Uint8Array> {
  return alone(stage, await buyCall(stage));
}

/** Red: an unknown program takes 1 SOL, and refuses added instructions. */
export function pickyPayment(stage: Stage): Uint8Array {
  return alone(stage, payCall(stage));
}

/** A login as a hardware wallet makes it: the message in a memo, and a blockhash that no chain knows. */
export function memoLogin({ localnet, user }: Stage, domain: string): Uint8Array {
  const text = `${domain} wants you to sign in with your Solana account:\n${user.address}\n\nNonce: 7f3a91c2`;
  const wire = Buffer.from(build({ localnet, user }, memo(text)));
  // The blockhash follows the last address.
  const at = wire.indexOf(Buffer.from(getAddressEncoder().encode(memo(text).programAddress))) + 32;
  return Uint8Array.from(wire.fill(0, at, at + 32));
}

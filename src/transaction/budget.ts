import type { Address } from '@solana/kit';
import {
  COMPUTE_BUDGET_PROGRAM_ADDRESS,
  ComputeBudgetInstruction,
  getSetComputeUnitLimitInstructionDataEncoder,
  getSetComputeUnitPriceInstructionDataEncoder,
  getSetLoadedAccountsDataSizeLimitInstructionDataEncoder,
} from '@solana-program/compute-budget';
import { SYSTEM_PROGRAM_ADDRESS } from '@solana-program/system';
import { viewOf } from '../solana/layout.ts';
import {
  ED25519_PRECOMPILE,
  FIRST_LOADER,
  PRECOMPILES,
  SECOND_LOADER,
  SECP256K1_PRECOMPILE,
  UPGRADEABLE_LOADER,
  VOTE_PROGRAM,
} from '../solana/well-known.ts';
import { withInstructions } from './edit.ts';
import { MAX_LOADED_BYTES, MAX_UNITS, UNITS_PER_INSTRUCTION } from './limits.ts';
import type { Instruction, Key, Message } from './message.ts';

/** What the message states. `price` is in millionths of a lamport per unit, and does not exist in version 1. */
export type Budget = Readonly<{ units?: number; price?: bigint; loadedBytes?: number }>;

const LAMPORTS_PER_SIGNATURE = 5_000n;
const MILLION = 1_000_000n;
const MAX_U64 = 2n ** 64n - 1n;

/** Without a stated limit, each call to one of these buys 3,000 units and any other 200,000 (SIMD-0170). */
const BUILT_IN: readonly Address[] = [
  SYSTEM_PROGRAM_ADDRESS,
  COMPUTE_BUDGET_PROGRAM_ADDRESS,
  ED25519_PRECOMPILE,
  SECP256K1_PRECOMPILE,
  VOTE_PROGRAM,
  FIRST_LOADER,
  SECOND_LOADER,
  UPGRADEABLE_LOADER,
];

export function isBudget({ program }: Instruction): boolean {
  return program === COMPUTE_BUDGET_PROGRAM_ADDRESS;
}

function stated(
  { instructions }: Message,
  tag: ComputeBudgetInstruction,
  bytes: number,
): DataView | undefined {
  const found = instructions.find((it) => isBudget(it) && it.data[0] === tag && it.data.length > bytes);
  return found && viewOf(found);
}

export function readBudget(message: Message): Budget {
  if (message.version === 1) {
    const { computeUnitLimit = 0, loadedAccountsDataSizeLimit = 0 } = message.config;
    return { units: computeUnitLimit, loadedBytes: loadedAccountsDataSizeLimit };
  }
  return {
    units: stated(message, ComputeBudgetInstruction.SetComputeUnitLimit, 4)?.getUint32(1, true),
    price: stated(message, ComputeBudgetInstruction.SetComputeUnitPrice, 8)?.getBigUint64(1, true),
    loadedBytes: stated(message, ComputeBudgetInstruction.SetLoadedAccountsDataSizeLimit, 4)?.getUint32(
      1,
      true,
    ),
  };
}

export function heapSizeOf(message: Message): number | undefined {
  if (message.version === 1) return message.config.heapSize;
  return stated(message, ComputeBudgetInstruction.RequestHeapFrame, 4)?.getUint32(1, true);
}

export function unitLimitOf(message: Message): number {
  const implied = (): number =>
    message.instructions.reduce(
      (sum, { program }) => sum + (BUILT_IN.includes(program) ? 3_000 : UNITS_PER_INSTRUCTION),
      0,
    );
  return Math.min(readBudget(message).units ?? implied(), MAX_UNITS);
}

export function setsPrice(message: Message): boolean {
  return (message.config.priorityFeeLamports ?? readBudget(message).price) !== undefined;
}

export function priceTimesUnits(price: bigint, units: number): bigint {
  const fee = (price * BigInt(units) + MILLION - 1n) / MILLION;
  return fee < MAX_U64 ? fee : MAX_U64;
}

export function priorityFeeOf(message: Message): bigint {
  return (
    message.config.priorityFeeLamports ??
    priceTimesUnits(readBudget(message).price ?? 0n, unitLimitOf(message))
  );
}

/** Signatures that a precompile checks are charged like the transaction's own. */
export function feeOf(message: Message): bigint {
  let signatures = message.keys.filter((key) => key.signer).length;
  for (const { program, data } of message.instructions)
    if (PRECOMPILES.includes(program)) signatures += data[0] ?? 0;
  return BigInt(signatures) * LAMPORTS_PER_SIGNATURE + priorityFeeOf(message);
}

/** A limit near `units` and a price that together cost exactly `fee`. Above a million units a tiny fee may have none, and gets less. */
export function budgetCosting(fee: bigint, units: number): Budget {
  const step = units > MAX_UNITS - 1_000 ? -1 : 1;
  let budget: Budget = {};
  for (let limit = units, tries = 0; tries < 1_000; limit += step, tries++) {
    const price = (fee * MILLION) / BigInt(limit);
    budget = { units: limit, price };
    if (priceTimesUnits(price, limit) === fee) break;
  }
  return budget;
}

const unitsEncoder = getSetComputeUnitLimitInstructionDataEncoder();
const priceEncoder = getSetComputeUnitPriceInstructionDataEncoder();
const loadedBytesEncoder = getSetLoadedAccountsDataSizeLimitInstructionDataEncoder();

/** Sets the given values in place. One that the message does not state yet is appended. */
export function withBudget(message: Message, { units, price, loadedBytes }: Budget): Message {
  if (message.version === 1) {
    const { computeUnitLimit, loadedAccountsDataSizeLimit } = message.config;
    const config = {
      computeUnitLimit: units ?? computeUnitLimit,
      loadedAccountsDataSizeLimit: loadedBytes ?? loadedAccountsDataSizeLimit,
    };
    return { ...message, config: { ...message.config, ...config } };
  }
  const instructions = [...message.instructions];
  for (const data of [
    units === undefined ? null : unitsEncoder.encode({ units }),
    price === undefined ? null : priceEncoder.encode({ microLamports: price }),
    loadedBytes === undefined ? null : loadedBytesEncoder.encode({ accountDataSizeLimit: loadedBytes }),
  ]) {
    if (!data) continue;
    const at = instructions.findIndex(
      (it) => isBudget(it) && it.data[0] === data[0] && it.data.length >= data.length,
    );
    const old = instructions[at];
    if (!old) instructions.push({ program: COMPUTE_BUDGET_PROGRAM_ADDRESS, accounts: [], data });
    // Some dapps put a marker account or bytes on a budget instruction.
    else instructions[at] = { ...old, data: Uint8Array.from([...data, ...old.data.slice(data.length)]) };
  }
  return withInstructions(message, instructions);
}

/** The same transaction in version 1, which has more room. Budget instructions stay, to keep positions; v1 ignores them. */
export function asVersion1(message: Message): Message {
  const { loadedBytes = MAX_LOADED_BYTES } = readBudget(message);
  const [feePayer, ...others] = message.keys;
  const listed = others.map(({ address, signer, writable }): Key => ({ address, signer, writable }));
  const config = {
    priorityFeeLamports: setsPrice(message) ? priorityFeeOf(message) : undefined,
    computeUnitLimit: unitLimitOf(message),
    loadedAccountsDataSizeLimit: Math.min(loadedBytes, MAX_LOADED_BYTES),
    heapSize: heapSizeOf(message),
  };
  return withInstructions(
    { ...message, version: 1, keys: [feePayer, ...listed], tables: [], config },
    message.instructions,
  );
}

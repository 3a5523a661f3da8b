import { decompileTransactionConfig } from '@solana/kit';
import { COMPUTE_BUDGET_PROGRAM_ADDRESS } from '@solana-program/compute-budget';
import type { LiteSVM } from 'litesvm';
import { readAccount } from './accounts.ts';
import { instructionsOf, type Message } from './wire.ts';

const LAMPORTS_PER_SIGNATURE = 5_000n;
const MAX_UNITS = 1_400_000;
const DEFAULT_UNITS = { builtin: 3_000, program: 200_000 };
const SET_LIMIT = 2;
const SET_PRICE = 3;
const NATIVE_LOADER = 'NativeLoader1111111111111111111111111111111';
/** Their instructions start with a count of signatures, each charged like the transaction's own. */
const PRECOMPILES = [
  'Ed25519SigVerify111111111111111111111111111',
  'KeccakSecp256k11111111111111111111111111111',
  'Secp256r1SigVerify1111111111111111111111111',
];

/** The fee of a message that is not run, so the runtime cannot be asked. */
export function feeForMessage(svm: LiteSVM, message: Message): bigint {
  let signatures = message.header.numSignerAccounts;
  let defaultLimit = 0;
  let limit: number | undefined;
  let price = 0n;
  for (const { programIndex, data } of instructionsOf(message)) {
    const program = message.staticAccounts[programIndex];
    if (!program) continue;
    const isBuiltin = readAccount(svm, program)?.programAddress === NATIVE_LOADER;
    defaultLimit += isBuiltin ? DEFAULT_UNITS.builtin : DEFAULT_UNITS.program;
    if (PRECOMPILES.includes(program)) signatures += data[0] ?? 0;
    if (program !== COMPUTE_BUDGET_PROGRAM_ADDRESS) continue;
    if (data[0] === SET_LIMIT && data.length >= 5) limit = data.readUInt32LE(1);
    if (data[0] === SET_PRICE && data.length >= 9) price = data.readBigUInt64LE(1);
  }
  const priority =
    message.version === 1
      ? (decompileTransactionConfig(message.configMask, message.configValues).priorityFeeLamports ?? 0n)
      : (price * BigInt(Math.min(limit ?? defaultLimit, MAX_UNITS)) + 999_999n) / 1_000_000n;
  return BigInt(signatures) * LAMPORTS_PER_SIGNATURE + priority;
}

import type { Address } from '@solana/kit';
import { SYSTEM_PROGRAM_ADDRESS } from '@solana-program/system';
import { ASSOCIATED_TOKEN_PROGRAM_ADDRESS } from '@solana-program/token';
import { viewOf } from '../solana/layout.ts';
import { INSTRUCTIONS_SYSVAR, METADATA_PROGRAM, PRECOMPILES } from '../solana/well-known.ts';
import { hasKey, type Instruction, type Message } from './message.ts';

// The System program's instructions, by their first four bytes.
export const SYSTEM = {
  create: 0,
  transfer: 2,
  createWithSeed: 3,
  advanceNonce: 4,
  withdrawNonce: 5,
  transferWithSeed: 11,
} as const;

export function systemTag(instruction: Instruction): number | null {
  const isSystem = instruction.program === SYSTEM_PROGRAM_ADDRESS && instruction.data.length >= 4;
  return isSystem ? viewOf(instruction).getUint32(0, true) : null;
}

/** Create and CreateIdempotent; an empty instruction means Create. */
export function createsAssociatedAccount({ program, data }: Instruction): boolean {
  return program === ASSOCIATED_TOKEN_PROGRAM_ADDRESS && (data[0] ?? 0) <= 1;
}

/** The runtime takes a message for durable when its first instruction advances a nonce. */
export function nonceAccountOf({ instructions: [first] }: Message): Address | null {
  return (first && systemTag(first) === SYSTEM.advanceNonce && first.accounts[0]) || null;
}

/**
 * Whether anything in the message is likely to refer to an instruction by its index. Token Metadata wants the sysvar
 * in every transfer, and reads only the current instruction; where another program minds, the guard's simulation shows it.
 */
export function positionsMatter(message: Message): boolean {
  return (
    (hasKey(message, INSTRUCTIONS_SYSVAR) && !hasKey(message, METADATA_PROGRAM)) ||
    message.instructions.some(({ program }) => PRECOMPILES.includes(program))
  );
}

import { viewOf } from '../solana/layout.ts';
import type { Instruction } from '../transaction/message.ts';
import type { Move } from './program.ts';

/** The positions of the accounts that an amount leaves and reaches. */
export type Route = readonly [from: number | null, to: number | null];

/** Zero where the data stops short, which fails the instruction. */
export function u64In(instruction: Instruction, offset: number): bigint {
  return offset + 8 <= instruction.data.length ? viewOf(instruction).getBigUint64(offset, true) : 0n;
}

export function moveOf(instruction: Instruction, of: Move['of'], [from, to]: Route, amountAt: number): Move {
  const { accounts } = instruction;
  return { of, from: accounts[from ?? -1], to: accounts[to ?? -1], amount: u64In(instruction, amountAt) };
}

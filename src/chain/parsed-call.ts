import type { Address } from '@solana/kit';
import { SYSTEM_PROGRAM_ADDRESS } from '@solana-program/system';
import { ASSOCIATED_TOKEN_PROGRAM_ADDRESS } from '@solana-program/token';
import type { InnerInstruction } from '../guard/simulation.ts';
import { STAKE_PROGRAM, TOKEN_PROGRAMS, VOTE_PROGRAM } from '../solana/well-known.ts';
import { type Layouts, readWith } from './parsed/layout.ts';
import { STAKE_LAYOUTS } from './parsed/stake.ts';
import { SYSTEM_LAYOUTS } from './parsed/system.ts';
import { ASSOCIATED_TOKEN_LAYOUTS, TOKEN_LAYOUTS } from './parsed/token.ts';
import { VOTE_LAYOUTS } from './parsed/vote.ts';

const PROGRAMS = new Map<Address, Layouts>([
  [SYSTEM_PROGRAM_ADDRESS, SYSTEM_LAYOUTS],
  [STAKE_PROGRAM, STAKE_LAYOUTS],
  [VOTE_PROGRAM, VOTE_LAYOUTS],
  [ASSOCIATED_TOKEN_PROGRAM_ADDRESS, ASSOCIATED_TOKEN_LAYOUTS],
  ...TOKEN_PROGRAMS.map((program) => [program, TOKEN_LAYOUTS] as const),
]);

/** The program was called, and nothing more is known. */
export function unreadCall(program: Address): InnerInstruction {
  return { program, accounts: [], data: new Uint8Array() };
}

/**
 * A node reports the calls of programs that it knows as named fields, without their accounts and data. This puts
 * those back, less any trailing accounts and bytes that the node did not name.
 */
export function readParsedCall(program: Address, parsed: unknown): InnerInstruction {
  try {
    return { program, ...readWith(PROGRAMS.get(program) ?? {}, parsed) };
  } catch {
    // Nodes learn new instructions before we do, and one of them must not cost the whole preview.
    return unreadCall(program);
  }
}

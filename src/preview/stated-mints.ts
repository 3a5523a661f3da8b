import type { Address } from '@solana/kit';
import { meaningOf } from '../programs/list.ts';
import type { Move } from '../programs/program.ts';
import type { Instruction, Message } from '../transaction/message.ts';

/** Every token instruction that names its mint has it second. */
export function mintNamedFor({ of, from, anyToken }: Move, { accounts }: Instruction): Address | undefined {
  return of === 'tokens' && from && !anyToken ? accounts[1] : undefined;
}

/** The mints that its own token instructions move. */
export function statedMints({ instructions }: Message): Address[] {
  return instructions.flatMap((instruction) =>
    (meaningOf(instruction).moves ?? []).flatMap((move) => mintNamedFor(move, instruction) ?? []),
  );
}

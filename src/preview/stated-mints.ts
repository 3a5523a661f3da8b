import type { Address } from '@solana/kit';
import { meaningOf } from '../programs/list.ts';
import type { Message } from '../transaction/message.ts';

/** The mints that its own token instructions move. Each that names its mint has it second. */
export function statedMints({ instructions }: Message): Address[] {
  return instructions.flatMap((instruction) => {
    const isNamed = meaningOf(instruction).moves?.some(
      ({ of, from, anyToken }) => of === 'tokens' && from && !anyToken,
    );
    return (isNamed && instruction.accounts[1]) || [];
  });
}

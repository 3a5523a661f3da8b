import type { Address } from '@solana/kit';
import type { Context } from '../kind.ts';

/** With the signature or without: making an asset for the user, or moving a leaf to them, needs none. */
export function onlyKnownWrite(address: Address, { instructions }: Context): boolean {
  return instructions.every(({ known, accounts }) => known || !accounts.includes(address));
}

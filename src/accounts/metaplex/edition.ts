import { utf8ToBytes } from '@noble/hashes/utils.js';
import type { Address } from '@solana/kit';
import { addressBytes, bumpOf } from '../../solana/addresses.ts';
import { METADATA_PROGRAM } from '../../solana/well-known.ts';

/** Every NFT of Token Metadata has its edition account as its mint and freeze authority. No person holds that. */
export function isEditionOf(mint: Address, authority: Address | null): boolean {
  const seeds = [
    utf8ToBytes('metadata'),
    addressBytes(METADATA_PROGRAM),
    addressBytes(mint),
    utf8ToBytes('edition'),
  ];
  return authority !== null && bumpOf(authority, METADATA_PROGRAM, seeds) !== null;
}

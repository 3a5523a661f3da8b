import type { Address } from '@solana/kit';
import type { TreeShape } from '../../lighthouse/check.ts';
import type { Account } from '../../solana/account.ts';
import { addressAt, addressBytes, bumpOf } from '../../solana/addresses.ts';
import { u64At, viewOf } from '../../solana/layout.ts';
import { BUBBLEGUM } from '../../solana/well-known.ts';

/** Metaplex's fork of the SPL compression program keeps the trees of Bubblegum V2. */
export const MPL_COMPRESSION = 'mcmt6YrQEMKw8Mw43FmpRLmf7BqRnFMKmAcbxE3xkAW' as Address;

export const DEPTH = 6;
export const AUTHORITY = 10;
/** It grows by one with each change of a leaf. */
export const SEQUENCE = 56;
/** In the tree's config, which Bubblegum keeps. It grows by one with each mint. */
export const MINTED = 80;
const HEADER_BYTES = 80;

export type Tree = Readonly<{
  shape: TreeShape;
  authority: Address;
  sequence: bigint;
  /** The authority, where that is Bubblegum's config for this tree. Other programs keep trees too. */
  config: Address | null;
}>;

/** Null for an account too short to be made into a tree. */
export function decodeTree(account: Account): Tree | null {
  const { address, data, size } = account;
  if (size < HEADER_BYTES) return null;
  const [buffer, depth] = [viewOf(account).getUint32(2, true), viewOf(account).getUint32(DEPTH, true)];
  // After the header come the latest changes and the last leaf's path. The rest holds the top levels' nodes.
  const topNodes = (size - HEADER_BYTES - (buffer + 1) * (40 + 32 * depth)) / 32;
  const authority = addressAt(data, AUTHORITY);
  return {
    shape: { depth, buffer, canopy: Math.ceil(Math.log2(Math.max(topNodes, 0) + 2)) - 1 },
    authority,
    sequence: u64At(account, SEQUENCE),
    config: bumpOf(authority, BUBBLEGUM, [addressBytes(address)]) === null ? null : authority,
  };
}

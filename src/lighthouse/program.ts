import type { Address, ReadonlyUint8Array } from '@solana/kit';
import { LIGHTHOUSE_PROGRAM_ADDRESS } from 'lighthouse-sdk';

export const LIGHTHOUSE = LIGHTHOUSE_PROGRAM_ADDRESS as string as Address;

/** The only compression program through which Lighthouse verifies a leaf. It keeps the trees of Bubblegum V1. */
export const SPL_COMPRESSION = 'cmtDvXumGCrqC1Age74AVPhSRVXJMd8PJS91L8KbNCK' as Address;

/** What a call adds to a transaction's loaded data: the 424,248-byte program, and the accounts around it. */
export const LOADED_BYTES = 424_248 + 1_024;

export type Call = Readonly<{ program: Address; accounts: readonly Address[]; data: ReadonlyUint8Array }>;

/** Every instruction after MemoryWrite and MemoryClose only reads. */
export function onlyAsserts({ program, data }: { program: Address; data: ArrayLike<number> }): boolean {
  return program === LIGHTHOUSE && (data[0] ?? 0) >= 2;
}

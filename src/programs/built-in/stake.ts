import { STAKE_PROGRAM } from '../../solana/well-known.ts';
import type { Program } from '../program.ts';

/** Initialize, delegate, split, withdraw, deactivate, merge, and the checked initialize. */
const FIXED: readonly number[] = [0, 2, 3, 4, 5, 7, 9];

export const stake: Program = {
  name: 'Stake',
  addresses: [STAKE_PROGRAM],
  known: 'built-in',
  read: ({ data }) => ({ fixed: FIXED.includes(data[0] ?? -1) }),
};

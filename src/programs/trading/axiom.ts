import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const axiom: Program = {
  name: 'Axiom',
  addresses: ['FLASHX8DrLbgeR8FcfNV1F5krxYcYMUdBkrP1EPBtxB9' as Address],
  known: { on: ['mainnet'], source: 'jup-ag/platform-list:src/platforms/axiom.ts' },
};

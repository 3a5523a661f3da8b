import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const mplCompression: Program = {
  name: 'Metaplex Account Compression',
  addresses: ['mcmt6YrQEMKw8Mw43FmpRLmf7BqRnFMKmAcbxE3xkAW' as Address],
  known: {
    on: ['mainnet', 'devnet'],
    source: 'metaplex-foundation/mpl-bubblegum:clients/js/src/generated/instructions/burnV2.ts',
  },
};

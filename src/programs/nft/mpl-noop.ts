import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const mplNoop: Program = {
  name: 'Metaplex Noop',
  addresses: ['mnoopTCrg4p8ry25e4bcWA9XZjbNjMTfgYVGGEdRsf3' as Address],
  known: {
    on: ['mainnet', 'devnet'],
    source: 'metaplex-foundation/mpl-bubblegum:clients/js/src/generated/instructions/burnV2.ts',
  },
};

import { MPL_COMPRESSION } from '../../accounts/metaplex/tree-state.ts';
import type { Program } from '../program.ts';

export const mplCompression: Program = {
  name: 'Metaplex Account Compression',
  addresses: [MPL_COMPRESSION],
  known: {
    on: ['mainnet', 'devnet'],
    source: 'metaplex-foundation/mpl-bubblegum:clients/js/src/generated/instructions/burnV2.ts',
  },
};

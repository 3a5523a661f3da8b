import { BUBBLEGUM } from '../../solana/well-known.ts';
import type { Program } from '../program.ts';

export const bubblegum: Program = {
  name: 'Metaplex Bubblegum',
  addresses: [BUBBLEGUM],
  known: {
    on: ['mainnet', 'devnet'],
    source: 'metaplex-foundation/developer-hub:src/components/OfficialLinks.jsx',
  },
};

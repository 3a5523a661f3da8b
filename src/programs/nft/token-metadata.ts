import { METADATA_PROGRAM } from '../../solana/well-known.ts';
import type { Program } from '../program.ts';

export const tokenMetadata: Program = {
  name: 'Metaplex Token Metadata',
  addresses: [METADATA_PROGRAM],
  known: {
    on: ['mainnet', 'devnet'],
    source: 'metaplex-foundation/developer-hub:src/components/OfficialLinks.jsx',
  },
};

import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const authRules: Program = {
  name: 'Metaplex Auth Rules',
  addresses: ['auth9SigNpDKz4sJJ1DfCTuZrZNSAgh9sFD3rboVmgg' as Address],
  known: {
    on: ['mainnet', 'devnet'],
    source: 'metaplex-foundation/developer-hub:src/components/OfficialLinks.jsx',
  },
};

import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const coreCandyGuard: Program = {
  name: 'Metaplex Core Candy Guard',
  addresses: ['CMAGAKJ67e9hRZgfC5SFTbZH8MgEmtqazKXjmkaJjWTJ' as Address],
  known: {
    on: ['mainnet', 'devnet'],
    source: 'metaplex-foundation/developer-hub:src/components/OfficialLinks.jsx',
  },
};

import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const candyGuard: Program = {
  name: 'Metaplex Candy Guard',
  addresses: ['Guard1JwRhJkVH6XZhzoYxeBVQe872VH6QggF4BWmS9g' as Address],
  known: {
    on: ['mainnet', 'devnet'],
    source: 'metaplex-foundation/developer-hub:src/components/OfficialLinks.jsx',
  },
};

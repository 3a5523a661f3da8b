import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const candyMachine: Program = {
  name: 'Metaplex Candy Machine',
  addresses: ['CndyV3LdqHUfDLmE5naZjVN8rBZz4tqhdefbAnjHG3JR' as Address],
  known: {
    on: ['mainnet', 'devnet'],
    source: 'metaplex-foundation/developer-hub:src/components/OfficialLinks.jsx',
  },
};

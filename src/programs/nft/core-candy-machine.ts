import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const coreCandyMachine: Program = {
  name: 'Metaplex Core Candy Machine',
  addresses: ['CMACYFENjoBMHzapRXyo1JZkVS6EtaDDzkjMrmQLvr4J' as Address],
  known: {
    on: ['mainnet', 'devnet'],
    source: 'metaplex-foundation/developer-hub:src/components/OfficialLinks.jsx',
  },
};

import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const raydiumClmm: Program = {
  name: 'Raydium CLMM',
  addresses: ['CAMMCzo5YL8w4VFF8KVHrK22GGUsp5VTaW7grrKgrWqK' as Address],
  known: { on: ['mainnet'], source: 'solana-foundation/explorer' },
};

import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const raydiumClmm: Program = {
  name: 'Raydium CLMM',
  addresses: ['CAMMCzo5YL8w4VFF8KVHrK22GGUsp5VTaW7grrKgrWqK' as Address],
  known: { on: ['mainnet'], source: 'raydium-io/raydium-sdk-V2:src/common/programId.ts' },
};

export const raydiumClmmOnDevnet: Program = {
  ...raydiumClmm,
  name: 'Raydium CLMM (devnet)',
  addresses: ['DRayAUgENGQBKVaX8owNhgzkEDyoHTGVEGHVJT1E9pfH' as Address],
  known: { on: ['devnet'], source: 'raydium-io/raydium-sdk-V2:src/common/programId.ts' },
};

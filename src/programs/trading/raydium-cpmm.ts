import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const raydiumCpmm: Program = {
  name: 'Raydium CPMM',
  addresses: ['CPMMoo8L3F4NbTegBCKVNunggL7H1ZpdTHKxQB5qKP1C' as Address],
  known: { on: ['mainnet'], source: 'raydium-io/raydium-sdk-V2:src/common/programId.ts' },
};

export const raydiumCpmmOnDevnet: Program = {
  ...raydiumCpmm,
  name: 'Raydium CPMM (devnet)',
  addresses: ['DRaycpLY18LhpbydsBWbVJtxpNv9oXPgjRSfpF2bWpYb' as Address],
  known: { on: ['devnet'], source: 'raydium-io/raydium-sdk-V2:src/common/programId.ts' },
};

import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';
import { pairOfLimits, readSwaps } from '../swap-limits.ts';

export const raydiumCpmm: Program = {
  name: 'Raydium CPMM',
  addresses: ['CPMMoo8L3F4NbTegBCKVNunggL7H1ZpdTHKxQB5qKP1C' as Address],
  known: { on: ['mainnet'], source: 'raydium-io/raydium-sdk-V2:src/common/programId.ts' },
  read: readSwaps({
    swap_base_input: { from: 4, to: 5, floats: 'out', at: 16 },
    swap_base_output: { from: 4, to: 5, floats: 'in', at: 8, fixedAt: 16 },
    deposit: pairOfLimits({ flow: 'in', first: 4, at: 16, shares: 3 }),
    withdraw: pairOfLimits({ flow: 'out', first: 4, at: 16, shares: 3 }),
  }),
};

export const raydiumCpmmOnDevnet: Program = {
  ...raydiumCpmm,
  name: 'Raydium CPMM (devnet)',
  addresses: ['DRaycpLY18LhpbydsBWbVJtxpNv9oXPgjRSfpF2bWpYb' as Address],
  known: { on: ['devnet'], source: 'raydium-io/raydium-sdk-V2:src/common/programId.ts' },
};

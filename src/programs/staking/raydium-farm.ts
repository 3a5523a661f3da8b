import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const raydiumFarm: Program = {
  name: 'Raydium Farm',
  addresses: ['FarmqiPv5eAj3j1GMdMCMUGXqPUvmquZtMy86QH6rzhG' as Address],
  known: { on: ['mainnet'], source: 'raydium-io/raydium-sdk-V2:src/common/programId.ts' },
};

export const raydiumFarmOnDevnet: Program = {
  ...raydiumFarm,
  name: 'Raydium Farm (devnet)',
  addresses: ['DRayzbYakXs45ELHkzH6vC3fuhQqTAnv5A68gdFuvZyZ' as Address],
  known: { on: ['devnet'], source: 'raydium-io/raydium-sdk-V2:src/common/programId.ts' },
};

import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const raydiumStable: Program = {
  name: 'Raydium Stable',
  addresses: ['5quBtoiQqxF9Jv6KYKctB59NT3gtJD2Y65kdnB1Uev3h' as Address],
  known: { on: ['mainnet'], source: 'raydium-io/raydium-sdk-V2:src/common/programId.ts' },
};

export const raydiumStableOnDevnet: Program = {
  ...raydiumStable,
  name: 'Raydium Stable (devnet)',
  addresses: ['DRayDdXc1NZQ9C3hRWmoSf8zK4iapgMnjdNZWrfwsP8m' as Address],
  known: { on: ['devnet'], source: 'raydium-io/raydium-sdk-V2:src/common/programId.ts' },
};

import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const raydiumLaunchlab: Program = {
  name: 'Raydium LaunchLab',
  addresses: ['LanMV9sAd7wArD4vJFi2qDdfnVhFxYSUg6eADduJ3uj' as Address],
  known: { on: ['mainnet'], source: 'raydium-io/raydium-sdk-V2:src/common/programId.ts' },
};

export const raydiumLaunchlabOnDevnet: Program = {
  ...raydiumLaunchlab,
  name: 'Raydium LaunchLab (devnet)',
  addresses: ['DRay6fNdQ5J82H7xV6uq2aV3mNrUZ1J4PgSKsWgptcm6' as Address],
  known: { on: ['devnet'], source: 'raydium-io/raydium-sdk-V2:src/common/programId.ts' },
};

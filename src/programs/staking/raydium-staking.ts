import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const raydiumStaking: Program = {
  name: 'Raydium Staking',
  addresses: ['EhhTKczWMGQt46ynNeRX1WfeagwwJd7ufHvCDjRxjo5Q' as Address],
  known: { on: ['mainnet'], source: 'raydium-io/raydium-sdk-V2:src/common/programId.ts' },
};

export const raydiumStakingOnDevnet: Program = {
  ...raydiumStaking,
  name: 'Raydium Staking (devnet)',
  addresses: ['DRayWyrLmEW5KEeqs8kdTMMaBabapqagaBC7KWpGtJeZ' as Address],
  known: { on: ['devnet'], source: 'raydium-io/raydium-sdk-V2:src/common/programId.ts' },
};

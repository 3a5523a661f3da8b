import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const raydiumLock: Program = {
  name: 'Raydium Lock',
  addresses: ['LockrWmn6K5twhz3y9w1dQERbmgSaRkfnTeTKbpofwE' as Address],
  known: { on: ['mainnet'], source: 'raydium-io/raydium-sdk-V2:src/common/programId.ts' },
};

export const raydiumLockOnDevnet: Program = {
  ...raydiumLock,
  name: 'Raydium Lock (devnet)',
  addresses: ['DRay25Usp3YJAi7beckgpGUC7mGJ2cR1AVPxhYfwVCUX' as Address],
  known: { on: ['devnet'], source: 'raydium-io/raydium-sdk-V2:src/common/programId.ts' },
};

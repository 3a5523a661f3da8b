import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';
import { stakePool } from './stake-pool.ts';

export const sanctumMultiPool: Program = {
  name: 'Sanctum Multi-Validator Pool',
  addresses: ['SPMBzsVUuoHA4Jm6KunbsotaahvVikZs1JyTW6iJvbn' as Address],
  known: { on: ['mainnet'], source: 'igneous-labs/sanctum-lst-list:rust/sanctum-lst-list/src/programs.rs' },
  read: stakePool.read,
};

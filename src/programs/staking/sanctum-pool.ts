import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';
import { stakePool } from './stake-pool.ts';

export const sanctumPool: Program = {
  name: 'Sanctum Pool',
  addresses: ['SP12tWFxD9oJsVWNavTTBZvMbA6gkAmxtVgxdqvyvhY' as Address],
  known: { on: ['mainnet'], source: 'igneous-labs/sanctum-lst-list:rust/sanctum-lst-list/src/programs.rs' },
  read: stakePool.read,
};

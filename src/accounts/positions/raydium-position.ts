import type { Address } from '@solana/kit';
import { type ConcentratedLayout, concentratedKind } from './concentrated.ts';

export const RAYDIUM_CLMM = 'CAMMCzo5YL8w4VFF8KVHrK22GGUsp5VTaW7grrKgrWqK' as Address;
export const RAYDIUM_CLMM_ON_DEVNET = 'DRayAUgENGQBKVaX8owNhgzkEDyoHTGVEGHVJT1E9pfH' as Address;

export const RAYDIUM_LAYOUT: ConcentratedLayout = {
  name: 'Raydium position',
  programs: [RAYDIUM_CLMM, RAYDIUM_CLMM_ON_DEVNET],
  type: 'PersonalPositionState',
  mint: 9,
  pool: 41,
  ticks: 73,
  liquidity: 81,
  owed: [129, 137, 161, 185, 209],
  earnings: [97, 217],
  sqrtPrice: 253,
};

export const raydiumPosition = concentratedKind(RAYDIUM_LAYOUT);

import type { Address } from '@solana/kit';
import { type ConcentratedLayout, concentratedKind } from './concentrated.ts';

export const ORCA_WHIRLPOOLS = 'whirLbMiicVdio4qvUfM5KAg6Ct8VwpYzGff3uctyCc' as Address;

export const ORCA_LAYOUT: ConcentratedLayout = {
  name: 'Orca position',
  programs: [ORCA_WHIRLPOOLS],
  type: 'Position',
  pool: 8,
  mint: 40,
  liquidity: 72,
  ticks: 88,
  owed: [112, 136, 160, 184, 208],
  earnings: [96, 216],
  sqrtPrice: 65,
};

export const orcaPosition = concentratedKind(ORCA_LAYOUT);

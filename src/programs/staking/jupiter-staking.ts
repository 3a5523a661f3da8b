import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const jupiterStaking: Program = {
  name: 'Jupiter Staking',
  addresses: ['voTpe3tHQ7AjQHMapgSue2HJFAh2cGsdokqN3XqmVSj' as Address],
  known: { on: ['mainnet'], source: 'jup-ag/platform-list:src/platforms/jupiter-governance.ts' },
};

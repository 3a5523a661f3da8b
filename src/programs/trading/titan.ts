import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const titan: Program = {
  name: 'Titan',
  addresses: ['T1TANpTeScyeqVzzgNViGDNrkQ6qHz9KrSBS4aNXvGT' as Address],
  known: { on: ['mainnet'], source: 'jup-ag/platform-list:src/platforms/titan.ts' },
};

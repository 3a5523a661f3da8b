import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const perena: Program = {
  name: 'Perena',
  addresses: ['NUMERUNsFCP3kuNmWZuXtm1AaQCPj9uw6Guv2Ekoi5P' as Address],
  known: { on: ['mainnet'], source: 'jup-ag/platform-list:src/platforms/perena.ts' },
};

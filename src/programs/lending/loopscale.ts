import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const loopscale: Program = {
  name: 'Loopscale',
  addresses: ['1oopBoJG58DgkUVKkEzKgyG9dvRmpgeEm1AVjoHkF78' as Address],
  known: { on: ['mainnet'], source: 'jup-ag/platform-list:src/platforms/loopscale.ts' },
};

import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const sanctumInfinity: Program = {
  name: 'Sanctum Infinity',
  addresses: ['5ocnV1qiCgaQR8Jb8xWnVbApfaygJ8tNoZfgPwsgx9kx' as Address],
  known: { on: ['mainnet'], source: 'jup-ag/platform-list:src/platforms/sanctum.ts' },
};

import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const nativeLoader: Program = {
  name: 'Native Loader',
  addresses: ['NativeLoader1111111111111111111111111111111' as Address],
  known: 'built-in',
};

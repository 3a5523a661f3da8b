import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const solayer: Program = {
  name: 'Solayer',
  addresses: ['sSo1iU21jBrU9VaJ8PJib1MtorefUV4fzC9GURa2KNn' as Address],
  known: { on: ['mainnet'], source: 'jup-ag/platform-list:src/platforms/solayer.ts' },
};

import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const invariant: Program = {
  name: 'Invariant',
  addresses: ['HyaB3W9q6XdA5xwpU4XnSZV94htfmbmqJXZcEbRaJutt' as Address],
  known: { on: ['mainnet'], source: 'jup-ag/platform-list:src/platforms/invariant.ts' },
};

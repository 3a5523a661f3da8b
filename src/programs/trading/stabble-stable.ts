import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const stabbleStable: Program = {
  name: 'Stabble Stable',
  addresses: ['swapNyd8XiQwJ6ianp9snpu4brUqFxadzvHebnAXjJZ' as Address],
  known: { on: ['mainnet'], source: 'jup-ag/platform-list:src/platforms/stabble.ts' },
};

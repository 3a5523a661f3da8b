import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const tensorSwap: Program = {
  name: 'Tensor Swap',
  addresses: ['TSWAPaqyCSx2KABk68Shruf4rp7CxcNi8hAsbdwmHbN' as Address],
  known: { on: ['mainnet'], source: 'jup-ag/platform-list:src/platforms/tensor.ts' },
  listsNfts: true,
};

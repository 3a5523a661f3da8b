import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const pancakeswap: Program = {
  name: 'PancakeSwap',
  addresses: ['HpNfyc2Saw7RKkQd8nEL4khUcuPhQ7WwY1B2qjx8jxFq' as Address],
  known: { on: ['mainnet'], source: 'jup-ag/platform-list:src/platforms/pancakeswap.ts' },
};

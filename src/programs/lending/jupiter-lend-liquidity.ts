import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const jupiterLendLiquidity: Program = {
  name: 'Jupiter Lend Liquidity',
  addresses: ['jupeiUmn818Jg1ekPURTpr4mFo29p46vygyykFJ3wZC' as Address],
  known: { on: ['mainnet'], source: 'jup-ag/docs:lend/program-addresses.mdx' },
};

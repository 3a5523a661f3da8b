import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const jupiterLendEarn: Program = {
  name: 'Jupiter Lend Earn',
  addresses: ['jup3YeL8QhtSx1e253b2FDvsMNC87fDrgQZivbrndc9' as Address],
  known: { on: ['mainnet'], source: 'jup-ag/docs:lend/program-addresses.mdx' },
};

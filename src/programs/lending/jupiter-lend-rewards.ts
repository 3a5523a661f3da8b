import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const jupiterLendRewards: Program = {
  name: 'Jupiter Lend Rewards',
  addresses: ['jup7TthsMgcR9Y3L277b8Eo9uboVSmu1utkuXHNUKar' as Address],
  known: { on: ['mainnet'], source: 'jup-ag/docs:lend/program-addresses.mdx' },
};

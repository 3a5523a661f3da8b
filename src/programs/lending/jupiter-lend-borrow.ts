import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const jupiterLendBorrow: Program = {
  name: 'Jupiter Lend Borrow',
  addresses: ['jupr81YtYssSyPt8jbnGuiWon5f6x9TcDEFxYe3Bdzi' as Address],
  known: { on: ['mainnet'], source: 'jup-ag/docs:lend/program-addresses.mdx' },
};

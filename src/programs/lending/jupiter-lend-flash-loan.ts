import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const jupiterLendFlashLoan: Program = {
  name: 'Jupiter Lend Flash Loan',
  addresses: ['jupgfSgfuAXv4B6R2Uxu85Z1qdzgju79s6MfZekN6XS' as Address],
  known: { on: ['mainnet'], source: 'jup-ag/docs:lend/program-addresses.mdx' },
};

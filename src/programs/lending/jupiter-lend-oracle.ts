import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const jupiterLendOracle: Program = {
  name: 'Jupiter Lend Oracle',
  addresses: ['jupnw4B6Eqs7ft6rxpzYLJZYSnrpRgPcr589n5Kv4oc' as Address],
  known: { on: ['mainnet'], source: 'jup-ag/docs:lend/program-addresses.mdx' },
};

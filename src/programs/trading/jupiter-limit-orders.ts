import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const jupiterLimitOrders: Program = {
  name: 'Jupiter Limit Orders',
  addresses: ['j1o2qRpjcyUwEvwtcfhEQefh773ZgjxcVRry7LDqg5X' as Address],
  known: { on: ['mainnet'], source: 'jup-ag/platform-list:src/platforms/jupiter-exchange.ts' },
};

import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const jupiterLimitOrdersV1: Program = {
  name: 'Jupiter Limit Orders V1',
  addresses: ['jupoNjAxXgZ4rjzxzPMP4oxduvQsQtZzyknqvzYNrNu' as Address],
  known: { on: ['mainnet'], source: 'jup-ag/platform-list:src/platforms/jupiter-exchange.ts' },
};

import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const jupiterValueAverage: Program = {
  name: 'Jupiter Value Average',
  addresses: ['VALaaymxQh2mNy2trH9jUqHT1mTow76wpTcGmSWSwJe' as Address],
  known: { on: ['mainnet'], source: 'jup-ag/platform-list:src/platforms/jupiter-exchange.ts' },
};

import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const dflow: Program = {
  name: 'DFlow',
  addresses: ['DF1ow4tspfHX9JwWJsAb9epbkA8hmpSEAtxXy1V27QBH' as Address],
  known: { on: ['mainnet'], source: 'jup-ag/platform-list:src/platforms/dflow.ts' },
};

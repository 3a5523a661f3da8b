import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const raydiumCpmm: Program = {
  name: 'Raydium CPMM',
  addresses: ['CPMMoo8L3F4NbTegBCKVNunggL7H1ZpdTHKxQB5qKP1C' as Address],
  known: { on: ['mainnet'], source: 'solana-foundation/explorer' },
};

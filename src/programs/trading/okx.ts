import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const okx: Program = {
  name: 'OKX Router',
  addresses: ['proVF4pMXVaYqmy4NjniPh4pqKNfMmsihgd4wdkCX3u' as Address],
  known: { on: ['mainnet'], source: 'jup-ag/platform-list:src/platforms/okx.ts' },
};

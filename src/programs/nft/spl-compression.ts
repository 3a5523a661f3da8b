import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const splCompression: Program = {
  name: 'Account Compression',
  addresses: ['cmtDvXumGCrqC1Age74AVPhSRVXJMd8PJS91L8KbNCK' as Address],
  known: { on: ['mainnet', 'devnet'], source: 'solana-foundation/explorer:app/utils/programs.ts' },
};

import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const magicEden: Program = {
  name: 'Magic Eden',
  addresses: ['M2mx93ekt1fmXSVkTrUL9xVFHkmME8HTUi5Cyc5aF7K' as Address],
  known: { on: ['mainnet'], source: 'jup-ag/platform-list:src/platforms/magiceden.ts' },
  listsNfts: true,
};

import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const magicEdenCompressed: Program = {
  name: 'Magic Eden Compressed',
  addresses: ['M3mxk5W2tt27WGT7THox7PmgRDp4m6NEhL5xvxrBfS1' as Address],
  known: { on: ['mainnet'], source: 'jup-ag/platform-list:src/platforms/magiceden.ts' },
  listsNfts: true,
};

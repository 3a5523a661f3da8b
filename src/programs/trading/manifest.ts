import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const manifest: Program = {
  name: 'Manifest',
  addresses: ['MNFSTqtC93rEfYHB6hF82sKdZpUDFWkViLByLd1k1Ms' as Address],
  known: { on: ['mainnet'], source: 'jup-ag/platform-list:src/platforms/manifest.ts' },
};

import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const meteoraDamm: Program = {
  name: 'Meteora DAMM',
  addresses: ['cpamdpZCGKUy5JxQXB4dcpGPiikHawvSWAd6mEn1sGG' as Address],
  known: { on: ['mainnet', 'devnet'], source: 'MeteoraAg/docs:developer-guides/damm-v2/index.mdx' },
};

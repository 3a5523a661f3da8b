import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const meteoraVault: Program = {
  name: 'Meteora Vault',
  addresses: ['24Uqj9JCLxUeoC3hGfh5W3s9FM9uCHDS2SG3LYwBpyTi' as Address],
  known: { on: ['mainnet', 'devnet'], source: 'MeteoraAg/docs:developer-guides/dynamic-vault/index.mdx' },
};

import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const meteoraDammV1: Program = {
  name: 'Meteora DAMM V1',
  addresses: ['Eo7WjKq67rjJQSZxS6z3YkapzY3eMj6Xy8X5EQVn5UaB' as Address],
  known: { on: ['mainnet', 'devnet'], source: 'MeteoraAg/docs:developer-guides/damm-v1/index.mdx' },
};

import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const meteoraDlmm: Program = {
  name: 'Meteora DLMM',
  addresses: ['LBUZKhRxPF3XUpBCjp4YzTKgLccjZhTSDM9YuVaPwxo' as Address],
  known: { on: ['mainnet', 'devnet'], source: 'MeteoraAg/docs:developer-guides/dlmm/index.mdx' },
};

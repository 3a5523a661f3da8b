import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const woofi: Program = {
  name: 'WOOFi',
  addresses: ['WooFif76YGRNjk1pA8wCsN67aQsD9f9iLsz4NcJ1AVb' as Address],
  known: { on: ['mainnet'], source: 'okxlabs/DEX-Router-Solana-V1:programs/dex-solana/src/constants.rs' },
};

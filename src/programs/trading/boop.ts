import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const boop: Program = {
  name: 'Boop',
  addresses: ['boop8hVGQGqehUK2iVEMEnMrL5RbjywRzHKBmBE7ry4' as Address],
  known: { on: ['mainnet'], source: 'okxlabs/DEX-Router-Solana-V1:programs/dex-solana/src/constants.rs' },
};
